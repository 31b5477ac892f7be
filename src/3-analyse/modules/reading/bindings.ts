import { cachedPer } from "../../../0-base/cached-per.js";
import { append } from "../../../0-base/group-by.js";
import { ts } from "../../../2-load/compiler/ts.js";
import { atRuntime, lastName } from "../../syntax/expressions.js";
import { ancestorsOf, contains, findAll } from "../../syntax/tree.js";

/** The identifiers of a file by their text. Names are looked up without a program, which would cost too much. */
const identifiersOf = cachedPer((source: ts.SourceFile) => {
  const byText = new Map<string, ts.Identifier[]>();
  for (const name of findAll(source, ts.isIdentifier)) append(byText, name.text, name);
  return byText;
});

function isBinding({ parent }: ts.Identifier): boolean {
  return (
    ts.isVariableDeclaration(parent) ||
    ts.isParameter(parent) ||
    ts.isBindingElement(parent) ||
    ts.isFunctionDeclaration(parent) ||
    ts.isImportSpecifier(parent) ||
    ts.isImportClause(parent) ||
    ts.isNamespaceImport(parent)
  );
}

function isOwnName(name: ts.Identifier): boolean {
  return (name.parent as ts.NamedDeclaration).name === name;
}

function scopeOf({ parent }: ts.Identifier): ts.Node | undefined {
  const isVar = ts.isVariableDeclaration(parent) && !(ts.getCombinedNodeFlags(parent) & ts.NodeFlags.BlockScoped);
  const isBlock = (node: ts.Node): boolean =>
    ts.isBlock(node) || ts.isCaseBlock(node) || ts.isCatchClause(node) || ts.isIterationStatement(node, false);
  return ancestorsOf(parent).find(
    (node) => ts.isSourceFile(node) || ts.isFunctionLike(node) || (!isVar && isBlock(node)),
  );
}

const bindingsOf = cachedPer((namesakes: ts.Identifier[]) =>
  namesakes.filter((name) => isOwnName(name) && isBinding(name)).map((name) => ({ name, scope: scopeOf(name) })),
);

/** The declarations of the name in the nearest scope that has one. None for a global. */
export function declarationsOfName(use: ts.Identifier): ts.Node[] {
  const bindings = bindingsOf(identifiersOf(use.getSourceFile()).get(use.text) ?? []);
  const nearest = bindings.length > 0 && ancestorsOf(use).find((node) => bindings.some(({ scope }) => scope === node));
  return bindings.filter(({ scope }) => scope === nearest).map(({ name }) => name.parent);
}

/** Whether nothing in the file gives the name a value. */
export function isGlobalName(use: ts.Identifier): boolean {
  return declarationsOfName(use).every(
    (node) => ts.getCombinedModifierFlags(node as ts.Declaration) & ts.ModifierFlags.Ambient,
  );
}

/** Where the name that `declared` declares is read or written. */
export function usesOfName(declared: ts.Identifier): ts.Identifier[] {
  const scope = scopeOf(declared);
  return (identifiersOf(declared.getSourceFile()).get(declared.text) ?? []).filter(
    (use) =>
      (!scope || contains(scope, use)) &&
      (!isOwnName(use) || ts.isShorthandPropertyAssignment(use.parent) || ts.isExportSpecifier(use.parent)) &&
      declarationsOfName(use).includes(declared.parent),
  );
}

/** A callee as a dotted name, such as `import.meta.glob`, without the arguments of calls in it. */
export function dottedName(expression: ts.Expression): string {
  const parts: string[] = [];
  let node: ts.Node = atRuntime(expression);
  while (ts.isPropertyAccessExpression(node) || ts.isCallExpression(node)) {
    if (ts.isPropertyAccessExpression(node)) parts.unshift(node.name.text);
    node = atRuntime(node.expression);
  }
  if (node.kind === ts.SyntaxKind.ImportKeyword) return "import";
  const first = ts.isIdentifier(node) ? node.text : ts.isMetaProperty(node) ? "import.meta" : "";
  return [first, ...parts].join(".");
}

export function keyText(name: ts.Node | undefined): string | undefined {
  return name && (ts.isMemberName(name) || ts.isStringLiteralLike(name)) ? name.text : undefined;
}

export function isExportedName(node: ts.Declaration): boolean {
  return (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Export) !== 0;
}

/** Every call of a function that is only ever called, and only in its own file. */
export function localCallsOf(owner: ts.SignatureDeclaration): ts.CallExpression[] | undefined {
  const holder = ts.isFunctionDeclaration(owner) ? owner : owner.parent;
  if (!(ts.isFunctionDeclaration(holder) || ts.isVariableDeclaration(holder)) || isExportedName(holder))
    return undefined;
  const uses = holder.name && ts.isIdentifier(holder.name) ? usesOfName(holder.name) : [];
  const calls = uses.flatMap((use) =>
    ts.isCallExpression(use.parent) && use.parent.expression === use ? use.parent : [],
  );
  return calls.length > 0 && calls.length === uses.length ? calls : undefined;
}

/** The name of a callee where it comes from, which an import may have changed. */
export function importedName(callee: ts.Expression): string {
  const [node] = ts.isIdentifier(callee) ? declarationsOfName(callee) : [];
  const original = node && (ts.isImportSpecifier(node) || ts.isBindingElement(node)) ? node.propertyName : undefined;
  return keyText(original) ?? lastName(callee) ?? "";
}
