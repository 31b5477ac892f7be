import { ts } from "../../2-load/compiler/ts.js";
import { atRuntime, isAsync, isGenerator, isPrimitiveLiteral, isWritten } from "../syntax/expressions.js";
import { identifiersNamed } from "../syntax/identifiers.js";
import { findAll, hasModifier } from "../syntax/tree.js";
import { fits, tagOf, type Cases } from "./cases.js";
import {
  caseBuiltBy,
  functionsOf,
  isNamed,
  onlyParameterOf,
  onlyReturnedBy,
  onlyStatementOf,
  type PlainFunction,
} from "./module-functions.js";

// Each of these accepts a few exact forms. Whatever else a helper does, it is not taken to be harmless.

/** What the try block holds in its success: `return ok(x)`, or `const value = x; return ok(value)`. */
function valueOf({ statements }: ts.Block, { success }: Cases): ts.Expression | undefined {
  const built = caseBuiltBy(onlyReturnedBy(statements.at(-1)));
  if (!built || !fits(built, success) || statements.length > 2) return undefined;
  const [first] = statements;
  if (statements.length === 1) return built.held;
  const list = first && ts.isVariableStatement(first) ? first.declarationList : undefined;
  const [only, second] = list && !(list.flags & ts.NodeFlags.Using) ? list.declarations : [];
  return only && !second && isNamed(built.held, only.name.getText()) ? only.initializer : undefined;
}

/** Whether the function calls its argument, and gives back exactly what that returned or threw. */
export function isFaithfulGuard(guard: PlainFunction, cases: Cases): boolean {
  const statement = onlyStatementOf(guard.body);
  if (!statement || !ts.isTryStatement(statement) || statement.finallyBlock || isGenerator(guard)) return false;
  const { variableDeclaration: caught, block } = statement.catchClause ?? {};
  const failure = caseBuiltBy(onlyReturnedBy(block));
  // A cast of the error would pass its claim on to each handler.
  if (!caught || !failure || !fits(failure, cases.failure) || !ts.isIdentifier(failure.held)) return false;
  if (failure.held.text !== caught.name.getText() || caught.type?.kind === ts.SyntaxKind.AnyKeyword) return false;
  const value = valueOf(statement.tryBlock, cases);
  const call = `${isAsync(guard) ? "await " : ""}${onlyParameterOf(guard)}()`;
  return value !== undefined && atRuntime(value).getText() === call;
}

export function accessOf(subject: string, key: string): string {
  return /^\d/.test(key) ? `${subject}[${key}]` : `${subject}.${key}`;
}

/** Whether the function returns the value of the Result that it is given, or throws exactly the error. */
export function isFaithfulUnwrap(unwrap: PlainFunction, cases: Cases): boolean {
  const [name, tag] = [onlyParameterOf(unwrap), tagOf(cases)];
  const [branch, last, more] = unwrap.body && ts.isBlock(unwrap.body) ? unwrap.body.statements : [];
  if (!name || !tag || isAsync(unwrap) || isGenerator(unwrap) || !branch || !ts.isIfStatement(branch)) return false;
  if (more || (last && branch.elseStatement)) return false;
  const plain = (node: ts.Node | undefined): string | undefined =>
    onlyStatementOf(node)?.getText().replace(/;$/, "").replaceAll("'", '"');
  const flag = accessOf(name, tag);
  const sides = [
    { constant: cases.success.constants.get(tag), exit: `return ${accessOf(name, cases.success.key)}` },
    { constant: cases.failure.constants.get(tag), exit: `throw ${accessOf(name, cases.failure.key)}` },
  ];
  return sides.some(({ constant, exit }, index) => {
    const other = sides[1 - index];
    const isFlag = [constant, other?.constant].sort().join() === "false,true";
    const tests = [`${flag} === ${constant}`, `${flag} !== ${other?.constant}`];
    if (isFlag) tests.push(constant === "true" ? flag : `!${flag}`);
    return (
      tests.includes(plain(branch.expression) ?? "") &&
      plain(branch.thenStatement) === exit &&
      plain(last ?? branch.elseStatement) === other?.exit
    );
  });
}

function isInertValue(expression: ts.Expression): boolean {
  const node = atRuntime(expression);
  if (!ts.isObjectLiteralExpression(node))
    return ts.isFunctionLike(node) || ts.isIdentifier(node) || isPrimitiveLiteral(node);
  return node.properties.every(
    (each) =>
      each.name && ts.isIdentifier(each.name) && (!ts.isPropertyAssignment(each) || isInertValue(each.initializer)),
  );
}

function isInert(statement: ts.Statement): boolean {
  if (ts.isImportDeclaration(statement)) return statement.importClause?.phaseModifier === ts.SyntaxKind.TypeKeyword;
  if (ts.isExportDeclaration(statement)) return statement.isTypeOnly || !statement.moduleSpecifier;
  if (ts.isVariableStatement(statement))
    return statement.declarationList.declarations.every(
      ({ name, initializer }) => ts.isIdentifier(name) && initializer && isInertValue(initializer),
    );
  if (ts.isClassDeclaration(statement))
    return (
      findAll(statement, ts.isDecorator).length === 0 &&
      (statement.heritageClauses ?? []).every(({ types }) => types.every((each) => isInertValue(each.expression))) &&
      statement.members.every(
        (each) =>
          ts.isConstructorDeclaration(each) ||
          (each.name && !ts.isComputedPropertyName(each.name) && !hasModifier(each, ts.SyntaxKind.StaticKeyword)),
      )
    );
  return (
    ts.isFunctionDeclaration(statement) || ts.isTypeAliasDeclaration(statement) || ts.isInterfaceDeclaration(statement)
  );
}

/** Whether importing the module runs nothing, and its functions stay what they are. */
export function onlyDeclares(source: ts.SourceFile): boolean {
  const isReplaced = (path: string): boolean =>
    identifiersNamed(path.replace(/\..*/, ""), source).some(
      (name) => isWritten(name) || (ts.isPropertyAccessExpression(name.parent) && isWritten(name.parent)),
    );
  return source.statements.every(isInert) && ![...functionsOf(source).keys()].some(isReplaced);
}
