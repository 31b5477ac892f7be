import { ts } from "../../../src/2-load/compiler/ts.js";
import { membersNamed } from "../../../src/3-analyse/semantics/callees.js";
import { assignmentIn, isAnonymousDefinition, isCallee, isWritten } from "../../../src/3-analyse/syntax/expressions.js";
import { canComplete, jumpsOutOf } from "../../../src/3-analyse/syntax/jumps.js";
import { ancestorsOf, findAll, ownerOf } from "../../../src/3-analyse/syntax/tree.js";
import { replace, type Code } from "../../../src/4-plan/edits/code.js";
import { camelCase, isReserved } from "../../../src/4-plan/edits/names.js";
import { isClassField, isLink, nameOf, propertyOf, type Link } from "../narrowing/paths.js";
import type { TrySite } from "../site.js";
import { jumpsIn, type Cut } from "../tail.js";
import { goesWithoutSaying } from "./declarations.js";
import { isOwnFieldInConstructor, lineageOf, writtenTypeOfField } from "./places.js";
import { noStores, type Stores } from "./store.js";

function isSelf(node: ts.Node): node is ts.Node {
  return node.kind === ts.SyntaxKind.ThisKeyword || node.kind === ts.SyntaxKind.SuperKeyword;
}

/** A call of a method that never mentions `this`, and that nothing in the project stands in for. */
function ignoresThis(callee: Link, { file }: TrySite): boolean {
  const method = propertyOf(callee, file)?.valueDeclaration;
  const name = nameOf(callee);
  if (!method || !name || !ts.isMethodDeclaration(method) || !method.body || ts.getDecorators(method)) return false;
  const mayOverride = (member: ts.Node): boolean =>
    member !== method && ts.isClassLike(member.parent) && member.parent.heritageClauses !== undefined;
  return (
    findAll(method, isSelf).length === 0 &&
    !membersNamed(name, "declarations", file).some(mayOverride) &&
    !membersNamed(name, "mentions", file).some(isWritten)
  );
}

/** Whether the code uses `this` only to reach data fields and such methods, and so shows the object to nobody. */
function keepsThisPrivate(code: ts.Node, end: number, site: TrySite): boolean {
  return findAll(code, isSelf).every((self) => {
    const { parent } = self;
    if (self.pos >= end || (ts.isCallExpression(parent) && self.kind === ts.SyntaxKind.SuperKeyword)) return true;
    const isNow = ownerOf(self) === code || ownerOf(self) === ownerOf(code);
    if (!isNow || !isLink(parent) || parent.expression !== self) return false;
    return isCallee(parent) ? ignoresThis(parent, site) : isClassField(parent, site.file);
  });
}

function isUnseenSoFar(site: TrySite): boolean {
  const { owner, block, file } = site;
  const isPrivate = (member: ts.ClassElement): boolean => {
    if (ts.isConstructorDeclaration(member))
      return keepsThisPrivate(member, member === owner ? block.end : Infinity, site);
    const value = ts.isPropertyDeclaration(member) ? member.initializer : undefined;
    // Nobody can call a function in a field without the object.
    return !value || ts.isFunctionLike(value) || keepsThisPrivate(value, Infinity, site);
  };
  return lineageOf(owner, site).every((node) =>
    node.getSourceFile().isDeclarationFile
      ? file.program.isSourceFileDefaultLibrary(node.getSourceFile()) ||
        ts.getNameOfDeclaration(node)?.getText() === "EventEmitter"
      : !ts.isClassLike(node) || node.members.every(isPrivate),
  );
}

function mentionsOf(field: string, nodes: readonly ts.Node[]): ts.PropertyAccessExpression[] {
  return nodes
    .flatMap((node) => findAll(node, ts.isPropertyAccessExpression))
    .filter((node) => node.getText() === field);
}

/** Whether the statement sets the field on every way to its end, before it reads it. */
function setsFirst(field: string, statement: ts.Statement | undefined): boolean {
  if (!statement) return false;
  const assignment = assignmentIn(statement);
  if (assignment) return assignment.left.getText() === field && mentionsOf(field, [assignment.right]).length === 0;
  if (ts.isIfStatement(statement)) {
    const branches = [statement.thenStatement, statement.elseStatement];
    return (
      mentionsOf(field, [statement.expression]).length === 0 && branches.every((branch) => setsFirst(field, branch))
    );
  }
  const isMentioning = (node: ts.Node): boolean => mentionsOf(field, [node]).length > 0;
  if (!isMentioning(statement)) return !canComplete(statement) && jumpsOutOf(statement).length === 0;
  return ts.isBlock(statement) && setsFirst(field, statement.statements.find(isMentioning));
}

