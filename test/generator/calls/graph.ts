import type { Dialect } from "../grammar/scope.js";
import type { Random } from "../random.js";
import type { Binding, Module } from "./module.js";

/**
 * `prompt` is async with all of its effects before it returns, so it can overlap other work without the trace
 * depending on microtask turns. `forwarding` is not async but returns a promise, so it can both throw and reject.
 */
export type Timing = "sync" | "async" | "prompt" | "forwarding";

export interface Signature {
  timing: Timing;
  /** `T` is the type of a second parameter, `item`. */
  returns: "number" | "unknown" | "void" | "T";
  /** Calls nothing opaque, so a migration can prove that it throws only where it says so. */
  isPure: boolean;
  /** The module whose tally it writes. */
  tallies?: Module;
}

export interface Callable extends Signature {
  isMethod: boolean;
  /** The expression that names it in a module, which imports what that takes. */
  reference(from: Module): string;
}

/** Names that a migration would like to use itself. */
const CONTESTED_NAMES = ["ok", "err", "unwrap", "result", "value", "Result", "tryResult", "amountResult"];

const VERBS = ["parse", "load", "check", "save", "find", "build"];

/** What is shared by all the modules of one program. */
export class Graph {
  readonly callables: Callable[] = [];
  readonly called = new Set<Callable>();
  readonly errorClasses: Binding[] = [];
  private readonly names = new Set<string>();
  private lastId = 0;

  constructor(
    readonly random: Random,
    readonly dialect: Dialect,
    private readonly seed: number,
  ) {}

  get uncalled(): Callable[] {
    return this.callables.filter((callable) => !this.called.has(callable));
  }

  /** Text for TypeScript only. */
  ts(text: string): string {
    return this.dialect === "typescript" ? text : "";
  }

  /** Tells one call from all others in a trace. */
  id(): number {
    return ++this.lastId;
  }

  /** A name that the program does not use yet. */
  name(stem: string = this.random.pick(VERBS)): string {
    const wanted = this.random.chance(0.06) ? this.random.pick(CONTESTED_NAMES) : stem;
    const name = this.names.has(wanted) ? `${stem}${this.id()}` : wanted;
    this.names.add(name);
    return name;
  }

  /** Programs share a project, and a method that escapes in one must not hold back a namesake in another. */
  methodName(): string {
    return `${this.random.pick(VERBS)}${this.id()}Of${this.seed}`;
  }
}
