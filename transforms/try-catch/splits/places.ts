import { cachedPer } from "../../../src/0-base/cached-per.js";
import { ts } from "../../../src/2-load/compiler/ts.js";
import { mayBeMissing } from "../../../src/3-analyse/semantics/certainty.js";
import { projectSources } from "../../../src/3-analyse/semantics/project-sources.js";
import { atRuntime } from "../../../src/3-analyse/syntax/expressions.js";
import { findAll } from "../../../src/3-analyse/syntax/tree.js";
import {
  isClassField,
  isData,
  isFixedName,
  isForeign,
  isLink,
  isSettled,
  nameOf,
  namesOfPath,
  pathOf,
  propertyOf,
  type Link,
} from "../narrowing/paths.js";
import type { Choices, TrySite } from "../site.js";

const locks = /^Object\.(freeze|seal|preventExtensions)$/;

/** The names of the properties of the objects that the project locks. Undefined stands for an object that may be any. */
const lockedNames = cachedPer((program: ts.Program): ReadonlySet<string | undefined> => {
  const checker = program.getTypeChecker();
  const types = projectSources(program)
    .filter(({ text }) => /\b(freeze|seal|preventExtensions)\b/.test(text))
    .flatMap((source) => findAll(source, ts.isCallExpression))
    .flatMap(({ expression, arguments: [value] }) =>
      value && locks.test(expression.getText()) ? atRuntime(value) : [],
    )
    .filter((value) => !ts.isArrayLiteralExpression(value) && value.getText() !== "{}")
    .map((value) => checker.getApparentType(checker.getTypeAtLocation(value)));
  return new Set(
    types.flatMap((type) =>
      type.getProperties().length > 0 ? type.getProperties().map(({ name }) => name) : [undefined],
    ),
  );
});

/** The class of a constructor or a method, and those that it extends. */
export function lineageOf(member: ts.Node, { file }: TrySite): ts.Declaration[] {
  const classes: ts.Declaration[] = [];
  let type: ts.Type | undefined = file.checker.getTypeAtLocation(member.parent);
  for (; type; type = type.getBaseTypes()?.[0]) classes.push(...(type.getSymbol()?.declarations ?? []));
  return classes;
}

/** Whether the target is a plain field that the constructor of its own class sets, which cannot throw. */
export function isOwnFieldInConstructor(target: ts.Expression, site: TrySite): target is Link {
  const { owner, file, statement } = site;
  if (!file.isTypeScript || !ts.isConstructorDeclaration(owner) || !ts.isPropertyAccessExpression(target)) return false;
  if (target.expression.kind !== ts.SyntaxKind.ThisKeyword || !isClassField(target, file)) return false;
  if (propertyOf(target, file)?.valueDeclaration?.parent !== owner.parent) return false;
  // Before super() has run there is no `this`; and a frozen object takes no assignment.
  const callsSuperLater = /\bsuper\s*\(/.test(file.source.text.slice(statement.pos, owner.end));
  return (
    !callsSuperLater &&
    !lineageOf(owner, site).some((node) =>
      /\b(freeze|seal|preventExtensions|defineProperty|Proxy)\b/i.test(node.getText()),
    )
  );
}

/** Whether the target is the same data property of the project before the thunk, in it and after it. */
export function isPlainPlace(target: Link, site: TrySite): boolean {
  const { file } = site;
  const path = pathOf(target);
  return (
    path !== undefined &&
    nameOf(target) !== undefined &&
    namesOfPath(path).every((name) => isFixedName(name, site)) &&
    path.links.slice(0, -1).every((link) => isData(link, "read", file) && isSettled(link, site)) &&
    isData(target, "write", file) &&
    !isForeign(target, file)
  );
}

/** Whether the block's last assignment, which is to a property, can be made just after the thunk instead. */
export function canStoreLater({ left, right }: ts.BinaryExpression, site: TrySite, { lift }: Choices): boolean {
  if (isOwnFieldInConstructor(left, site)) return true;
  const { file, owner, isAsync } = site;
  if (lift === "where-tidy" || !file.isChecked || !isLink(left) || !isPlainPlace(left, site)) return false;
  const locked = lockedNames(file.program);
  const isThis = left.expression.kind === ts.SyntaxKind.ThisKeyword;
  const isPresent = isThis ? !ts.isConstructorDeclaration(owner) : !mayBeMissing(left.expression, file);
  const isAsserted = findAll(left, (node) => ts.isNonNullExpression(node) || ts.isAssertionExpression(node)).length > 0;
  // Other tasks run between an async thunk and what follows it.
  const mayWait = !isAsync || ts.isAwaitExpression(atRuntime(right));
  return isPresent && !isAsserted && mayWait && !locked.has(undefined) && !locked.has(nameOf(left));
}

/** The type that a field is declared with, if its words mean the same at the site. */
export function writtenTypeOfField(target: ts.Expression, { file, owner }: TrySite): ts.TypeNode | undefined {
  const field = isLink(target) ? propertyOf(target, file)?.valueDeclaration : undefined;
  return field && ts.isPropertyDeclaration(field) && field.parent === owner.parent ? field.type : undefined;
}
