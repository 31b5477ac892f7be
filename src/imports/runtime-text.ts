import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { Style } from "../edits/style.js";
import { dirname, join, resolvePath } from "../project/paths.js";
import type { ModuleForm } from "./module-form.js";

const ownFolder = dirname(resolvePath(createRequire(import.meta.url).resolve("try2result/package.json")));

export function exportedFunctions(text: string): string[] {
  return [...text.matchAll(/^export (?:async )?function\*? (\w+)/gm)].map(([, name]) => name as string);
}

function asCommonJs(text: string, { quote }: Style): string {
  const exported = `module.exports = { ${exportedFunctions(text).join(", ")} };\n`;
  return `${text.replace(/^export /gm, "").replace("\n", `\n${quote}use strict${quote};\n`)}\n${exported}`;
}

/** The runtime, for the language, module system and style of the files that will import it. */
export function runtimeText({ language, syntax }: ModuleForm, style: Style): string {
  const template = readFileSync(join(ownFolder, "src/runtime", language === "ts" ? "core.ts" : "core.mjs"), "utf8");
  const text = template.replaceAll("\r\n", "\n");
  return (syntax === "require" ? asCommonJs(text, style) : text)
    .replace(/^( {2})+/gm, (blanks) => style.indent.repeat(blanks.length / 2))
    .replace(/;$/gm, style.semicolon);
}
