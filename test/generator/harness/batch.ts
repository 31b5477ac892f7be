import { rmSync } from "node:fs";
import { dirname } from "node:path";
import type { MigrationReport, SiteReport } from "../../../src/0-model/migration-report.js";
import { lostComments } from "../comments.js";
import type { Dialect } from "../grammar/scope.js";
import {
  dialectOf,
  makesPackages,
  mixedKindOf,
  ownTransforms,
  SEEDS_PER_ROUND,
  type Kind,
  type Program,
} from "../program.js";
import { compile, writePrograms } from "./compile.js";
import { createProject, makePackages, readSources } from "./project.js";
import { cannotRun, firstDifference, traceAll } from "./traces.js";

/** Rewrites the files under `src` in the given project. */
export type Migration = (root: string) => Promise<Pick<MigrationReport, "sites" | "errors">>;

export interface Fault {
  kind: "behaviour" | "type-error" | "lost-comment" | "second-run" | "not-migrated";
  program: Program;
  /** The program's files as the migration left them. */
  after: Map<string, string>;
  detail: string;
}

export interface BatchResult {
  sites: SiteReport[];
  faults: Fault[];
}

export interface Batch {
  kind: Kind;
  dialect: Dialect;
  seeds: number[];
  /** Whether the default transforms run. A kind that has a transform of its own also meets that one alone. */
  withDefaults: boolean;
  /** The Result library to install. */
  library?: string;
  /** Leaves out the second migration, which costs nearly as much as the first. */
  once?: boolean;
}

/** Follows from the seed, so that a fault shows again when its seed runs alone. */
function runsDefaults(kind: Kind, seed: number): boolean {
  const round = Math.floor(seed / SEEDS_PER_ROUND);
  return !ownTransforms[kind] || round % 2 === 1;
}

/** Splits consecutive seeds into projects of one kind, one dialect and at most `size` programs. No kind means a mix. */
export function batchesOf(firstSeed: number, count: number, size: number, onlyKind?: Kind): Batch[] {
  const batches: Batch[] = [];
  for (let seed = firstSeed; seed < firstSeed + count; seed++) {
    const kind = onlyKind ?? mixedKindOf(seed);
    const dialect = dialectOf(kind, seed);
    const withDefaults = runsDefaults(kind, seed);
    const latest = batches.findLast(
      (batch) => batch.kind === kind && batch.dialect === dialect && batch.withDefaults === withDefaults,
    );
    if (latest && latest.seeds.length < size) latest.seeds.push(seed);
    else batches.push({ kind, dialect, seeds: [seed], withDefaults });
  }
  return batches;
}

async function checkIn(
  root: string,
  { kind, dialect, seeds, library, once }: Batch,
  migration: Migration,
): Promise<BatchResult> {
  const programs = writePrograms(root, kind, seeds);
  if (makesPackages(kind))
    makePackages(
      root,
      programs.map(({ entry }) => dirname(entry)),
      dialect,
      library,
    );
  const tracesBefore = traceAll(root, programs);
  const broken = programs.find((program, index) => cannotRun(program, tracesBefore[index] ?? []));
  if (broken) {
    const text = [...broken.files.values()].join("\n");
    throw new Error(`The program of seed ${broken.seed} does not run as generated:\n${text}`);
  }

  const { sites, errors } = await migration(root);
  const migrated = readSources(root);
  const typeErrors = dialect === "typescript" ? compile(root, [...migrated.keys()]) : new Map<string, string>();
  const tracesAfter = traceAll(root, programs);
  if (!once) await migration(root);
  const migratedTwice = readSources(root);

  const programFiles = new Set(programs.flatMap(({ files }) => [...files.keys()]));
  for (const [file, text] of migratedTwice) {
    if (programFiles.has(file)) continue;
    if (text !== migrated.get(file)) throw new Error(`A second migration wrote ${file}.`);
    if (typeErrors.has(file)) throw new Error(`The migration's own file does not compile: ${typeErrors.get(file)}`);
  }

  const faults = programs.flatMap((program, index) => {
    const after = new Map([...program.files.keys()].map((file) => [file, migrated.get(file) ?? ""]));
    const inFiles = (check: (file: string, text: string) => string | undefined) =>
      [...after].flatMap(([file, text]) => check(file, text) || []).join("\n");
    const details: [Fault["kind"], string | undefined][] = [
      ["behaviour", firstDifference(tracesBefore[index] ?? [], tracesAfter[index] ?? [])],
      ["type-error", inFiles((file) => typeErrors.get(file))],
      ["lost-comment", inFiles((file, text) => lostComments(program.files.get(file) ?? "", text).join(", "))],
      [
        "second-run",
        inFiles((file, text) => firstDifference(text.split("\n"), migratedTwice.get(file)?.split("\n") ?? [])),
      ],
      ["not-migrated", inFiles((file) => errors.find((error) => error.file === file)?.message)],
    ];
    return details.flatMap(([kind, detail]) => (detail ? [{ kind, program, after, detail }] : []));
  });
  return { sites, faults };
}

/** Runs a batch of programs, migrates them, runs them again, and reports each way in which the promise broke. */
export async function checkBatch(batch: Batch, migration: Migration): Promise<BatchResult> {
  const root = createProject(batch.dialect, batch.library);
  try {
    return await checkIn(root, batch, migration);
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
}

export function describeFault({ kind, program, detail }: Fault): string {
  return `seed ${program.seed} (${program.kind}, ${program.dialect}): ${kind}\n${detail.replace(/^/gm, "    ")}`;
}
