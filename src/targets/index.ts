import { UserError } from "../user-error.js";
import type { Target } from "./target.js";

export const bundledTarget: Target = {
  name: "try2result",
  summary: "The bundled runtime: plain objects, written into your project as one small file",
  tryCatch: "{tryCatch}($)",
  tryCatchAsync: "{tryCatchAsync}($)",
  tryResult: "{tryResult}($)",
  tryResultAsync: "{tryResultAsync}($)",
  ok: "{ok}($)",
  err: "{err}($)",
  unwrap: "{unwrap}($)",
  passOn: "$",
  type: "{type Result}<$, $2>",
  typeWithUnknownError: "{type Result}<$>",
  isOk: "$.ok",
  isErr: "!$.ok",
  withoutStrictNullChecks: { isOk: "$.ok === true", isErr: "$.ok === false" },
  value: "$.value",
  error: "$.error",
};

export const targets: readonly Target[] = [bundledTarget];

export function targetNamed(name: string = bundledTarget.name): Target {
  const target = targets.find((each) => each.name === name);
  if (target) return target;
  throw new UserError(`Unknown target "${name}". The targets are: ${targets.map((each) => each.name).join(", ")}.`);
}
