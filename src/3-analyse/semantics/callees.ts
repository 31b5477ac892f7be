import { cachedPer } from "../../0-base/cached-per.js";
import { ts } from "../../2-load/compiler/ts.js";
import { alternativesOf, atRuntime, calleeName, isWritten, lastName } from "../syntax/expressions.js";
import { membersIn, type MemberIndex } from "../syntax/member-index.js";
import type { FileFacts } from "./file-facts.js";
import { projectSources } from "./project-sources.js";

export type Call = ts.CallExpression | ts.NewExpression | ts.TaggedTemplateExpression;

export function isCall(node: ts.Node): node is Call {
  return ts.isCallOrNewExpression(node) || ts.isTaggedTemplateExpression(node);
}

/** What is called. For `f.call(…)` and `f.apply(…)` that is `f`. */
export function calleeOf(call: Call): ts.Expression {
  const callee = atRuntime(ts.isTaggedTemplateExpression(call) ? call.tag : call.expression);
  const isIndirect = ts.isPropertyAccessExpression(callee) && /^(call|apply)$/.test(callee.name.text);
  return isIndirect ? atRuntime(callee.expression) : callee;
}

const projectMembers = cachedPer((program: ts.Program): Record<keyof MemberIndex, Map<string, ts.Node[]>> => {
  const merged = { mentions: new Map<string, ts.Node[]>(), declarations: new Map<string, ts.Node[]>() };
  for (const source of projectSources(program))
    for (const kind of ["mentions", "declarations"] as const)
      for (const [name, nodes] of membersIn(source)[kind])
        for (const node of nodes) if (!merged[kind].get(name)?.push(node)) merged[kind].set(name, [node]);
  return merged;
});

/** Where the project mentions or declares a member of this name. */
export function membersNamed(name: string, kind: keyof MemberIndex, { program }: FileFacts): ts.Node[] {
  return projectMembers(program)[kind].get(name) ?? [];
}

function valueOf(declaration: ts.Node): ts.Expression | undefined {
  if (ts.isShorthandPropertyAssignment(declaration)) return declaration.name;
  if (ts.isExportAssignment(declaration)) return declaration.expression;
  if (ts.isBinaryExpression(declaration)) return declaration.right;
  const { parent } = declaration;
  if (ts.isPropertyAccessExpression(declaration) && ts.isBinaryExpression(parent)) return parent.right;
  return (declaration as Partial<ts.VariableDeclaration>).initializer;
}

function bodiesIn(declaration: ts.Node, file: FileFacts, seen: Set<ts.Node>): ts.FunctionLikeDeclaration[] {
  if (seen.has(declaration)) return [];
  seen.add(declaration);
  if (ts.isClassLike(declaration))
    return declaration.members.filter(ts.isConstructorDeclaration).filter(({ body }) => body);
  if (ts.isFunctionLike(declaration)) return "body" in declaration && declaration.body ? [declaration] : [];
  const value = valueOf(declaration);
  return value ? bodiesOf(value, file, seen) : [];
}

function bodiesOfType(type: ts.Type, file: FileFacts, seen: Set<ts.Node>): ts.FunctionLikeDeclaration[] {
  const signatures = (type.isUnion() ? type.types : [type]).flatMap((each) => each.getCallSignatures());
  return signatures.flatMap(({ declaration }) => (declaration ? bodiesIn(declaration, file, seen) : []));
}

/** A computed key may pick any function of a list or an object. */
function bodiesInTable(table: ts.Expression, file: FileFacts, seen: Set<ts.Node>): ts.FunctionLikeDeclaration[] {
  const type = file.checker.getTypeAtLocation(table).getNonNullableType();
  const item = type.getNumberIndexType();
  if (item) return bodiesOfType(item, file, seen);
  return type.getProperties().flatMap(({ valueDeclaration: node }) => (node ? bodiesIn(node, file, seen) : []));
}

/** The project's own functions that an expression may stand for. None means that it is out of sight. */
export function bodiesOf(
  expression: ts.Expression,
  file: FileFacts,
  seen = new Set<ts.Node>(),
): ts.FunctionLikeDeclaration[] {
  return alternativesOf(expression).flatMap((node) => {
    if (ts.isFunctionLike(node) || ts.isClassLike(node)) return bodiesIn(node, file, seen);
    if (ts.isCallExpression(node) && ts.isPropertyAccessExpression(node.expression) && calleeName(node) === "bind")
      return bodiesOf(node.expression.expression, file, seen);
    const name = lastName(node);
    if (name === undefined) return ts.isElementAccessExpression(node) ? bodiesInTable(node.expression, file, seen) : [];
    const found = ts.isIdentifier(node) ? file.variables.symbolOf(node) : file.checker.getSymbolAtLocation(node);
    const symbol = found && found.flags & ts.SymbolFlags.Alias ? file.checker.getAliasedSymbol(found) : found;
    const declarations = symbol?.declarations ?? [];
    if (declarations.some((each) => each.getSourceFile().isDeclarationFile)) return [];
    const own = declarations.flatMap((each) => bodiesIn(each, file, seen));
    // Behind an interface, or an object without a type, may be any member of that name.
    const isOpen = ts.isIdentifier(node)
      ? declarations.some(ts.isBindingElement)
      : declarations.length > 0 || !isBuiltInMethodName(name);
    if (own.length > 0 || !isOpen) return own;
    if (declarations.some(({ parent }) => ts.isArrayBindingPattern(parent)))
      return bodiesOfType(file.checker.getTypeAtLocation(node), file, seen);
    return membersNamed(name, "declarations", file).flatMap((each) => bodiesIn(each, file, seen));
  });
}

export function isBuiltInMethodName(name: string): boolean {
  return [Array, Map, Set, String, Promise, RegExp].some(({ prototype }) => name in prototype);
}

/** Writing a log line is taken neither to fail nor to be state that the program reads. */
export function isLogging(callee: ts.Expression): boolean {
  const holder = ts.isPropertyAccessExpression(callee) ? lastName(callee.expression) : undefined;
  return (
    /^(log|debug|trace|info|warn)$/.test(lastName(callee) ?? "") || /^#?_?(console|log)$|logger$/i.test(holder ?? "")
  );
}

/** The project's getters and setters that a property access runs. */
export function accessorsOf(node: ts.Node, { checker }: FileFacts): ts.AccessorDeclaration[] {
  const isTakenOut = ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent);
  const taken = isTakenOut
    ? checker.getTypeAtLocation(node.parent).getProperty((node.propertyName ?? node.name).getText())
    : undefined;
  const symbol = ts.isPropertyAccessExpression(node) ? checker.getSymbolAtLocation(node) : taken;
  return (symbol?.declarations ?? [])
    .filter(ts.isAccessor)
    .filter((accessor) => accessor.body && (ts.isGetAccessor(accessor) || isWritten(node)));
}
