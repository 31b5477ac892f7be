import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { transforms as available } from "../../../src/0-model/transforms.js";
import type * as product from "../../../src/index.js";
import { ownTransforms } from "../program.js";
import type { Batch, Migration } from "./batch.js";

export function transformsFor({ kind, withDefaults }: Batch): string[] {
  return available
    .filter(({ name, byDefault }) => name === ownTransforms[kind] || (byDefault && withDefaults))
    .map(({ name }) => name);
}

export const entryOfBuild = (checkout: string): string => join(checkout, "dist/src/index.js");

/** Migrates with this source, or with the build in another checkout. */
export function realMigration(transforms?: string[], target?: string, checkout?: string): Migration {
  return async (root) => {
    const { migrate }: typeof product = await (checkout
      ? import(pathToFileURL(entryOfBuild(checkout)).href)
      : import("../../../src/index.js"));
    return migrate({ cwd: root, paths: ["src"], transforms, target, allowDirty: true });
  };
}
