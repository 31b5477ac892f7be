import { cachedPer } from "../../../0-base/cached-per.js";
import { excessOf } from "../../../2-load/compiler/parse.js";
import { ts } from "../../../2-load/compiler/ts.js";
import { isRelative } from "../../../3-analyse/modules/resolver.js";
import { findAll } from "../../../3-analyse/syntax/tree.js";
import { loadsIn } from "../ending-habits.js";
import type { Layout } from "./layout.js";

/** Built-in modules that cannot say which files a folder holds. */
const blindModule = /^(node:)?(path|url|util|assert|events)(\/|$)/;
/** Ways to list a folder, or to get at a module that can, without naming that module. */
const listingName = /^(glob\w*|context|Deno|Bun|createRequire|getBuiltinModule|argv|env|stdin)$/;

function mayListFolders(source: ts.SourceFile): boolean {
  const isForeign = (node: ts.Node | undefined): boolean =>
    node !== undefined && ts.isStringLiteralLike(node) && !isRelative(node.text) && !blindModule.test(node.text);
  const isSign = (node: ts.Node): node is ts.Node =>
    (ts.isIdentifier(node) && listingName.test(node.text)) ||
    (ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword && isForeign(node.arguments[0]));
  return (
    excessOf(source) !== undefined ||
    loadsIn(source).some(({ specifier }) => !isRelative(specifier) && !blindModule.test(specifier)) ||
    findAll(source, isSign).length > 0
  );
}

const listsNothing = cachedPer((layout: Layout) =>
  [...layout.files].every((file) => !mayListFolders(layout.parse(file))),
);

/** Whether the project's computed loads can only pick names that it holds itself, and so would never meet a new file. */
export function loadsOnlyKnownNames(file: string, layout: Layout): boolean {
  const loader = layout.imports.computedLoaderOf(file);
  return loader !== undefined && layout.files.has(loader) && listsNothing(layout);
}
