import { scriptPathOf } from "../../0-base/file-kinds.js";
import { blockSeparator, fence, markupMarker, piecesOf } from "../../0-model/component-script.js";
import { parseWithinLimits } from "../compiler/parse.js";
import { ts } from "../compiler/ts.js";
import type { Block } from "../components.js";
import { markupUses } from "./markup-uses.js";
import type { Parts } from "./parser.js";

/** The scripts of a component as one module, which the engine treats as it does any other. */
export interface ScriptModule {
  path: string;
  /** Each script stands at the offset that it has in the component. See `0-model/component-script.ts`. */
  text: string;
  blocks: readonly Block[];
}

/** White space to the compiler, and no indentation to us. */
const filler = "\u00a0";

function declaredIn(source: ts.SourceFile): Map<string, boolean> {
  const declared = new Map<string, boolean>();
  const visit = (node: ts.Node, isAssignable: boolean): void => {
    const { name } = node as ts.NamedDeclaration;
    if (name && ts.isIdentifier(name) && !ts.isExportSpecifier(node)) declared.set(name.text, isAssignable);
    if (ts.isVariableStatement(node)) {
      const { declarations, flags } = node.declarationList;
      for (const declaration of declarations) visit(declaration, !(flags & ts.NodeFlags.Const));
    } else if (ts.isImportDeclaration(node) && node.importClause) visit(node.importClause, false);
    else if (ts.isImportClause(node) && node.namedBindings) visit(node.namedBindings, false);
    else if (ts.isNamedImports(node)) for (const each of node.elements) visit(each, false);
    else if (name && (ts.isObjectBindingPattern(name) || ts.isArrayBindingPattern(name)))
      for (const each of name.elements) visit(each, isAssignable);
  };
  for (const statement of source.statements) visit(statement, false);
  return declared;
}

/** The module, or why there can be none, as the end of a sentence. `typesFrom` is the package that declares the macros. */
export function scriptModuleOf(
  component: string,
  text: string,
  { blocks, markup }: Parts,
  typesFrom: string | undefined,
): ScriptModule | string {
  const extension = blocks[0]?.extension;
  if (!extension || blocks.some((block) => block.extension !== extension))
    return "its scripts are not all JavaScript or all TypeScript";
  const path = scriptPathOf(component, extension);
  const scripts = blocks.map(({ start, end }) => text.slice(start, end));
  if (scripts.some((script) => script.includes(fence))) return "its script holds a zero-width space";
  if (/<template\s[^>]*(?<![:\w-])src=/.test(text)) return "its markup is in another file";
  if (scripts.some((script) => /\bmodule\.exports\b/.test(script)))
    return "its script is CommonJS, and may be loaded without a bundler";
  const declarations = scripts.flatMap((script) => [...declaredIn(parseWithinLimits(path, script))]);
  const twice = declarations.find(([name], at) => declarations.findIndex(([other]) => other === name) !== at);
  if (twice) return `both of its scripts declare \`${twice[0]}\``;

  const body = blocks.map(({ start }, at) => {
    const gap = text.slice(blocks[at - 1]?.end ?? 0, start - fence.length).replace(/[^\r\n]/g, filler);
    const opening = at === 0 ? "" : fence + blockSeparator;
    return opening + gap.slice(opening.length) + fence + scripts[at];
  });
  const uses = markupUses(component, markup, scripts.join("\n"), new Map(declarations));
  // No quotes, semicolons or blocks: they would count among the file's habits.
  const call = `${markupMarker}(${[typesFrom ? `import(\`${typesFrom}\`)` : "``", ...uses].join(", ")})`;
  return { path, blocks, text: `${body.join("")}${fence}\u2028switch (${call}) {} export {}` };
}

/** The component with the scripts that the module has now. Everything else keeps its bytes. */
export function withScriptsOf(edited: string, module: ScriptModule, component: string): string {
  const { scripts, gaps } = piecesOf(edited);
  if (gaps.join(fence) !== piecesOf(module.text).gaps.join(fence))
    throw new Error(`An edit reached outside the scripts of ${module.path}`);
  return module.blocks.reduceRight(
    (text, { start, end }, at) => text.slice(0, start) + scripts[at] + text.slice(end),
    component,
  );
}
