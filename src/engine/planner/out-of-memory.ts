import { getHeapStatistics } from "node:v8";
import type { Progress } from "../../0-model/job.js";

/** `reached` is the last that was heard of the planning. */
export function outOfMemoryMessage(reached: Progress | undefined): string {
  const limit = Math.round(getHeapStatistics().heap_size_limit / 2 ** 20);
  const folder = reached?.package;
  const place = folder === undefined ? "" : folder === "." ? " in the root package" : ` in the package ${folder}`;
  const stage = reached?.stage ?? "loading";
  const more = `NODE_OPTIONS=--max-old-space-size=${Math.max(2048, 1024 * Math.ceil(limit / 512))}`;
  return [
    `Ran out of memory${place} (${stage}), at Node's limit of ${limit} MB. Nothing was written. You can:`,
    ...[`give Node more, as with ${more}`, ...waysToNeedLess(stage, folder)].map((remedy) => `  - ${remedy}`),
  ].join("\n");
}

function waysToNeedLess(stage: string, folder = "."): string[] {
  // Any file may be a caller, so that --ignore keeps none from being read.
  if (stage === "imports") return ["move very large generated files out of the project while it is migrated"];
  return [
    ...(stage === "throw-to-result" ? ["run with -t try-catch, which loads no package that depends on this one"] : []),
    folder.startsWith(".")
      ? "name fewer folders at a time, or narrow the `include` of the tsconfig"
      : `leave this package out with --ignore ${JSON.stringify(`${folder}/**`)}`,
  ];
}
