import { isLeftOutOfPackage } from "../imports/published-files.js";
import { relativePath } from "../project/paths.js";
import type { Unit } from "../project/units.js";
import type { FileError } from "../report/model.js";
import type { Document } from "./document.js";
import type { Job, JobResult } from "./job.js";
import { runLocal } from "./run-local.js";
import { syntaxErrorIn } from "./syntax-errors.js";
import { addTodos } from "./todo.js";
import type { Transform } from "./transform.js";
import { Workspace } from "./workspace.js";

function documentsByUnit({ documents, units }: Workspace): Map<Unit, Document[]> {
  const groups = new Map<Unit, Document[]>();
  for (const document of documents.values()) {
    const unit = units.of(document.path);
    if (!groups.has(unit)) groups.set(unit, []);
    groups.get(unit)?.push(document);
  }
  return groups;
}

function resultOf(workspace: Workspace, errors: FileError[]): JobResult {
  const { job, documents, ledger, packages, runtimeFiles, runtimeImporters } = workspace;
  const texts = new Map<string, string>();
  const notices: string[] = [];
  for (const { path, text, original } of documents.values()) if (text !== original) texts.set(path, text);
  for (const [path, text] of runtimeFiles.planned) {
    const importers = [...(runtimeImporters.get(path) ?? [])];
    if (importers.length > 0) texts.set(path, text);
    if (importers.some((importer) => isLeftOutOfPackage(path, importer, packages.of(path)))) {
      notices.push(`Add ${relativePath(job.cwd, path)} to "files" in package.json: published code now imports it.`);
    }
  }
  return { texts, sites: ledger.entries.map(({ report }) => report), errors, notices };
}

/** Plans and verifies a migration in memory. Nothing is written. */
export function runJob(job: Job, transforms: readonly Transform[]): JobResult {
  const workspace = new Workspace(job);
  const errors: FileError[] = [];
  const total = workspace.documents.size;
  const done = new Set<string>();
  for (const [unit, documents] of documentsByUnit(workspace)) {
    job.onProgress?.({ stage: "loading", done: done.size, total });
    const compiler = workspace.compilerFor(unit);
    const isHinted = ({ text }: Document): boolean => transforms.some(({ hint }) => hint.test(text));
    const program = documents.some(isHinted) ? compiler.program() : compiler.syntaxProgram();
    const parsable = documents.filter((document) => {
      const message = syntaxErrorIn(document, program);
      if (message) errors.push({ file: relativePath(job.cwd, document.path), message });
      if (!isHinted(document)) done.add(document.path);
      return !message;
    });
    for (const transform of transforms) {
      runLocal(transform, parsable, compiler, workspace, (path) => {
        job.onProgress?.({ stage: transform.name, done: done.add(path).size, total });
      });
    }
    for (const { path } of documents) done.add(path);
  }
  if (job.todo) addTodos(workspace.ledger.entries);
  return resultOf(workspace, errors);
}
