import { ENTRY_MODULE } from "../calls/modules.js";
import { block, lines } from "../grammar/scope.js";
import { probeImport } from "../probe-import.js";
import { awaits, type Declaration, type Draft } from "./draft.js";

interface File {
  name: string;
  declarations: Declaration[];
  mentions: Set<string>;
}

function importOf({ dialect }: Draft, from: File, { mentions }: File): string {
  const wanted = from.declarations.filter(({ name }) => mentions.has(name));
  if (wanted.length === 0) return "";
  const list = wanted.map(({ name, isType }) => (isType ? `type ${name}` : name)).join(", ");
  return dialect === "commonjs"
    ? `const { ${list} } = require("./${from.name}.js");`
    : `import { ${list} } from "./${from.name}.js";`;
}

function textOf(draft: Draft, file: File, files: File[]): string {
  const others = files.filter((other) => other !== file);
  const exported = file.declarations.filter(
    ({ name, isPublic }) => isPublic || others.some(({ mentions }) => mentions.has(name)),
  );
  const isCommonJs = draft.dialect === "commonjs";
  const statements = file.declarations.map((each) =>
    lines(each.above ?? "", `${!isCommonJs && exported.includes(each) ? "export " : ""}${each.code}`),
  );
  if (isCommonJs) statements.push(`module.exports = { ${exported.map(({ name }) => name).join(", ")} };`);
  const code = statements.join("\n\n");
  const head = lines(
    draft.hasJsDoc && draft.random.chance(0.15) ? "// @ts-check" : "",
    probeImport(code, draft.dialect),
    ...others.map((other) => importOf(draft, other, file)),
  );
  return head ? `${head}\n\n${code}` : code;
}

/** Ends the program with a `main` of these statements, and cuts it into one to three modules. */
export function modulesOf(draft: Draft, statements: string[]): Map<string, string> {
  const { random, declarations } = draft;
  const body = block(...statements);
  const ending: Declaration[] = [
    ...draft.atLoad.map((code) => ({ name: "", code })),
    { name: "main", isPublic: true, code: `${awaits(body) ? "async " : ""}function main() ${body}` },
  ];
  const libraries = ["store", "rules"].slice(0, random.pick([0, 0, 1, 1, 2]));
  const waiting = [...declarations];
  const parts = libraries.map((name) => ({ name, declarations: waiting.splice(0, random.between(1, waiting.length)) }));
  const files = [...parts, { name: ENTRY_MODULE, declarations: [...waiting, ...ending] }]
    .filter((part) => part.declarations.length > 0)
    .map((part) => {
      const text = part.declarations.map(({ above = "", code }) => `${above}\n${code}`).join("\n");
      return { ...part, mentions: new Set(text.match(/\w+/g)) };
    });
  return new Map(files.map((file) => [file.name, textOf(draft, file, files)]));
}
