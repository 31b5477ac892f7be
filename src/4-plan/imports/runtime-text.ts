import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolvePath } from "../../0-base/paths.js";
import type { ModuleForm } from "../../0-model/module-form.js";
import type { Style } from "../../0-model/style.js";

const ownFolder = dirname(resolvePath(createRequire(import.meta.url).resolve("try2result/package.json")));

export function exportedFunctions(text: string): string[] {
  return [...new Set([...text.matchAll(/^export (?:async )?function\*? (\w+)/gm)].map(([, name]) => name as string))];
}

function onOwnLines(items: readonly string[], { trailingComma }: Style): string {
  return `\n  ${items.join(",\n  ")}${trailingComma ? "," : ""}\n`;
}

/** Our sources are formatted for one width, and the project may have another. */
function withSignaturesWrapped(text: string, style: Style): string {
  const isLong = (line: string): boolean => line.length > style.width;
  return text
    .replace(/\(\n {2}(fn: .*),\n\)/g, "($1)")
    .replace(
      /^((?:export )?(?:async )?function \w+(?:<.+>)?\()(\w+: .+?)(\): .*(?: \{|;))$/gm,
      (line, head, parameter, tail) => (isLong(line) ? head + onOwnLines([parameter], style) + tail : line),
    )
    .replace(/^(export type \w+<R> = .+) (\? .+) (: R;)$/gm, (line, ...parts: string[]) =>
      isLong(line) ? parts.slice(0, 3).join("\n  ") : line,
    )
    .replace(/^(export type Caught = .+ & \{) (.+) \};$/gm, (line, head, member) =>
      isLong(line) ? `${head}\n  ${member};\n};` : line,
    );
}

function asCommonJs(text: string, style: Style): string {
  const { quote } = style;
  const names = exportedFunctions(text);
  const inOneLine = `module.exports = { ${names.join(", ")} };`;
  const exported = `${inOneLine.length > style.width ? `module.exports = {${onOwnLines(names, style)}};` : inOneLine}\n`;
  return `${text.replace(/^export /gm, "").replace("\n", `\n${quote}use strict${quote};\n`)}\n${exported}`;
}

/** The runtime, for the language, module system and style of the files that will import it. */
export function runtimeText(form: ModuleForm, style: Style): string {
  const template = readFileSync(
    join(ownFolder, "src/runtime", form.language === "ts" ? "core.ts" : "core.mjs"),
    "utf8",
  );
  return inStyle(template, form, style);
}

/** Takes the text of a module of exported functions, written with two spaces and semicolons. */
export function inStyle(template: string, { syntax }: ModuleForm, style: Style): string {
  const text = withSignaturesWrapped(template.replaceAll("\r\n", "\n"), style).replace(
    /"([^"'\n]*)"/g,
    `${style.quote}$1${style.quote}`,
  );
  return (syntax === "require" ? asCommonJs(text, style) : text)
    .replace(/^( {2})+/gm, (blanks) => style.indent.repeat(blanks.length / 2))
    .replace(
      /\{ (.*?) \}(?=\)?;$)/gm,
      (_braces, inner: string) => `{${style.bracePadding}${inner}${style.bracePadding}}`,
    )
    .replace(/;$/gm, style.semicolon)
    .replaceAll("\n", style.lineEnding);
}
