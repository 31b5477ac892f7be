import { existsSync } from "node:fs";
import { sourceExtension } from "../0-base/file-kinds.js";
import { resolvePath } from "../0-base/paths.js";

/** Whether a `runtime` setting, given in `folder`, names a place in the project rather than a module to import. */
export function isRuntimePath(option: string, folder: string): boolean {
  if (/^(\.|\/|[A-Za-z]:[\\/])/.test(option)) return true;
  return (
    !/^[@#~$]/.test(option) &&
    (sourceExtension.test(option) || existsSync(resolvePath(folder, option.split(/[\\/]/)[0] ?? "")))
  );
}
