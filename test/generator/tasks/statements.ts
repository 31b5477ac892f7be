import type { Random } from "../random.js";

/** Uses of the state that the tasks share: directly, by an alias, in a collection, and through functions. */
const touches = [
  "stock -= 1;",
  "sold += 1;",
  "account.balance += 2;",
  "queue.push(stock);",
  "queue.shift();",
  "owners.set(stock, sold);",
  "ledger.add();",
  "own.balance -= 1;",
  "take();",
  "credit(account);",
  "mark = clock;",
  "mark = now();",
];

/** Writes the statements of one module's tasks. Each effect has a number of its own. */
export class Statements {
  private lastId = 0;

  constructor(private readonly random: Random) {}

  private id(): number {
    return ++this.lastId;
  }

  private awaited(): string {
    const id = this.id();
    return this.random.pick([
      `await io.gate(${id})`,
      `await io.gate(${id})`,
      `await io.gate(${id}, io.check(${id}))`,
      `await restock(io, ${id})`,
      `await checked(io, ${id})`,
    ]);
  }

  private wait(): string {
    const [awaited, name] = [this.awaited(), `value${this.id()}`];
    return this.random.pick([
      `${awaited};`,
      `${awaited};`,
      `const ${name} = ${awaited};\nio.log(${this.id()}, ${name});`,
      `last = ${awaited};`,
      `sold = ${awaited};`,
      `account.balance = ${awaited};`,
      `if (io.flip(${this.id()})) ${awaited};`,
      `last ||= ${awaited};`,
    ]);
  }

  private simple(isInLoop: boolean): string {
    const { random } = this;
    const id = this.id();
    const leave = random.pick([
      `return ${id};`,
      `throw new Error("left ${id}");`,
      ...(isInLoop ? ["break;", "continue;"] : []),
    ]);
    return random.weighted([
      { weight: 5, code: random.pick(touches) },
      { weight: 2, code: `io.log(${id}, mark === ${random.pick(["clock", "now()"])});` },
      { weight: 2, code: `io.log(${id}, last);` },
      { weight: 1, code: `io.check(${id});` },
      { weight: 1, code: `if (${random.pick([`io.flip(${id})`, "stock <= 1", "queue.length > 0"])}) ${leave}` },
    ]).code;
  }

  private some(most: number, depth: number, isInLoop: boolean): string[] {
    return Array.from({ length: this.random.between(0, most) }, () => {
      if (depth > 0 && this.random.chance(0.15)) return this.compound(depth - 1, isInLoop);
      return this.random.chance(0.12) ? this.wait() : this.simple(isInLoop);
    });
  }

  private tryStatement(depth: number, isInLoop: boolean): string {
    const { random } = this;
    const some = (most: number): string[] => this.some(most, depth, isInLoop);
    const name = `held${this.id()}`;
    const [held, used] = random.chance(0.2)
      ? [[`const ${name} = io.check(${this.id()});`], [`last = ${name};`]]
      : [[], []];
    const block = [...held, ...(random.chance(0.5) ? some(2) : []), this.wait(), ...used, ...some(2)];
    const handler = [...some(2), ...(random.chance(0.3) ? [`return ${this.id()};`] : [])];
    const cleanup = random.chance(0.25) ? ["} finally {", random.pick(touches)] : [];
    return ["try {", ...block, "} catch {", ...handler, ...cleanup, "}"].join("\n");
  }

  private compound(depth: number, isInLoop: boolean): string {
    if (this.random.chance(0.8)) return this.tryStatement(depth, isInLoop);
    const round = `round${this.id()}`;
    const body = [...this.some(1, 0, true), this.tryStatement(depth, true), ...this.some(1, 0, true)];
    return [`for (let ${round} = 0; ${round} < 2; ${round}++) {`, ...body, "}"].join("\n");
  }

  taskBody(): string[] {
    const around = (): string[] => this.some(2, 0, false);
    return ["let mark = -1;", "let last = 0;", ...around(), this.compound(1, false), ...around(), "return last;"];
  }
}
