/** One input to a program: which way its branches go, and which of its fallible calls fail. */
export interface Scenario {
  variant: number;
  /** Counts fallible calls from 1. Infinity means that none fails. */
  firstFault: number;
  /** Whether some of the calls after the first fault fail too, as those in handlers need to. */
  moreFaults: boolean;
}

/** No generated program comes near this unless a rewrite has made it loop for ever. */
const MAX_EVENTS = 50_000;

function mix(...numbers: number[]): number {
  return numbers.reduce((hash, number) => {
    const product = Math.imul(hash ^ number, 0x9e3779b1);
    return Math.imul(product ^ (product >>> 15), 0x85ebca6b) >>> 3;
  }, 17);
}

/** The state of one run of one program. Its choices depend only on the scenario and on what the program has done. */
export class Run {
  readonly events: string[] = [];
  /** Read at every later effect, so that they see an assignment made too early or too late. */
  readonly watchers: (() => unknown)[] = [];
  /** Read once the program has finished. */
  readonly kept: (() => unknown)[] = [];
  fallibleCalls = 0;
  private readonly visits = new Map<number, number>();

  constructor(private readonly scenario: Scenario) {}

  record(event: string): void {
    if (this.events.push(event) > MAX_EVENTS) {
      // The program could catch an exception.
      console.error("The program does not end.");
      process.exit(1);
    }
  }

  /** How often this place has been reached, this time included. */
  visit(id: number): number {
    const count = (this.visits.get(id) ?? 0) + 1;
    this.visits.set(id, count);
    return count;
  }

  choose<T>(id: number, options: readonly T[]): T {
    return options[mix(this.scenario.variant, id, this.visit(id)) % options.length] as T;
  }

  fails(): boolean {
    const { firstFault, moreFaults, variant } = this.scenario;
    const call = ++this.fallibleCalls;
    return call === firstFault || (moreFaults && call > firstFault && mix(variant, firstFault, call) % 3 === 0);
  }
}
