import fs from "node:fs";
import path from "node:path";

export interface CaseFile {
  /** Its path in the temporary project. */
  file: string;
  input: string;
  /** The file that holds its text after the migration. */
  expectedPath: string;
}

/** A program that prints what it does. */
export interface Case {
  name: string;
  entry: string;
  files: CaseFile[];
}

function singleFileCase(folder: string, name: string, extension: string): Case {
  const file = `src/${name}${extension}`;
  const input = fs.readFileSync(path.join(folder, `${name}.input${extension}`), "utf8");
  return {
    name,
    entry: file,
    files: [{ file, input, expectedPath: path.join(folder, `${name}.expected${extension}`) }],
  };
}

function folderCase(folder: string, name: string): Case {
  const inputs = path.join(folder, `${name}.input`);
  const files = fs
    .readdirSync(inputs, { recursive: true, encoding: "utf8" })
    .filter((file) => fs.statSync(path.join(inputs, file)).isFile())
    .map((file) => ({
      file: `src/${name}/${file.replaceAll("\\", "/")}`,
      input: fs.readFileSync(path.join(inputs, file), "utf8"),
      expectedPath: path.join(folder, `${name}.expected`, file),
    }));
  const entry = files.find(({ file }) => file.startsWith(`src/${name}/main.`));
  if (!entry) throw new Error(`${inputs} has no main file`);
  return { name, entry: entry.file, files };
}

/** Each `NAME.input.EXT` file is a case, and so is each `NAME.input` folder with a main file. Other folders group cases. */
export function readCases(folder: string): Case[] {
  return fs.readdirSync(folder).flatMap((entry) => {
    const [, name, extension] = /^(.+)\.input(\.\w+)?$/.exec(entry) ?? [];
    if (name === undefined) return entry.includes(".") ? [] : readCases(path.join(folder, entry));
    return extension === undefined ? folderCase(folder, name) : singleFileCase(folder, name, extension);
  });
}
