import { block, lines } from "../grammar/scope.js";
import { type Draft } from "./draft.js";

/** Every generated function takes one number, `n`. */
export interface Signature {
  isAsync: boolean;
  returns: "number" | "void";
}

export interface Callable extends Signature {
  /** The call, without its `await`. */
  call(argument: string): string;
}

export const VERBS = ["save", "load", "check", "send", "price", "admit"];

/** A function that calls an async one is async itself. */
export function drawSignature({ random, allowsAsync }: Draft, callees: Signature[] = []): Signature {
  const isAsync = callees.some((callee) => callee.isAsync) || (allowsAsync && random.chance(0.6));
  return { isAsync, returns: random.chance(0.55) ? "number" : "void" };
}

export const returnType = ({ isAsync, returns }: Signature): string => (isAsync ? `Promise<${returns}>` : returns);

/** Often a type that a Result also fits, so that the compiler has nothing against a wrong conversion. */
export function looseReturnType({ random }: Draft, signature: Signature): string {
  const loose = signature.isAsync ? ["Promise<unknown>", "unknown"] : ["void", "unknown"];
  return random.pick([returnType(signature), ...loose, ...loose]);
}

export function head(draft: Draft, signature: Signature, more = ""): string {
  const returns = draft.random.chance(0.75) ? `: ${returnType(signature)}` : "";
  return `(n${draft.typed(": number")}${more && `, ${more}`})${draft.typed(returns)}`;
}

export const asyncModifier = ({ isAsync }: Signature): string => (isAsync ? "async " : "");

export function arrow(draft: Draft, signature: Signature, body: string): string {
  return `${asyncModifier(signature)}${head(draft, signature)} => ${body}`;
}

export function awaited(callee: Callable, argument: string): string {
  return `${callee.isAsync ? "await " : ""}${callee.call(argument)}`;
}

export function errorClass(draft: Draft): string {
  const { random, errorClasses } = draft;
  if (errorClasses.length === 0 || (errorClasses.length === 1 && random.chance(0.3))) {
    const name = draft.name("NotFound", "Invalid", "Denied");
    const body = random.chance(0.5) ? "{}" : block(`${draft.typed("readonly ")}code = ${draft.id()};`);
    errorClasses.push(draft.declare({ name, code: `class ${name} extends Error ${body}` }));
  }
  return random.pick(errorClasses);
}

export function throwStatement(draft: Draft): string {
  const { random } = draft;
  const id = draft.id();
  const type = random.chance(0.35) ? errorClass(draft) : random.pick(["Error", "RangeError"]);
  const statement = `throw ${random.chance(0.08) ? `odd(${id})` : `new ${type}("#${id}")`};`;
  return `if (due(${id})) ${random.chance(0.7) ? statement : block(statement)}`;
}

/** A call whose value, or the next effect, shows in the trace. A failure goes up. */
export function plainCall(draft: Draft, callee: Callable, argument: string): string {
  const call = awaited(callee, argument);
  const [id, value] = [draft.id(), draft.local("value")];
  const bare = lines(`${call};`, `log(${id});`);
  const logged = `log(${id}, ${call});`;
  const stored = lines(`const ${value} = ${call};`, `log(${id}, ${value});`);
  return draft.random.pick(callee.returns === "void" ? [bare, bare, logged] : [bare, logged, stored, stored]);
}

/** Now and then puts a handler around statements. */
export function perhapsGuarded(draft: Draft, statements: string, share = 0.4): string {
  if (!draft.random.chance(share)) return statements;
  const rethrow = draft.random.chance(0.15) ? "throw error;" : "";
  return `try ${block(statements)} catch (error) ${block(`log(${draft.id()}, error);`, rethrow)}`;
}

export function observedCall(draft: Draft, callee: Callable): string {
  return perhapsGuarded(draft, plainCall(draft, callee, String(draft.id())));
}

export function returnStatement(draft: Draft, { returns }: Signature): string {
  return returns === "number" ? `return n + ${draft.id()};` : `log(${draft.id()}, n);`;
}

/** A function's block. One that does not fail has no throw of its own, but passes on those of its callees. */
export function body(draft: Draft, signature: Signature, fails: boolean, callees: Callable[] = []): string {
  const { random } = draft;
  const calls = callees.map((callee) => perhapsGuarded(draft, plainCall(draft, callee, "n"), 0.15));
  const surprise = fails && random.chance(0.2) ? `${signature.isAsync ? "await slow" : "step"}(${draft.id()});` : "";
  const steps = [fails ? throwStatement(draft) : "", surprise, ...calls];
  return block(...(random.chance(0.7) ? steps : steps.reverse()), returnStatement(draft, signature));
}
