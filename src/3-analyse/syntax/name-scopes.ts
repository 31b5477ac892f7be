import { cachedPer } from "../../0-base/cached-per.js";
import { ts } from "../../2-load/compiler/ts.js";
import { identifiersNamed, isVar } from "./identifiers.js";
import { ancestorsOf, contains, hasModifier } from "./tree.js";

function isBlockScope(node: ts.Node): boolean {
  return (
    ts.isBlock(node) ||
    ts.isCaseBlock(node) ||
    ts.isIterationStatement(node, false) ||
    ts.isModuleBlock(node) ||
    ts.isSourceFile(node)
  );
}

function isVarScope(node: ts.Node): boolean {
  return (
    ts.isFunctionLike(node) || ts.isClassStaticBlockDeclaration(node) || ts.isModuleBlock(node) || ts.isSourceFile(node)
  );
}

/** The most that the declaration of this name can be seen from. Undefined if it declares nothing. */
function scopeDeclaredBy(name: ts.Identifier): ts.Node | undefined {
  if ((name.parent as ts.NamedDeclaration).name !== name) return undefined;
  const declaration = ts.isBindingElement(name.parent) ? ts.walkUpBindingElementsAndPatterns(name.parent) : name.parent;
  const { parent } = declaration;
  const around = (isScope: (node: ts.Node) => boolean, statement = declaration): ts.Node | undefined =>
    // What a namespace exports is seen in its other blocks.
    hasModifier(statement, ts.SyntaxKind.ExportKeyword) ? name.getSourceFile() : ancestorsOf(declaration).find(isScope);
  if (ts.isParameter(declaration) || ts.isTypeParameterDeclaration(declaration)) return parent;
  if (ts.isEnumMember(declaration)) return parent;
  // Neither a label in a tuple nor a name that is only passed on is seen by any code.
  if (ts.isNamedTupleMember(declaration)) return declaration;
  if (ts.isExportSpecifier(declaration) && declaration.parent.parent.moduleSpecifier) return declaration;
  if (ts.isFunctionExpression(declaration) || ts.isClassExpression(declaration)) return declaration;
  if (ts.isVariableDeclaration(declaration))
    return ts.isVariableDeclarationList(parent)
      ? around(isVar(parent) ? isVarScope : isBlockScope, parent.parent)
      : parent;
  // Outside strict mode a function is seen beyond its block.
  if (ts.isFunctionDeclaration(declaration)) return around(isVarScope);
  return ts.isClassDeclaration(declaration) || ts.isTypeAliasDeclaration(declaration)
    ? around(isBlockScope)
    : undefined;
}

/** A variable or a type of an inner scope. */
export interface Local {
  scope: ts.Node;
  declarations: ts.Identifier[];
  /** Its declarations and its uses. */
  mentions: ts.Identifier[];
}

interface Meanings {
  locals: Local[];
  /** The mentions of a top-level or a global name. */
  outer: ts.Identifier[];
}

const known = cachedPer<ts.SourceFile, Map<string, Meanings>>(() => new Map());

/** What a name means in each part of a file, by syntax alone. */
export function meaningsOf(name: string, source: ts.SourceFile): Meanings {
  const byName = known(source);
  if (!byName.has(name)) byName.set(name, findMeanings(name, source));
  return byName.get(name) as Meanings;
}

export function isLocal(name: ts.Identifier): boolean {
  return meaningsOf(name.text, name.getSourceFile()).locals.some(({ mentions }) => mentions.includes(name));
}

function findMeanings(name: string, source: ts.SourceFile): Meanings {
  const identifiers = identifiersNamed(name, source).filter(({ parent }) => !ts.isJsxAttribute(parent));
  const byScope = new Map<ts.Node, Local>();
  for (const identifier of identifiers) {
    const scope = scopeDeclaredBy(identifier);
    if (!scope || scope === source) continue;
    const local = byScope.get(scope) ?? { scope, declarations: [], mentions: [] };
    local.declarations.push(identifier);
    byScope.set(scope, local);
  }
  const outer: ts.Identifier[] = [];
  for (const identifier of identifiers) {
    const scope = ancestorsOf(identifier).find((node) => byScope.has(node) && !isNameOf(node, identifier));
    (scope ? (byScope.get(scope) as Local).mentions : outer).push(identifier);
  }
  return { locals: [...byScope.values()], outer };
}

/** The name and the decorators of a function, a method or a class stand outside its scope. */
function isNameOf(scope: ts.Node, identifier: ts.Identifier): boolean {
  if (ts.isFunctionExpression(scope) || ts.isClassExpression(scope)) return false;
  const { name } = scope as ts.NamedDeclaration;
  const outside = [name ?? [], (ts.canHaveDecorators(scope) && ts.getDecorators(scope)) || []].flat();
  return outside.some((node) => contains(node, identifier));
}
