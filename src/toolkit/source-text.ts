import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { hasModifier } from "../analysis/tree.js";
import { ts } from "../compiler/ts.js";
import { dirname, join, resolvePath } from "../project/paths.js";

export interface Splice {
  start: number;
  end: number;
  text?: string;
}

/** The TypeScript source of each module of the runtime, by its name without an extension. */
export function readModules(): Map<string, string> {
  const manifest = resolvePath(createRequire(import.meta.url).resolve("try2result/package.json"));
  const folder = join(dirname(manifest), "src/runtime");
  const files = readdirSync(folder).filter((name) => name.endsWith(".ts"));
  const read = (name: string): string => readFileSync(join(folder, name), "utf8").replaceAll("\r\n", "\n");
  return new Map(files.sort().map((name) => [name.slice(0, -".ts".length), read(name)]));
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