/** Whether the handler drops the object, or sets all of the fields anew and in the same order. */
function handlerHides(fields: readonly string[], site: TrySite): boolean {
  const { handler, statement, owner } = site;
  if (ancestorsOf(statement, owner).some((node) => ts.isTryStatement(node) || ts.isIterationStatement(node, false)))
    return false;
  if (statement.finallyBlock && findAll(statement.finallyBlock, isSelf).length > 0) return false;
  if (findAll(handler, isSelf).length === 0) return !canComplete(handler) && jumpsOutOf(handler).length === 0;
  const last = Math.max(...fields.map((field) => mentionsOf(field, [handler])[0]?.end ?? Infinity));
  return (
    fields.every((field) => setsFirst(field, handler)) &&
    fieldsSetIn([handler]).slice(0, fields.length).join() === fields.join() &&
    jumpsOutOf(handler).every(({ pos }) => pos >= last) &&
    keepsThisPrivate(owner, last, site)
  );
}

function targetsIn(nodes: readonly ts.Node[]): ts.Expression[] {
  return nodes
    .flatMap((node) => findAll(node, isSelf))
    .map(({ parent }) => parent)
    .filter(isLink)
    .filter(isWritten);
}

function fieldsSetIn(nodes: readonly ts.Node[]): string[] {
  return [...new Set(targetsIn(nodes).map((target) => target.getText()))];
}

/**
 * A closure may not set a `readonly` field, nor counts as setting any. So the thunk works on variables, and the
 * constructor stores them afterwards, where nobody can have seen the object in between.
 */
export function deferredFields({ head }: Cut, site: TrySite, isWanted: boolean): Stores | undefined {
  const { owner, file, printer, block, statement } = site;
  const targets = ts.isConstructorDeclaration(owner) ? targetsIn(head) : [];
  const isReadonly = (target: ts.Expression): boolean => {
    const field = isLink(target) ? propertyOf(target, file)?.valueDeclaration : undefined;
    return field !== undefined && (ts.getCombinedModifierFlags(field) & ts.ModifierFlags.Readonly) !== 0;
  };
  if (!targets.some((target) => isWanted || isReadonly(target)) || jumpsIn(head, site).length > 0) return undefined;
  const fields = fieldsSetIn(head);
  const openingOf = (field: string): ts.Statement | undefined =>
    head.find((node) => mentionsOf(field, [node]).length > 0);
  // A function would take the variable's name.
  const isPlain = (target: ts.Expression): boolean =>
    isOwnFieldInConstructor(target, site) &&
    !(ts.isBinaryExpression(target.parent) && isAnonymousDefinition(target.parent.right));
  const isSpelledOtherwise = head
    .flatMap((node) => findAll(node, isSelf))
    .some(({ parent }) => !/^this\.#?[\w$]+$/.test(parent.getText()));
  if (isSpelledOtherwise || !targets.every(isPlain) || !fields.every((field) => setsFirst(field, openingOf(field))))
    return undefined;
  if (!isUnseenSoFar(site) || !handlerHides(fields, site)) return undefined;

  const stores: Stores = {
    ...noStores,
    stores: [],
    declarations: [],
    edits: [],
    renamed: new Set(fields.flatMap((field) => mentionsOf(field, head))),
  };
  const taken: string[] = [];
  for (const field of fields) {
    const mentions = mentionsOf(field, head);
    const first = mentions[0] as ts.PropertyAccessExpression;
    const word = camelCase(first.name.text) || "field";
    const name = file.names.fresh(
      [...(isReserved(word) ? [] : [word]), camelCase("new", word)],
      block,
      statement,
      taken,
    );
    taken.push(name);
    const written = writtenTypeOfField(first, site);
    const isOptional = (propertyOf(first, file)?.flags ?? 0) & ts.SymbolFlags.Optional;
    const type = written && !/\bany\b/.test(written.getText()) ? written : undefined;
    const opening = assignmentIn(openingOf(field));
    const opens = opening?.left === first && first.getStart() === openingOf(field)?.getStart();
    const isSaid = type && !isOptional && !(opens && goesWithoutSaying(type, opening.right, site));
    const annotation: Code = isSaid ? [": ", type.getText()] : "";
    const keyword = mentions.filter(isWritten).length > 1 ? "let " : "const ";
    if (!opens) stores.declarations.push(printer.statement("let ", name, annotation));
    stores.edits.push(
      ...mentions.map((node) => replace(node, opens && node === first ? [keyword, name, annotation] : name)),
    );
    stores.stores.push({ key: name, value: name, target: field, use: first });
  }
  return stores;
}
