import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join, resolvePath, withSlashes } from "../0-base/paths.js";
import { ts } from "../2-load/compiler/ts.js";
import { hasModifier } from "../3-analyse/syntax/tree.js";

export interface Splice {
  start: number;
  end: number;
  text?: string;
}

/** The TypeScript source of each module of the runtime, by its name without an extension. A copy has no subfolders. */
export function readModules(): Map<string, string> {
  const manifest = resolvePath(createRequire(import.meta.url).resolve("try2result/package.json"));
  const folder = join(dirname(manifest), "src/runtime");
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((file) => file.endsWith(".ts"));
  const read = (file: string): string =>
    readFileSync(join(folder, file), "utf8")
      .replaceAll("\r\n", "\n")
      .replace(/(?<= from "\.)\.?\/(\w+\/)?/g, "/");
  const modules = files.map((file): [string, string] => [basename(withSlashes(file), ".ts"), read(file)]);
  return new Map(modules.sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** Applies what `plan` says of each node. A splice that lies inside another is dropped. */
export function spliced(text: string, plan: (node: ts.Node) => Splice[]): string {
  const splices: Splice[] = [];
  const visit = (node: ts.Node): void => {
    splices.push(...plan(node));
    node.forEachChild(visit);
  };
  parse(text).forEachChild(visit);
  let [output, position] = ["", 0];
  for (const { start, end, text: inserted = "" } of splices.sort((a, b) => a.start - b.start || b.end - a.end)) {
    if (start < position) continue;
    output += text.slice(position, start) + inserted;
    position = end;
  }
  return output + text.slice(position);
}

export function parse(text: string): ts.SourceFile {
  return ts.createSourceFile("module.ts", text, ts.ScriptTarget.Latest, true);
}

export function exportedName(node: ts.Node): string | undefined {
  return hasModifier(node, ts.SyntaxKind.ExportKeyword) ? (node as ts.NamedDeclaration).name?.getText() : undefined;
}

export function withoutExportKeyword(node: ts.Node): Splice {
  return { start: node.getStart(), end: node.getStart() + "export ".length };
}

/** The names in `import { … }` or `export { … }`. */
export function listedNames(node: ts.ImportDeclaration | ts.ExportDeclaration): string[] {
  const list = ts.isImportDeclaration(node) ? node.importClause?.namedBindings : node.exportClause;
  return (list as ts.NamedImports | ts.NamedExports).elements.map(({ name }) => name.text);
}

export function inBraces(names: readonly string[]): string {
  return names.length > 7 ? `{\n${names.map((name) => `  ${name},\n`).join("")}}` : `{ ${names.join(", ")} }`;
}
