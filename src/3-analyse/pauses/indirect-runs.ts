import { cachedPer } from "../../0-base/cached-per.js";
import { ts } from "../../2-load/compiler/ts.js";
import { bodiesOf, calleeOf, membersNamed, type Call } from "../semantics/callees.js";
import { constantValueOf, declarationOf } from "../semantics/certainty.js";
import type { FileFacts } from "../semantics/file-facts.js";
import { projectSources } from "../semantics/project-sources.js";
import { collectionFilledBy } from "../syntax/containers.js";
import { atRuntime, calleeName, isGenerator, lastName } from "../syntax/expressions.js";
import { findInOwnCode, hasModifier } from "../syntax/tree.js";
import { mentionsOf, valuesBehind } from "./stored-functions.js";

const listens = /^(on|once|(add|prepend)(Once|Event)?Listener|subscribe)$/;
const announces = /^(emit|publish|trigger|dispatch(Event)?)$/;

export function addsListener(step: ts.Node): step is ts.CallExpression {
  return ts.isCallExpression(step) && listens.test(calleeName(step) ?? "");
}

/** Whether the call adds its callback to a collection or to an event's listeners, or takes it out. */
export function onlyStores(call: Call): boolean {
  if (!ts.isCallExpression(call)) return false;
  const method = calleeName(call) ?? "";
  return listens.test(method) || /^(off|remove\w*Listener)$/.test(method) || collectionFilledBy(call) !== undefined;
}

export function returnedBy({ body }: ts.FunctionLikeDeclaration): ts.Expression[] {
  if (!body || !ts.isBlock(body)) return body ? [body] : [];
  return findInOwnCode(body, ts.isReturnStatement).flatMap(({ expression }) => expression ?? []);
}

/** The class, and those of the project that it extends. */
export function classesBehind(expression: ts.Node, file: FileFacts): ts.ClassLikeDeclaration[] {
  const classes = new Set<ts.ClassLikeDeclaration>();
  for (let node = declarationOf(expression, file); node && ts.isClassLike(node) && !classes.has(node);) {
    classes.add(node);
    const base = baseOf(node);
    node = base && declarationOf(base, file);
  }
  return [...classes];
}

function baseOf({ heritageClauses }: ts.ClassLikeDeclaration): ts.Expression | undefined {
  return heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0]?.expression;
}

function construction(callee: ts.Expression, file: FileFacts): ts.Node[] {
  return classesBehind(callee, file)
    .flatMap(({ members }) => [...members])
    .flatMap((member): ts.Node[] => {
      if (ts.isConstructorDeclaration(member)) return [member];
      const isField = ts.isPropertyDeclaration(member) && !hasModifier(member, ts.SyntaxKind.StaticKeyword);
      return isField && member.initializer && !ts.isFunctionLike(member.initializer) ? [member.initializer] : [];
    });
}

export function overrides(method: ts.MethodDeclaration, file: FileFacts): ts.Node[] {
  return membersNamed(method.name.getText(), "declarations", file).filter(({ parent }) => {
    const base = ts.isClassLike(parent) ? baseOf(parent) : undefined;
    return base !== undefined && classesBehind(base, file).some((each) => each === method.parent);
  });
}

/** A function that a call has made is one that the maker returns, and may run those that the maker was given. */
function madeBy(maker: ts.CallExpression, file: FileFacts): ts.Node[] {
  const values = [...bodiesOf(maker.expression, file).flatMap(returnedBy), ...maker.arguments];
  return values.flatMap((value) => bodiesOf(value, file));
}

/** Where the project names the event that this call has as its first argument. */
function mentionsOfEvent({ arguments: [value] }: ts.CallExpression, file: FileFacts): ts.Node[] {
  const event = value && ts.isNewExpression(value) ? value.arguments?.[0] : value;
  const name = event && (ts.isStringLiteralLike(event) ? event.text : lastName(event));
  return name ? mentionsOf(name, file) : [];
}

