import { UserError } from "../../0-base/user-error.js";
import { documentedPresets } from "./documented-presets.js";
import { eitherPresets } from "./either-presets.js";
import type { Preset } from "./target.js";
import { bundledTarget, testedPresets } from "./tested-presets.js";

export { bundledTarget };

export const targets: readonly Preset[] = [bundledTarget, ...testedPresets, ...eitherPresets, ...documentedPresets];

export function targetNamed(name: string): Preset {
  const target = targets.find((each) => each.name === name);
  if (target) return target;
  throw new UserError(`Unknown target "${name}". The targets are: ${targets.map((each) => each.name).join(", ")}.`);
}
