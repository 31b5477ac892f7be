import { ts } from "../../2-load/compiler/ts.js";
import { bodiesOf, calleeOf, membersNamed, type Call } from "../semantics/callees.js";
import { declarationOf } from "../semantics/certainty.js";
import type { FileFacts } from "../semantics/file-facts.js";
import { atRuntime, calleeName, lastName } from "../syntax/expressions.js";
import { findInOwnCode, hasModifier } from "../syntax/tree.js";
import { mentionsOf, storedFunctionsBehind } from "./stored-functions.js";

const listens = /^(on|once|(add|prepend)(Once|Event)?Listener|subscribe)$/;
const announces = /^(emit|publish|trigger|dispatch(Event)?)$/;

export function addsListener(step: ts.Node): step is ts.CallExpression {
  return ts.isCallExpression(step) && listens.test(calleeName(step) ?? "");
}

export function returnedBy({ body }: ts.FunctionLikeDeclaration): ts.Expression[] {
  if (!body || !ts.isBlock(body)) return body ? [body] : [];
  return findInOwnCode(body, ts.isReturnStatement).flatMap(({ expression }) => expression ?? []);
}

/** The class, and those of the project that it extends. */
function classesBehind(expression: ts.Node, file: FileFacts): ts.ClassLikeDeclaration[] {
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

function overrides(method: ts.MethodDeclaration, file: FileFacts): ts.Node[] {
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

function listenersOf(event: ts.Expression, file: FileFacts): ts.Node[] {
  if (ts.isNewExpression(event)) return event.arguments?.[0] ? listenersOf(event.arguments[0], file) : [];
  const name = ts.isStringLiteralLike(event) ? event.text : lastName(event);
  return (name ? mentionsOf(name, file) : []).flatMap(({ parent }) =>
    addsListener(parent) && parent.arguments[1] ? bodiesOf(parent.arguments[1], file) : [],
  );
}

/** The project's functions and field initialisers that a call may run, beyond those that its callee names. */
export function indirectRunsOf(call: Call, file: FileFacts): ts.Node[] {
  const callee = calleeOf(call);
  if (ts.isNewExpression(call)) return construction(callee, file);
  const [event] = ts.isCallExpression(call) && announces.test(lastName(callee) ?? "") ? call.arguments : [];
  const listeners = [...(event ? listenersOf(event, file) : []), ...storedFunctionsBehind(callee, file)];
  const declaration = declarationOf(callee, file);
  if (!declaration || declaration.getSourceFile().isDeclarationFile) return listeners;
  if (ts.isMethodDeclaration(declaration)) return [...listeners, ...overrides(declaration, file)];
  const value = (declaration as Partial<ts.VariableDeclaration>).initializer;
  const maker = value && atRuntime(value);
  return maker && ts.isCallExpression(maker) ? madeBy(maker, file) : listeners;
}
