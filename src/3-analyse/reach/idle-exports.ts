import { cachedPer } from "../../0-base/cached-per.js";
import { ts } from "../../2-load/compiler/ts.js";
import { isExportedName } from "../modules/reading/bindings.js";
import { namesDeclaredBy } from "../modules/reading/code-links.js";
import { isExportAssignment } from "../modules/reading/programs.js";
import { isWritten } from "../syntax/expressions.js";
import { identifiersNamed } from "../syntax/identifiers.js";
import { hasModifier, walk } from "../syntax/tree.js";
import { isExportsObject } from "./module-links.js";
import type { ProjectFacts } from "./project-facts.js";

/** Whether the name does more there than declare or export something. */
function isUse(name: ts.Identifier): boolean {
  const { parent } = name;
  if (ts.isPropertyAccessExpression(parent)) return parent.name !== name || !isWritten(parent);
  if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent))
    return (
      (ts.isShorthandPropertyAssignment(parent) || parent.name !== name) && !isExportAssignment(parent.parent.parent)
    );
  const isExport = ts.isExportSpecifier(parent) || ts.isExportAssignment(parent) || isExportAssignment(parent);
  return !isExport && (parent as ts.NamedDeclaration).name !== name;
}

/** The local names of the values that the node exports. One that has none is `default`. */
function namesExportedBy(node: ts.Node): string[] {
  const nameOf = (value: ts.Node): string => (ts.isIdentifier(value) ? value.text : "default");
  if (ts.isExportAssignment(node)) return [nameOf(node.expression)];
  if (isExportAssignment(node) && isExportsObject(node.left))
    return ts.isObjectLiteralExpression(node.right) ? namesDeclaredBy(node).slice(1) : [nameOf(node.right)];
  if (ts.isClassLike(node) && !isExportedName(node)) return [];
  const names = namesDeclaredBy(node);
  const isNameless = names.length === 0 && hasModifier(node, ts.SyntaxKind.DefaultKeyword);
  return isNameless ? ["default"] : names;
}

const idleExportIn = cachedPer((source: ts.SourceFile) => {
  const names: string[] = [];
  walk(source, (node) => void names.push(...namesExportedBy(node)));
  return names.find((name) => name === "default" || !identifiersNamed(name, source).some(isUse));
});

/**
 * An export that shows that someone out of sight loads the file: no code but tests imports the file's values, it is
 * no program, and it has no use for that export itself. Whoever loads it has its other exports too.
 */
export function exportForUnseenHost(file: string, project: ProjectFacts): string | undefined {
  const source = project.imports.isExplained(file) ? undefined : project.open(file)?.source;
  return source && idleExportIn(source);
}
