import { migrate } from "../../../src/index.js";
import type { Migration } from "./batch.js";

export function realMigration(transforms?: string[]): Migration {
  return (root) => migrate({ cwd: root, paths: ["src"], transforms, allowDirty: true });
}
