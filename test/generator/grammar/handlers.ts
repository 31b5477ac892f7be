import { exit, perhapsExit } from "./exits.js";
import { hasNumbers, isJavaScript } from "./expressions.js";
import { block, lines, type Form, type Scope } from "./scope.js";
import { logSome } from "./simple.js";

/** Writes the end of a handler, in the handler's scope. */
export type Ending = (s: Scope) => string;

export interface HandlerOptions {
  ending?: Ending;
  /** Names that the ending needs, so the catch binding must not take them. */
  reserved?: string[];
}

function bind(s: Scope, reserved: string[]): string {
  const shadowing = hasNumbers(s) && s.random.chance(0.08);
  const wanted = s.random.pick(shadowing ? s.numbers : ["error", "error", "error", "e", "err", "result"]);
  const name = reserved.includes(wanted) ? `caught${s.id()}` : wanted;
  s.shadow(name);
  s.draft.names.add(name);
  return name;
}

function usesOf(name: string): Form[] {
  const isLoose = (s: Scope) => s.slots.length > 0;
  return [
    { weight: 12, write: (s) => `log(${s.id()}, ${name});` },
    { weight: 2, write: () => "" },
    { weight: 2, write: (s) => `step(${s.id()}, { ${name} });` },
    { weight: 3, write: () => `if (!(${name} instanceof Error)) throw ${name};` },
    { weight: 1, write: (s) => `if (${name} instanceof Error) log(${s.id()}, ${name}.name);` },
    { weight: 1, write: (s) => lines(`if (flip(${s.id()})) ${name} = ${s.id()};`, `log(${s.id()}, ${name});`) },
    { weight: 1, write: () => `keep(() => ${name});` },
    { weight: 1, write: (s) => lines(`keep(() => ${name});`, `${name} = ${s.id()};`) },
    { weight: 1, write: (s) => `apply(${s.id()}, (result) => log(${s.id()}, result, ${name}));` },
    { weight: 1, when: isLoose, write: (s) => `${s.random.pick(s.slots)} = ${name};` },
    { weight: 0.3, when: isJavaScript, write: (s) => `log(${s.id()}, ${name}.code);` },
  ];
}

/** The binding in its parentheses, and the handler's first statement. */
export function opening(s: Scope, reserved: string[]): [string, string] {
  const { random } = s;
  if (random.chance(0.25)) return ["", ""];
  if (random.chance(0.1)) {
    const name = `part${s.id()}`;
    const pattern = random.pick([`{ message: ${name} }`, `{ code: ${name} = read(${s.id()}) }`, `[${name}]`]);
    // Even unused, the pattern throws on null.
    return [`(${pattern}${s.ts(": any")}) `, random.chance(0.7) ? `log(${s.id()}, ${name});` : ""];
  }
  const name = bind(s, reserved);
  return [`(${name}${s.ts(random.pick(["", "", "", ": unknown", ": any"]))}) `, s.writeOneOf(usesOf(name))];
}

export function catchClause(outer: Scope, { ending, reserved = [] }: HandlerOptions = {}): string {
  const s = outer.child();
  const [binding, first] = opening(s, reserved);
  const middle = s.random.chance(0.6) ? [] : s.random.chance(0.5) ? logSome(s) : s.statements(1, 2);
  return `catch ${binding}${block(first, middle, ending ? ending(s) : perhapsExit(s, 0.3))}`;
}

export function finallyClause(outer: Scope, first = ""): string {
  const s = outer.child();
  return `finally ${block(first || logSome(s), s.statements(0, 1), s.random.chance(0.05) ? exit(s) : "")}`;
}

/** A try statement around the given block, sometimes with a `finally`. */
export function guarded(s: Scope, body: string | string[], options?: HandlerOptions): string {
  const handler = catchClause(s, options);
  return `try ${block(body)} ${handler}${s.random.chance(0.12) ? ` ${finallyClause(s)}` : ""}`;
}
