import { ts } from "../../2-load/compiler/ts.js";
import { calleeOf, isCall, isLogging } from "../semantics/callees.js";
import { componentCompilerOf, isInComponent } from "../syntax/component-syntax.js";
import { withWrappers } from "../syntax/expressions.js";
import type { Effects } from "./effects.js";

/** One side of a pause. */
export interface Side {
  steps: readonly ts.Node[];
  effects: Effects;
}

/** What the code changes, or calls for its effect alone. */
function actOf({ steps, effects }: Side): string | undefined {
  const command = steps
    .filter(isCall)
    .find((call) => ts.isExpressionStatement(withWrappers(call).parent) && !isLogging(calleeOf(call)));
  const change = effects.allTouches.find(({ kind }) => kind === "write" || kind === "fill");
  return change?.name ?? (command && calleeOf(command).getText());
}

/** Vue and Svelte render, and run their watchers, in the first pause after a change. They would see half of the work. */
export function harmOfRendering(block: ts.Block, near: Side, far: Side): string | undefined {
  const compiler = isInComponent(block) ? componentCompilerOf(block) : undefined;
  if (compiler !== "Vue" && compiler !== "Svelte") return undefined;
  const [first, second] = [actOf(near), actOf(far)];
  return first && second && `${compiler} could render between the use of \`${first}\` and that of \`${second}\``;
}
