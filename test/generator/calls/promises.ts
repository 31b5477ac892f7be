// Calls whose promise is not awaited on the spot. Only a prompt callee ever overlaps code that has effects.
import { block, lines } from "../grammar/scope.js";
import type { Body, CallForm } from "./body.js";
import { tryCatch } from "./catches.js";
import type { Callable } from "./graph.js";

const isPrompt = (_: Body, callee: Callable) => callee.timing === "prompt";

const unawaitedForms: CallForm[] = [
  { weight: 2, write: (b, f) => `${b.start(f)};` },
  { weight: 1, write: (b, f) => `void ${b.start(f)};` },
  { weight: 1, write: (b, f) => `${b.start(f)}.catch(() => {});` },
  { weight: 1, write: (b, f) => `try ${block(`${b.start(f)};`)} catch (error) ${block(b.log("error"))}` },
];

/** For a prompt callee. Its rejection shows in the trace as an unhandled one. */
export const unawaitedStatement = (b: Body, callee: Callable): string => b.writeOneOf(unawaitedForms, callee);

function storedPromise(b: Body, callee: Callable): string {
  const name = b.graph.name("pending");
  const between = isPrompt(b, callee) ? b.step() : "";
  const awaited = b.log(`await ${name}`);
  return lines(
    `const ${name} = ${b.start(callee)};`,
    between,
    b.random.chance(0.5) ? awaited : tryCatch(b, callee, awaited),
  );
}

const awaitedForms: CallForm[] = [
  { weight: 3, write: (b, f) => `Promise.all([${b.start(f)}, straggler(${b.id()})])` },
  // The same callee twice, so that which of two rejections comes first does not rest on microtask turns.
  { weight: 3, when: isPrompt, write: (b, f) => `Promise.all([${b.start(f)}, ${b.start(f)}])` },
  { weight: 2, when: isPrompt, write: (b, f) => `Promise.all([1, 0].map((each) => ${b.start(f, "each")}))` },
  { weight: 1, write: (b, f) => `Promise.allSettled([${b.start(f)}])` },
  { weight: 2, write: (b, f) => `${b.start(f)}.then((each) => ${b.read("each")})` },
  { weight: 2, write: (b, f) => `${b.start(f)}.catch((error) => ${b.read("error")})` },
  { weight: 1, write: (b, f) => `${b.start(f)}.finally(() => ${b.read()})` },
  { weight: 2, write: (b, f) => `transactionAsync(${b.id()}, () => ${b.start(f)})` },
  { weight: 1, write: (b, f) => `(flip(${b.id()}) ? ${b.start(f)} : later(${b.id()}))` },
];

/** For a caller that can await and a callee that returns a promise. */
export function promiseStatement(b: Body, callee: Callable): string {
  if (isPrompt(b, callee) && b.random.chance(0.25)) return unawaitedStatement(b, callee);
  if (b.random.chance(0.2)) return storedPromise(b, callee);
  const statement = b.log(`await ${b.writeOneOf(awaitedForms, callee)}`);
  return b.random.chance(0.25) ? tryCatch(b, callee, statement) : statement;
}

/** Ends a function by returning the callee's promise. Its rejection escapes a catch around it. */
export function returnedPromise(b: Body, callee: Callable): string {
  const statement = `return ${b.start(callee)};`;
  if (b.random.chance(0.6)) return statement;
  const cleanup = isPrompt(b, callee) && b.random.chance(0.5) ? ` finally ${block(b.step())}` : "";
  const before = b.random.pick(["", b.step(), b.canAwait ? `await slow(${b.id()});` : ""]);
  return `try ${block(before, statement)} catch (error) ${block(b.log("error"), b.exit())}${cleanup}`;
}
