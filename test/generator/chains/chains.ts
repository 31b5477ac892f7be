import { fallibleNumber } from "../grammar/expressions.js";
import type { Form, Scope } from "../grammar/scope.js";
import { callback } from "./callbacks.js";

const promiseForms: Form[] = [
  { weight: 8, write: (s) => `fetchOne(${s.id()})` },
  { weight: 3, write: (s) => `fetchSlowly(${s.id()})` },
  // These can also throw before there is a promise.
  { weight: 2, write: (s) => `fetchOne(${fallibleNumber(s)})` },
  { weight: 4, write: (s) => `send(${s.id()})` },
  { weight: 4, write: (s) => `later(${s.id()})` },
  { weight: 1, write: (s) => `slow(${s.id()})` },
  { weight: 1, write: (s) => `Promise.resolve(thenable(${s.id()}))` },
  { weight: 1, write: (s) => `fetchOne(${s.id()}).finally(() => step(${s.id()}))` },
];

/** An await of a chain, which starts from `source` if that is given. */
export function awaitedChain(s: Scope, returns: "number" | "unknown", source?: string): string {
  const { random } = s;
  const [onValue, onError] = [() => callback(s, false, returns), () => callback(s, true, returns)];
  if (!source && random.chance(0.04)) return `await schema.catch(${onError()})`;
  // The handler is the one that the variable holds as the chain is built.
  if (!source && random.chance(0.02)) return `await fetchOne(${s.id()}).then(swap).catch(swapped)`;

  const promise = source ?? s.writeOneOf(promiseForms);
  const link = random.chance(0.15) ? "\n." : ".";
  const links = random.weighted([
    { weight: 12, write: () => [`catch(${onError()})`] },
    { weight: 3, write: () => [`then(${onValue()})`, `catch(${onError()})`] },
    { weight: 5, write: () => [`then(${onValue()}, ${onError()})`] },
    { weight: 1, write: () => [`catch(${onError()})`, `catch(${onError()})`] },
  ]);
  return `await ${[promise, ...links.write()].join(link)}`;
}
