import type { Random } from "../random.js";
import type { Callable, Graph, Signature } from "./graph.js";
import type { Module } from "./module.js";

/** One way to write something around a callee. Statements are written unindented, one to a line, with semicolons. */
export interface CallForm {
  weight: number;
  when?(body: Body, callee: Callable): boolean;
  write(body: Body, callee: Callable): string;
}

/** The inside of one function, whose first parameter is `input`. */
export class Body {
  constructor(
    readonly module: Module,
    readonly signature: Signature,
  ) {}

  get graph(): Graph {
    return this.module.graph;
  }

  get random(): Random {
    return this.graph.random;
  }

  get canAwait(): boolean {
    return this.signature.timing === "async";
  }

  id(): number {
    return this.graph.id();
  }

  /** A number from a call that shows in the trace, and may throw. */
  read(...values: string[]): string {
    return `read(${[this.id(), ...values].join(", ")})`;
  }

  step(...values: string[]): string {
    return `step(${[this.id(), ...values].join(", ")});`;
  }

  log(...values: string[]): string {
    return `log(${[this.id(), ...values].join(", ")});`;
  }

  /** Pure functions throw on zero or less, which `risky` gives when it is its turn to fail. */
  argument(callee: Callable): string {
    if (this.signature.isPure) return this.random.pick(["input", "input", "input - 1"]);
    if (this.random.chance(callee.isPure ? 0.8 : 0.2)) return `risky(${this.id()})`;
    return this.random.pick(["input", "input", `${this.id()}`, this.read()]);
  }

  /** The call alone: a promise, unless the callee is sync. */
  start(callee: Callable, argument = this.argument(callee), item = `${this.id()}`): string {
    return `${callee.reference(this.module)}(${argument}${callee.returns === "T" ? `, ${item}` : ""})`;
  }

  /** The call, awaited if need be. */
  call(callee: Callable, argument?: string): string {
    if (callee.returns === "T" && this.canAwait && !this.signature.isPure && this.random.chance(0.4)) {
      return `await ${this.start(callee, argument, `later(${this.id()})`)}`;
    }
    return `${callee.timing === "sync" ? "" : "await "}${this.start(callee, argument)}`;
  }

  /** The call, as an operand of type number. */
  number(callee: Callable, argument?: string): string {
    const call = this.call(callee, argument);
    if (yieldsNumber(callee)) return call;
    return this.signature.isPure ? `(${call}, input)` : this.read(call);
  }

  /** A return statement that involves no callee. */
  exit(): string {
    const { returns, timing } = this.signature;
    if (timing === "forwarding") return `return later(${this.id()});`;
    if (returns === "void") return "return;";
    return returns === "T" ? "return item;" : `return ${this.random.pick(["input + ", ""])}${this.id()};`;
  }

  /** A callback's body, which sees the same `input` and `this`. */
  callback(timing: "sync" | "async"): Body {
    return new Body(this.module, { timing, returns: "number", isPure: false });
  }

  writeOneOf(forms: CallForm[], callee: Callable): string {
    return this.random.weighted(forms.filter((form) => form.when?.(this, callee) ?? true)).write(this, callee);
  }
}

export const yieldsNumber = ({ returns }: Signature): boolean => returns === "number" || returns === "T";

export const isSync = (_: Body, callee: Callable): boolean => callee.timing === "sync";

export const sharesTally = (b: Body, callee: Callable): boolean => callee.tallies === b.module;

/** Whether `return` may be followed by any number. */
export const returnsNumbers = ({ signature }: Body): boolean =>
  signature.timing !== "forwarding" && (signature.returns === "number" || signature.returns === "unknown");
