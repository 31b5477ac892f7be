import type { Random } from "../random.js";

export type Dialect = "esm" | "commonjs" | "typescript";

/** One way to write a statement. Statements are written unindented, one to a line, with semicolons. */
export interface Form {
  weight: number;
  when?(scope: Scope): boolean;
  write(scope: Scope): string;
}

/** The statements that one kind of program is made of. */
export interface Grammar {
  simpleForms: Form[];
  compoundForms: Form[];
  /** Sites that are exactly one statement, so they can stand where there is no block. */
  singleForms: Form[];
}

/** What is shared by all the scopes of one program. */
export interface Draft extends Grammar {
  random: Random;
  dialect: Dialect;
  /** How many more compound statements there is room for. */
  budget: number;
  lastId: number;
  names: Set<string>;
}

/** What the nearest function allows. */
export interface Frame {
  /** Absent where `return` is not allowed. */
  returns?: "number" | "unknown" | "void" | "Mode";
  isAsync?: boolean;
  isGenerator?: boolean;
  /** `this.count` is a number. */
  hasThis?: boolean;
  hasArguments?: boolean;
}

/** Names that a migration would like to use itself. */
const CONTESTED_NAMES = [
  ...["result", "error", "value", "outcome", "ok", "err", "e", "unwrap", "tryCatch", "tryCatchAsync"],
  ...["readResult", "stepResult", "slowResult", "laterResult", "logResult", "valueResult", "result2"],
];

const MAX_DEPTH = 4;

/** A place in a program, and what code written there may refer to. */
export class Scope {
  /** Assignable variables that hold a number. */
  numbers: string[] = [];
  /** Assignable variables that hold anything. */
  slots: string[] = [];
  /** Expressions that are worth logging. */
  visible: string[] = [];
  /** Variables that hold a Box. */
  boxes: string[] = [];
  callees: { call: string; isAsync: boolean }[] = [];
  /** The `break` and `continue` statements that are legal here. */
  jumps: string[] = [];
  depth = 0;
  /** Inside a class, where even CommonJS code is strict. */
  strict = false;

  constructor(
    readonly draft: Draft,
    readonly frame: Frame,
  ) {}

  get random(): Random {
    return this.draft.random;
  }

  get typed(): boolean {
    return this.draft.dialect === "typescript";
  }

  /** Text for TypeScript only. */
  ts(text: string): string {
    return this.typed ? text : "";
  }

  /** Tells one call from all others in a trace. */
  id(): number {
    return ++this.draft.lastId;
  }

  /** A name that the program does not use yet. */
  name(stem: string): string {
    const { names } = this.draft;
    const contested = [...CONTESTED_NAMES, ...this.numbers.slice(-2).map((name) => `${name}Result`)];
    const wanted = this.random.chance(0.2) ? this.random.pick(contested) : stem;
    const name = names.has(wanted) ? `${stem}${this.id()}` : wanted;
    names.add(name);
    return name;
  }

  addNumber(name: string): void {
    this.numbers.push(name);
    this.visible.push(name);
  }

  /** Forgets what was known of a name, because an inner declaration takes it. */
  shadow(name: string): void {
    for (const list of ["numbers", "slots", "visible", "boxes"] as const) {
      this[list] = this[list].filter((known) => known !== name);
    }
  }

  /** The scope of an inner block, or with `frame` of an inner function. */
  child(jumps: string[] = [], frame?: Frame): Scope {
    const child = new Scope(this.draft, frame ?? this.frame);
    for (const list of ["numbers", "slots", "visible", "boxes"] as const) child[list] = [...this[list]];
    child.callees = [...this.callees];
    child.jumps = frame ? [] : [...this.jumps, ...jumps];
    child.depth = this.depth + 1;
    child.strict = this.strict;
    return child;
  }

  writeOneOf(forms: Form[]): string {
    return this.random.weighted(forms.filter((form) => form.when?.(this) ?? true)).write(this);
  }

  compound(): string {
    this.draft.budget--;
    return this.writeOneOf(this.draft.compoundForms);
  }

  statements(min: number, max: number): string[] {
    return Array.from({ length: this.random.between(min, max) }, () => {
      const hasRoom = this.draft.budget > 0 && this.depth <= MAX_DEPTH;
      return hasRoom && this.random.chance(0.3) ? this.compound() : this.writeOneOf(this.draft.simpleForms);
    });
  }
}

export function lines(...parts: (string | string[])[]): string {
  return parts.flat().filter(Boolean).join("\n");
}

export function block(...parts: (string | string[])[]): string {
  const body = lines(...parts);
  return body ? `{\n${body}\n}` : "{}";
}
