import { rmSync } from "node:fs";
import type { MigrationReport, SiteReport } from "../../../src/report/model.js";
import { lostComments } from "../comments.js";
import type { Dialect } from "../grammar/scope.js";
import { dialectOf, dialects, type Program } from "../program.js";
import { compile, writePrograms } from "./compile.js";
import { createProject, readSources } from "./project.js";
import { cannotRun, firstDifference, traceAll } from "./traces.js";

/** Rewrites the files under `src` in the given project. */
export type Migration = (root: string) => Promise<Pick<MigrationReport, "sites" | "errors">>;

export interface Fault {
  kind: "behaviour" | "type-error" | "lost-comment" | "second-run" | "not-migrated";
  program: Program;
  after: string;
  detail: string;
}

export interface BatchResult {
  sites: SiteReport[];
  faults: Fault[];
}

export interface Batch {
  dialect: Dialect;
  seeds: number[];
}

/** Splits consecutive seeds into projects of one dialect and at most `size` programs. */
export function batchesOf(firstSeed: number, count: number, size: number): Batch[] {
  const batches: Batch[] = [];
  const span = size * dialects.length;
  for (let offset = 0; offset < count; offset += span) {
    const seeds = Array.from({ length: Math.min(span, count - offset) }, (_, index) => firstSeed + offset + index);
    batches.push(
      ...dialects.map((dialect) => ({ dialect, seeds: seeds.filter((seed) => dialectOf(seed) === dialect) })),
    );
  }
  return batches.filter(({ seeds }) => seeds.length > 0);
}

async function checkIn(root: string, { dialect, seeds }: Batch, migration: Migration): Promise<BatchResult> {
  const programs = writePrograms(root, seeds);
  const tracesBefore = traceAll(root, programs);
  const broken = programs.find((_, index) => cannotRun(tracesBefore[index] ?? []));
  if (broken) throw new Error(`The program of seed ${broken.seed} does not run as generated:\n${broken.text}`);

  const { sites, errors } = await migration(root);
  const migrated = readSources(root);
  const typeErrors = dialect === "typescript" ? compile(root, [...migrated.keys()]) : new Map<string, string>();
  const tracesAfter = traceAll(root, programs);
  await migration(root);
  const migratedTwice = readSources(root);

  const programFiles = new Set(programs.map(({ file }) => file));
  for (const [file, text] of migratedTwice) {
    if (programFiles.has(file)) continue;
    if (text !== migrated.get(file)) throw new Error(`A second migration wrote ${file}.`);
    if (typeErrors.has(file)) throw new Error(`The migration's own file does not compile: ${typeErrors.get(file)}`);
  }

  const faults = programs.flatMap((program, index) => {
    const after = migrated.get(program.file) ?? "";
    const again = migratedTwice.get(program.file);
    const details: [Fault["kind"], string | undefined][] = [
      ["behaviour", firstDifference(tracesBefore[index] ?? [], tracesAfter[index] ?? [])],
      ["type-error", typeErrors.get(program.file)],
      ["lost-comment", lostComments(program.text, after).join(", ")],
      ["second-run", firstDifference(after.split("\n"), again?.split("\n") ?? [])],
      ["not-migrated", errors.find(({ file }) => file === program.file)?.message],
    ];
    return details.flatMap(([kind, detail]) => (detail ? [{ kind, program, after, detail }] : []));
  });
  return { sites, faults };
}

/** Runs a batch of programs, migrates them, runs them again, and reports each way in which the promise broke. */
export async function checkBatch(batch: Batch, migration: Migration): Promise<BatchResult> {
  const root = createProject(batch.dialect);
  try {
    return await checkIn(root, batch, migration);
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
}

export function describeFault({ kind, program, detail }: Fault): string {
  return `seed ${program.seed} (${program.dialect}): ${kind}\n${detail.replace(/^/gm, "    ")}`;
}
