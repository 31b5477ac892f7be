import { cachedPer } from "../../0-base/cached-per.js";
import { ts } from "../../2-load/compiler/ts.js";
import { atRuntime, isWritten, withWrappers } from "../syntax/expressions.js";
import { membersIn } from "../syntax/member-index.js";
import { findAll, ownerOf } from "../syntax/tree.js";
import { projectSources } from "./project-sources.js";

export function mayDefineThen(property: ts.ObjectLiteralElementLike): boolean {
  // A promise has `then` on its prototype, where a spread does not reach; a hand-made thenable may own it.
  if (ts.isSpreadAssignment(property)) return true;
  return ts.isComputedPropertyName(property.name) || ["then", "__proto__"].includes(property.name.text);
}

/** A proxy can answer to any name, whatever type it has. */
export function isProxy(node: ts.Node): node is ts.NewExpression {
  return ts.isNewExpression(node) && node.expression.getText() === "Proxy";
}

/** Whether the node may make an object with a `then`: by having one, by inheriting one, or by extending a promise. */
function mayMakeThenable(node: ts.Node): node is ts.Node {
  if (ts.isCallExpression(node)) return node.expression.getText() === "Object.assign";
  if (ts.isIntersectionTypeNode(node) || isProxy(node)) return true;
  if (ts.isObjectLiteralExpression(node)) return node.properties.some(mayDefineThen);
  if (!ts.isClassLike(node) && !ts.isInterfaceDeclaration(node)) return false;
  return (
    node.heritageClauses !== undefined || node.members.some(({ name }) => /^\W*then\W*$/.test(name?.getText() ?? ""))
  );
}

/** The object that is given a `then` where the name is mentioned. */
function receiverOfThen(mention: ts.Node): ts.Expression[] {
  const { parent } = mention;
  if (ts.isPropertyAccessExpression(mention)) return isWritten(mention) ? [mention.expression] : [];
  if (ts.isElementAccessExpression(parent)) return isWritten(parent) ? [parent.expression] : [];
  return ts.isCallExpression(parent) && parent.arguments[1] === mention ? parent.arguments.slice(0, 1) : [];
}

const makersIn = cachedPer((source: ts.SourceFile): ts.Node[] => findAll(source, mayMakeThenable));

/** The types under which a proxy is known: its target's, that of a cast or of its place, and a constructor's class. */
function typesOfProxy(proxy: ts.NewExpression, checker: ts.TypeChecker): ts.Type[] {
  const [value, owner] = [withWrappers(proxy) as ts.Expression, ownerOf(proxy)];
  const isInstance = ts.isConstructorDeclaration(owner) && ts.isReturnStatement(value.parent);
  const types = [proxy, value, ...(isInstance ? [owner.parent] : [])].map((node) => checker.getTypeAtLocation(node));
  return types.concat(checker.getContextualType(value)?.getNonNullableType() ?? []);
}

const thenableTypesOf = cachedPer((program: ts.Program): ts.Type[] => {
  const checker = program.getTypeChecker();
  const sources = projectSources(program);
  const indexes = sources.filter(({ text }) => text.includes("then")).map(membersIn);
  // A spread copies only a `then` that some object literal has as its own.
  const hasOwnThen = indexes.some(({ declarations }) => declarations.has("then"));
  const makers = sources.flatMap(makersIn);
  const declared = makers
    .filter((node) => hasOwnThen || !ts.isObjectLiteralExpression(node))
    .map((node) => checker.getTypeAtLocation(node))
    .map((type) => type.getConstructSignatures()[0]?.getReturnType() ?? type)
    .filter((type) => (type.isUnion() ? type.types : [type]).some((each) => each.getProperty("then")));
  const patched = indexes
    .flatMap(({ mentions }) => (mentions.get("then") ?? []).flatMap(receiverOfThen))
    .map((receiver) => checker.getApparentType(checker.getTypeAtLocation(atRuntime(receiver))));
  const hidden = [...patched, ...makers.filter(isProxy).flatMap((proxy) => typesOfProxy(proxy, checker))];
  return [...declared, ...hidden.filter((type) => type.getProperties().length > 0)];
});

function isGeneric(type: ts.Type): boolean {
  const isInGeneric = (node: ts.Node): boolean => (node as ts.ClassDeclaration).typeParameters !== undefined;
  const [declaration] = type.getSymbol()?.declarations ?? [];
  if (type.isIntersection()) return type.types.some(isGeneric);
  return !declaration?.getSourceFile().isDeclarationFile && ts.findAncestor(declaration, isInGeneric) !== undefined;
}

/** A type lists what its values have at least. A subclass, or any object of its shape, may add a `then`. */
export function fitsThenableOfProject(type: ts.Type, program: ts.Program): boolean {
  return thenableTypesOf(program).some((thenable) =>
    // Some instance of a generic type may fit, so there the names decide.
    isGeneric(thenable)
      ? type.getProperties().every(({ flags, name }) => flags & ts.SymbolFlags.Optional || thenable.getProperty(name))
      : program.getTypeChecker().isTypeAssignableTo(thenable, type),
  );
}
