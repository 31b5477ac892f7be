/** A small seeded generator (xorshift), so that a seed gives the same program on every machine. */
export class Random {
  private state: number;

  constructor(seed: number) {
    this.state = Math.imul(seed + 1, 0x9e3779b1) || 1;
    // Neighbouring seeds start out alike.
    for (let round = 0; round < 8; round++) this.state = Math.imul(this.next() * 2 ** 32, 0x85ebca6b) || 1;
  }

  private next(): number {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return (this.state >>> 0) / 2 ** 32;
  }

  chance(probability: number): boolean {
    return this.next() < probability;
  }

  /** Both ends included. */
  between(low: number, high: number): number {
    return low + Math.floor(this.next() * (high - low + 1));
  }

  pick<T>(options: readonly T[]): T {
    return options[this.between(0, options.length - 1)] as T;
  }

  weighted<T extends { weight: number }>(options: readonly T[]): T {
    let point = this.next() * options.reduce((sum, option) => sum + option.weight, 0);
    return options.find((option) => (point -= option.weight) < 0) as T;
  }
}
