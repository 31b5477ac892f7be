import { transforms as available } from "../../../src/0-model/transforms.js";
import { migrate } from "../../../src/index.js";
import { ownTransforms } from "../program.js";
import type { Batch, Migration } from "./batch.js";

export function transformsFor({ kind, withDefaults }: Batch): string[] {
  return available
    .filter(({ name, byDefault }) => name === ownTransforms[kind] || (byDefault && withDefaults))
    .map(({ name }) => name);
}

export function realMigration(transforms?: string[], target?: string): Migration {
  return (root) => migrate({ cwd: root, paths: ["src"], transforms, target, allowDirty: true });
}
