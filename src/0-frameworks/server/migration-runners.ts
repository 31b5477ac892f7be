import type { Framework } from "../framework.js";

export const migrationRunners: Framework = {
  name: "a migration runner",
  folders: [{ path: /(^|\/)(migrations?|seed(er)?s)\//, role: "scanned" }],
  calledExports: [{ files: /(^|\/)(migrations?|seed(er)?s)\//, exports: /^(default|up|down|seed)$/ }],
};
