import { existsSync } from "node:fs";
import { resolvePath } from "../project/paths.js";

export const sourceExtension = /\.[cm]?[jt]sx?$/;

/** Whether a `runtime` setting, given in `folder`, names a place in the project rather than a module to import. */
export function isRuntimePath(option: string, folder: string): boolean {
  if (/^(\.|\/|[A-Za-z]:[\\/])/.test(option)) return true;
  return (
    !/^[@#~$]/.test(option) &&
    (sourceExtension.test(option) || existsSync(resolvePath(folder, option.split(/[\\/]/)[0] ?? "")))
  );
}
