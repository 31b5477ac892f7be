import type { Target } from "./target.js";

export const bundledTarget: Target = {
  name: "try2result",
  summary: "The bundled runtime: plain objects, written into your project as one small file",
  tryCatch: "{tryCatch}($)",
  tryCatchAsync: "{tryCatchAsync}($)",
  isOk: "$.ok",
  isErr: "!$.ok",
  withoutStrictNullChecks: { isOk: "$.ok === true", isErr: "$.ok === false" },
  value: "$.value",
  error: "$.error",
};

export const targets: readonly Target[] = [bundledTarget];
