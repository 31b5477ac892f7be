import fs from "node:fs";
import * as v from "valibot";
import { basename, dirname, foldersUpFrom, isInside, join, relativePath, resolvePath } from "../0-base/paths.js";
import { asRecord } from "../0-base/read.js";
import { releaseJournal } from "./journal-owner.js";
import { ifPossible, temporaryName, type Replacement } from "./write-file.js";

/** What a run is about to write below the folder that holds the journal. Paths are absolute. */
export interface Journal {
  files: readonly Replacement[];
  newFolders: readonly string[];
  /** The files are written only to run a command on them, so they must not stay even if all were written. */
  isTrial?: boolean;
}

const records = {
  migration: { version: 1, name: "journal.json" },
  // It is there while the command runs, and a linter or a formatter would look at a .json file.
  trial: { version: 2, name: "trial" },
};

const base64 = v.pipe(
  v.string(),
  v.transform((text) => Buffer.from(text, "base64")),
);

const recordSchema = v.object({
  files: v.array(
    v.object({
      file: v.string(),
      temporary: v.pipe(v.string(), v.regex(temporaryName)),
      before: v.optional(base64),
      after: base64,
    }),
  ),
  newFolders: v.array(v.string()),
});

/** `folder` exists and is empty. Paths are stored relative, so that the project can be moved or copied. */
export function writeJournal(folder: string, { files, newFolders, isTrial }: Journal): void {
  const { version, name } = isTrial ? records.trial : records.migration;
  const root = dirname(folder);
  const record: v.InferInput<typeof recordSchema> = {
    files: files.map(({ target, temporary, before, after }) => ({
      file: relativePath(root, target),
      temporary: basename(resolvePath(temporary)),
      before: before && Buffer.from(before).toString("base64"),
      after: Buffer.from(after).toString("base64"),
    })),
    newFolders: newFolders.map((each) => relativePath(root, each)),
  };
  fs.writeFileSync(join(folder, ".gitignore"), "*\n");
  fs.writeFileSync(join(folder, "unfinished"), JSON.stringify({ version, ...record }), { flush: true });
  fs.renameSync(join(folder, "unfinished"), join(folder, name));
}

/** Empty if its run ended before it could touch a file. Throws if it cannot be trusted. */
export function readJournal(folder: string): Journal {
  const names = fs.readdirSync(folder);
  const record = Object.values(records).find(({ name }) => names.includes(name));
  if (!record) return { files: [], newFolders: [] };
  const json: unknown = JSON.parse(fs.readFileSync(join(folder, record.name), "utf8"));
  if (asRecord(json).version !== record.version) throw new Error("another version of try2result wrote it");
  const { success, output } = v.safeParse(recordSchema, json);
  if (!success) throw new Error("it is damaged");
  const root = dirname(folder);
  return {
    files: output.files.map(({ file, temporary, before, after }) => {
      const target = pathWithin(root, file);
      return { target, temporary: join(dirname(target), temporary), before, after };
    }),
    newFolders: output.newFolders.map((each) => pathWithin(root, each)),
    isTrial: record === records.trial,
  };
}

export function isTrialJournal(folder: string): boolean {
  return fs.existsSync(join(folder, records.trial.name));
}

/** A journal can arrive with a copy of a project, and a folder can have become a symlink since. */
function pathWithin(root: string, relative: string): string {
  const target = resolvePath(root, relative);
  const nearest = [...foldersUpFrom(dirname(target))].find((folder) => fs.existsSync(folder)) ?? root;
  if (!isInside(root, resolvePath(fs.realpathSync(nearest))) || /(^|\/)\.git\//i.test(relativePath(root, target))) {
    throw new Error(`${relative} leads out of the project`);
  }
  return target;
}

export function removeJournal(folder: string): void {
  // The record goes before the .gitignore that hides it.
  for (const { name } of Object.values(records)) ifPossible(() => fs.unlinkSync(join(folder, name)));
  ifPossible(() => fs.rmSync(folder, { recursive: true }));
  releaseJournal(folder);
}
