import { beforeAll, expect, test } from "vitest";
import { migrated, type Migrated } from "../support/migrated.js";
import { projectFiles } from "../support/project.js";
import { esmSite, tryCatchOnly } from "./samples.js";

const line = 'import { tryCatch } from "./result.js";\n';

/** What stays above the import, and what stays below it. */
const headers: [name: string, above: string, below: string][] = [
  ["shebang", "#!/usr/bin/env node\n", ""],
  ["licence", "/* Copyright the authors. */\n", "const a = 1;\n"],
  ["licence-in-lines", "// SPDX-License-Identifier: MIT\n// See the notice.\n", "const a = 1;\n"],
  ["directives", '"use client"; // Why.\n"use strict";\n', ""],
  ["reference", '/// <reference lib="es5" />\n', ""],
  ["pragma", "// @ts-nocheck\n", "const a = 1;\n"],
  ["detached-comment", "// About the file.\n\n", "const a = 1;\n"],
  ["doc-comment", "", "/** About a. */\nconst a = 1;\n"],
  ["doc-comment-on-licences", "", "/** @param name A licence. */\nfunction f(name: string) {}\n"],
  ["other-import", "// About the file.\n", 'import "./shebang.js";\n'],
  ["next-line-directive", "", '// @ts-expect-error\nimport a from "missing";\n'],
];

let result: Migrated;
beforeAll(async () => {
  const files = Object.fromEntries(headers.map(([name, above, below]) => [`src/${name}.ts`, above + below + esmSite]));
  result = await migrated({ ...projectFiles(), ...files }, tryCatchOnly);
});

test.for(headers)("the import respects a %s", ([name, above, below]) => {
  const [textAbove, textBelow] = result.texts[`src/${name}.ts`]?.split(line) ?? [];
  expect(textAbove).toBe(above);
  expect(textBelow?.trimStart().slice(0, below.length)).toBe(below);
});
