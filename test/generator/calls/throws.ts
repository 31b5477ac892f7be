import { block } from "../grammar/scope.js";
import type { Body } from "./body.js";
import { reach } from "./imports.js";
import type { Binding } from "./module.js";

function declareErrorClass({ graph, module, random }: Body): Binding {
  const name = `Failure${graph.id()}`;
  const members = random.pick(["", `${graph.ts("readonly ")}code = ${graph.id()};`]);
  const binding = module.declare(name, `class ${name} extends Error ${block(members)}`);
  graph.errorClasses.push(binding);
  return binding;
}

/** A class that only its own module uses stays unexported, though its errors travel further. */
export function errorClass(b: Body): string {
  const known = b.graph.errorClasses;
  return reach(known.length > 0 && b.random.chance(0.5) ? b.random.pick(known) : declareErrorClass(b), b.module);
}

/** The trace shows a message that starts with `#`. */
export function newError(b: Body, cause?: string): string {
  const name = b.random.chance(0.65) ? errorClass(b) : b.random.pick(["Error", "RangeError"]);
  return `new ${name}("#${b.id()}"${cause ? `, { cause: ${cause} }` : ""})`;
}

export function throwStatement(b: Body): string {
  if (b.random.chance(0.75)) return `throw ${newError(b)};`;
  const plain = [`"#${b.id()}"`, "input", "undefined", "null", `{ code: ${b.id()} }`, "{ ok: true, value: input }"];
  const opaque = [`odd(${b.id()})`, `odd(${b.id()})`, `new Error("#" + ${b.read()})`];
  return `throw ${b.random.pick(b.signature.isPure || b.random.chance(0.5) ? plain : opaque)};`;
}

function pureGuard(b: Body): string {
  const thrown = throwStatement(b);
  return b.random.pick([
    `if (input === 0) ${thrown}`,
    `if (input < 0) ${block(thrown)}`,
    `if (input < 1) ${block(thrown)}`,
    `switch (input) ${block("case 0:", thrown, "case 1:", b.exit())}`,
  ]);
}

/** A statement that throws on some runs. */
export function guard(b: Body): string {
  if (b.signature.isPure) return pureGuard(b);
  const thrown = `if (due(${b.id()})) ${b.random.chance(0.5) ? throwStatement(b) : block(throwStatement(b))}`;
  const overItems = (source: string) => `(const each of ${source}(${b.id()})) ${block(b.log("each"), thrown)}`;
  return b.random
    .weighted([
      { weight: 14, write: () => thrown },
      // After a throw the loop ignores a failure of its cleanup; after a return it does not.
      { weight: 1.5, write: () => `for ${overItems("items")}` },
      { weight: b.canAwait ? 1 : 0, write: () => `for await ${overItems("stream")}` },
      { weight: 1, write: () => `try ${block(b.step(), thrown)} finally ${block(b.step())}` },
      { weight: 1, write: () => `try ${block(b.step())} finally ${block(thrown)}` },
      { weight: 1, write: () => `try ${block(thrown)} catch (error) ${block(b.log("error"), throwStatement(b))}` },
      { weight: 1, write: () => `try ${block(b.step())} catch (error) ${block(`throw ${newError(b, "error")};`)}` },
      { weight: 0.5, write: () => `transaction(${b.id()}, () => ${block(thrown)});` },
    ])
    .write();
}