function isAnnouncement(node: ts.Node): node is ts.CallExpression {
  return ts.isCallExpression(node) && announces.test(lastName(calleeOf(node)) ?? "");
}

/** The calls that add a listener for the event that this call announces. */
export function subscriptionsTo(call: Call, file: FileFacts): ts.CallExpression[] {
  return (isAnnouncement(call) ? mentionsOfEvent(call, file) : []).map(({ parent }) => parent).filter(addsListener);
}

/** The calls that announce the event that this call listens for. */
export function announcementsTo(subscription: ts.CallExpression, file: FileFacts): ts.CallExpression[] {
  const aborts = (node: ts.Node): node is ts.CallExpression =>
    ts.isCallExpression(node) && calleeName(node) === "abort";
  return mentionsOfEvent(subscription, file)
    .map(({ parent }) => (ts.isNewExpression(parent) ? parent.parent : parent))
    .filter((node) => isAnnouncement(node) || aborts(node));
}

export function functionsBehind(callee: ts.Expression, file: FileFacts, withArguments = false): ts.Node[] {
  return valuesBehind(callee, file, withArguments).flatMap((value) => (value === callee ? [] : bodiesOf(value, file)));
}

/** The project's generator functions whose result the expression gives. */
export function generatorsBehind(expression: ts.Expression, file: FileFacts): ts.Node[] {
  const value = atRuntime(constantValueOf(declarationOf(atRuntime(expression), file)) ?? expression);
  return ts.isCallExpression(value) ? bodiesOf(value.expression, file).filter(isGenerator) : [];
}

const mentionsProxy = cachedPer((program: ts.Program): boolean =>
  projectSources(program).some(({ text }) => /\bnew\s+Proxy\b/.test(text)),
);

/** The methods that the language calls by itself. */
const implicitMembers = /^(toString|valueOf|toJSON|__@\w+@\d+)$/;

/** The project's functions that run unnamed when an object is used: conversions, iterators, getters, a proxy's traps. */
export function implicitRunsOf(object: ts.Expression, isWhole: boolean, file: FileFacts): ts.Node[] {
  const made = mentionsProxy(file.program) ? constantValueOf(declarationOf(atRuntime(object), file)) : undefined;
  const handler = made && ts.isNewExpression(made) && calleeName(made) === "Proxy" ? made.arguments?.[1] : undefined;
  const members = (value: ts.Node): ts.Symbol[] =>
    file.checker.getTypeAtLocation(value).getNonNullableType().getProperties();
  const isImplicit = ({ flags, name }: ts.Symbol): boolean =>
    (flags & ts.SymbolFlags.GetAccessor) !== 0 || implicitMembers.test(name);
  return [...(handler ? members(handler) : []), ...(isWhole ? members(object).filter(isImplicit) : [])].flatMap(
    ({ valueDeclaration: node }): ts.Node[] => {
      if (!node || node.getSourceFile().isDeclarationFile) return [];
      if (ts.isPropertyAssignment(node)) return bodiesOf(node.initializer, file);
      return (node as Partial<ts.MethodDeclaration>).body ? [node] : [];
    },
  );
}

/** The project's functions and field initialisers that a call may run, beyond those that its callee names. */
export function indirectRunsOf(call: Call, file: FileFacts): ts.Node[] {
  const callee = calleeOf(call);
  if (ts.isNewExpression(call)) return construction(callee, file);
  const listeners = [
    ...subscriptionsTo(call, file).flatMap(({ arguments: [, listener] }) => (listener ? bodiesOf(listener, file) : [])),
    ...functionsBehind(callee, file),
  ];
  const declaration = declarationOf(callee, file);
  if (!declaration || declaration.getSourceFile().isDeclarationFile) return listeners;
  if (ts.isMethodDeclaration(declaration)) return [...listeners, ...overrides(declaration, file)];
  const value = (declaration as Partial<ts.VariableDeclaration>).initializer;
  const maker = value && atRuntime(value);
  return maker && ts.isCallExpression(maker) ? madeBy(maker, file) : listeners;
}
