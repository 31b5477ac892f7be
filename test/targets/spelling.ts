import { markerFor } from "../../src/0-model/runtime-marker.js";
import { bundledTarget, targetNamed, targets } from "../../src/0-model/targets/index.js";
import type { Target } from "../../src/0-model/targets/target.js";
import type { Code } from "../../src/4-plan/edits/code.js";
import { Speller } from "../../src/4-plan/spelling/speller.js";

const effect = targetNamed("effect");

export const tested: Target[] = [
  ...targets
    .filter(({ isTested }) => isTested)
    .map((each) => (each === bundledTarget ? each : { from: each.name, ...each })),
  { ...effect, ...effect.before?.spelling, name: "effect-3", from: "effect-3/Either" },
];

export const folderOf = ({ name }: Target): string => name.replace(/\W/g, "");

/** Prints code in the target's spelling. `imports` gives the lines that all code printed so far needs. */
export function spelling(target: Target): { spell: Speller; text: (code: Code) => string; imports: () => string[] } {
  const used = new Map<string, string>();
  const text = (code: Code): string => {
    if (typeof code === "string") return code;
    if (!("kind" in code)) return code.map(text).join("");
    if (code.kind !== "imported") return "";
    used.set(code.name, code.from ?? "./result.js");
    return code.name;
  };
  return {
    spell: new Speller(target, false, () => `${markerFor(target.name)}\n// Caught, wasThrown`),
    text,
    imports: () =>
      [...used].map(
        ([name, from]) => `import ${name === target.namespace?.name ? `* as ${name}` : `{ ${name} }`} from "${from}";`,
      ),
  };
}
