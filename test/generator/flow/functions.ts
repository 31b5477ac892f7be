import { block } from "../grammar/scope.js";
import {
  arrow,
  asyncModifier,
  drawSignature,
  head,
  observedCall,
  VERBS,
  type Callable,
  type Signature,
} from "../objects/bodies.js";
import { type Draft } from "../objects/draft.js";
import { handlingBody, passingBody } from "./tries.js";

export interface NamedFunction extends Callable {
  name: string;
}

export function declareFunction(draft: Draft, signature: Signature, body: string, moreParameters = ""): NamedFunction {
  const name = draft.name(...VERBS);
  const code =
    moreParameters || draft.random.chance(0.75)
      ? `${asyncModifier(signature)}function ${name}${head(draft, signature, moreParameters)} ${body}`
      : `const ${name} = ${arrow(draft, signature, body)};`;
  draft.declare({ name, code });
  return { ...signature, name, call: (argument) => `${name}(${argument})` };
}

/** The signature and block of a function that handles the errors of its callees, or passes them up. */
export function callerOf(draft: Draft, callees: Callable[], handles: boolean): [Signature, string] {
  const signature = drawSignature(draft, callees);
  return [signature, (handles ? handlingBody : passingBody)(draft, signature, callees)];
}

/** Uses the function as a value, so that it has a caller which expects the throw. */
export function useAsValue(draft: Draft, target: NamedFunction): string {
  const { random } = draft;
  const { name, isAsync } = target;
  const id = draft.id();
  const calling = (call: string, mustAwait = isAsync) =>
    observedCall(draft, { isAsync: mustAwait, returns: "number", call: () => call });
  const exported = () => {
    const table = draft.name("routes");
    draft.declare({ name: table, isPublic: true, code: `const ${table} = { ${name} };` });
    return `for (const route of Object.values(${table})) ${block(calling(`apply(${id}, route)`))}`;
  };
  const published = () => {
    for (const each of draft.declarations) each.isPublic ||= each.name === name;
    return calling(`apply(${id}, ${name})`);
  };
  return random.pick([
    () => calling(`apply(${id}, ${name})`),
    // With two async calls under way, the order of effects would depend on the number of microtask turns.
    () => calling(isAsync ? `Promise.all([${id}].map(${name}))` : `[1, 2].map(${name})`),
    () => calling(`${isAsync ? "transactionAsync" : "transaction"}(${id}, ${name}.bind(null, ${id}))`),
    () => calling(`${draft.constant("alias", name, "(n: number) => unknown")}(${id})`),
    ...(draft.allowsAsync ? [() => calling(`Promise.resolve(${id}).then(${name})`, true)] : []),
    exported,
    published,
  ])();
}
