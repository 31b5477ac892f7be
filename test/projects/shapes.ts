import fs from "node:fs";
import path from "node:path";
import { expect } from "vitest";
import { tryCatchOnly } from "../engine/samples.js";
import { sandbox } from "../project/sandbox.js";
import { migrateTwice, run, type Command } from "./support.js";

export const work = 'try { JSON.parse("{"); } catch { console.log("caught"); }\n';
export const plugin = `module.exports = function () {\n${work}};\n`;
export const manifest = (fields: object = {}) => ({ "package.json": JSON.stringify({ private: true, ...fields }) });
export const app = { "main.js": 'require("./lib/a")();\n', "lib/a.js": plugin };

/** A tool that the project does not show: it calls every file of a folder. */
export const callsAllIn = (folder: string): Command => [
  "--eval",
  `for (const name of fs.readdirSync("${folder}")) require(path.resolve("${folder}", name))();`,
];

export interface Shape {
  name: string;
  files: Record<string, string>;
  commands?: Command[];
  /** The commands run in a copy that holds only these. */
  taken?: string[];
  created?: string[];
  skipped?: string[];
}

export async function check({ files, commands = [], taken, created = [], skipped = [] }: Shape): Promise<void> {
  const root = sandbox({ ...manifest(), ...files });
  const observe = (): string => {
    const place = taken ? sandbox() : root;
    for (const name of taken ?? []) fs.cpSync(path.join(root, name), path.join(place, name), { recursive: true });
    return run(place, ...commands);
  };
  const before = observe();
  if (commands.length > 0) expect(before).toContain("caught");
  const outcome = await migrateTwice(root, tryCatchOnly);
  expect({ created: outcome.created, skipped: outcome.skipped }).toEqual({ created, skipped });
  expect(observe()).toBe(before);
}
