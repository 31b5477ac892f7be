import { block, lines } from "../grammar/scope.js";
import {
  awaited,
  body,
  errorClass,
  plainCall,
  returnStatement,
  throwStatement,
  type Callable,
  type Signature,
} from "../objects/bodies.js";
import { type Draft } from "../objects/draft.js";

const leave = (draft: Draft, { returns }: Signature): string =>
  returns === "number" ? `return -${draft.id()};` : "return;";

function handler(draft: Draft, signature: Signature, callees: Callable[]): string {
  const { random } = draft;
  const id = draft.id();
  if (random.chance(0.12)) return `catch ${block(`log(${id});`, random.chance(0.6) ? leave(draft, signature) : "")}`;
  const known = () => (random.chance(0.6) ? errorClass(draft) : "RangeError");
  const inspections = [
    () => `log(${id}, error);`,
    () => `if (error instanceof ${known()}) ${block(`log(${id}, error.message);`, leave(draft, signature))}`,
    () => `if (!(error instanceof ${known()})) throw error;`,
    () => `log(${id}, error instanceof Error ? error.name : error);`,
    () => `step(${id}, error);`,
    () => `${draft.helper("next", [{ name: "error", type: "unknown" }], `log(${id}, error);`)("error")};`,
    () => plainCall(draft, random.pick(callees), "0"),
  ];
  const endings = [
    "",
    "",
    leave(draft, signature),
    "throw error;",
    "throw error;",
    `throw new Error("#${id}", { cause: error });`,
  ];
  const statements = draft.times(random.pick([0, 1, 1, 1, 2]), () => random.pick(inspections)());
  return `catch (error) ${block(...statements, random.pick(endings) || `log(${draft.id()}, error);`)}`;
}

/** Each callee in turn, where a later one may take the value of an earlier one. */
function steps(draft: Draft, signature: Signature, callees: Callable[], depth: number): string {
  const { random } = draft;
  let latest = "n";
  const statements = callees.flatMap((callee) => {
    const call = awaited(callee, latest);
    const plain = plainCall(draft, callee, latest);
    const stored = () => `const ${(latest = draft.local("step"))} = ${call};`;
    const forms = [
      () => plain,
      () => `if (flip(${draft.id()})) ${block(plain)}`,
      () =>
        `for (const turn of [1, 2]) ${block(plainCall(draft, callee, "turn"), random.pick(["", "", `if (flip(${draft.id()})) break;`]))}`,
      ...(depth === 0 ? [() => tryStatement(draft, signature, [callee], 1)] : []),
      ...(callee.returns === "number"
        ? [stored, stored, stored, () => `if (flip(${draft.id()}) && (${call}) > 0) log(${draft.id()});`]
        : [() => `${call};`, () => `${call};`]),
    ];
    const surprise = `${signature.isAsync && random.chance(0.6) ? "await slow" : "step"}(${draft.id()});`;
    return [random.pick(forms)(), random.chance(0.3) ? throwStatement(draft) : "", random.chance(0.25) ? surprise : ""];
  });
  const exit = signature.returns === "number" ? `return ${latest};` : "return;";
  const endings = [`log(${draft.id()}, ${latest});`, `if (flip(${draft.id()})) ${exit}`, depth === 0 ? exit : "", ""];
  return lines(...statements, random.pick(endings));
}

function tryStatement(draft: Draft, signature: Signature, callees: Callable[], depth: number): string {
  const attempt = block(steps(draft, signature, callees, depth));
  const cleanUp = draft.random.chance(0.15) ? ` finally ${block(`log(${draft.id()});`)}` : "";
  return `try ${attempt} ${handler(draft, signature, callees)}${cleanUp}`;
}

/** The block of a function that calls others in a try statement. */
export function handlingBody(draft: Draft, signature: Signature, callees: Callable[]): string {
  return block(tryStatement(draft, signature, callees, 0), returnStatement(draft, signature));
}

/** The block of a function with no handler, and mostly with no throw of its own. */
export function passingBody(draft: Draft, signature: Signature, callees: Callable[]): string {
  const { random } = draft;
  const last = callees.at(-1);
  if (last?.returns !== signature.returns || random.chance(0.5))
    return body(draft, signature, random.chance(0.2), callees);
  const earlier = callees.slice(0, -1).map((callee) => plainCall(draft, callee, "n"));
  const isSummed = last.returns === "number" && random.chance(0.4);
  const call = isSummed || random.chance(0.5) ? awaited(last, "n") : last.call("n");
  return block(...earlier, `return ${isSummed ? "n + " : ""}${call};`);
}
