import { cachedPer } from "../../../0-base/cached-per.js";
import { frameworks } from "../../../0-frameworks/index.js";
import { ts } from "../../../2-load/compiler/ts.js";
import { constantValueOf } from "../../semantics/certainty.js";
import { atRuntime } from "../../syntax/expressions.js";
import { packageDeclaring } from "../typed/origins.js";

const runners = frameworks.flatMap(({ mockFunctions }) => mockFunctions ?? []);

/** Text without this makes no mock function, and sets none up. */
export const mockHint = /\b(jest|vi)\b|\.mock[A-Z]/;

/** `fn` for `vi.fn(…)`, if that is the test runner's own. */
export function runnerCallOf(node: ts.Node, checker: ts.TypeChecker): string | undefined {
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return undefined;
  const { expression: runner, name } = node.expression;
  const declaration = ts.isIdentifier(runner) ? checker.getSymbolAtLocation(name)?.declarations?.[0] : undefined;
  const library = declaration && packageDeclaring(declaration);
  return library && runners.some(({ packages, objects }) => packages.test(library) && objects.test(runner.getText()))
    ? name.text
    : undefined;
}

/** `.mockReturnValue`, `.mock` and their like, which only a mock function has. */
export function isMockMember(node: ts.Node): node is ts.PropertyAccessExpression {
  return (
    ts.isPropertyAccessExpression(node) && /^(mock([A-Z]\w*)?|getMock\w+|withImplementation)$/.test(node.name.text)
  );
}

/** The call that sets up a mock function, and gives it back. */
export function isSetUp(node: ts.Node): node is ts.CallExpression & { expression: ts.PropertyAccessExpression } {
  return ts.isCallExpression(node) && isMockMember(node.expression) && node.expression.name.text !== "mock";
}

/** The expression without the casts, `mocked(…)` and set-up calls around the function that it is about. */
export function mockedIn(expression: ts.Expression, checker: ts.TypeChecker): ts.Expression {
  const node = atRuntime(expression);
  if (isSetUp(node)) return mockedIn(node.expression.expression, checker);
  const [inner] = runnerCallOf(node, checker) === "mocked" ? (node as ts.CallExpression).arguments : [];
  return inner ? mockedIn(inner, checker) : node;
}

const mentionsMocks = cachedPer((source: ts.SourceFile): boolean => mockHint.test(source.text));

/** The `fn()` or `spyOn()` that made the value which a constant or a literal's property holds. */
export function makerOf(
  declaration: ts.Node | undefined,
  checker: ts.TypeChecker,
  depth = 0,
): ts.CallExpression | undefined {
  if (!declaration || depth > 4 || !mentionsMocks(declaration.getSourceFile())) return undefined;
  if (ts.isShorthandPropertyAssignment(declaration))
    return makerNamed(checker.getShorthandAssignmentValueSymbol(declaration), checker, depth + 1);
  const value = ts.isPropertyAssignment(declaration)
    ? declaration.initializer
    : constantValueOf(declaration as ts.Declaration);
  const mocked = value && mockedIn(value, checker);
  if (mocked && ts.isIdentifier(mocked)) return makerNamed(checker.getSymbolAtLocation(mocked), checker, depth + 1);
  return mocked && /^(fn|spyOn)$/.test(runnerCallOf(mocked, checker) ?? "") ? (mocked as ts.CallExpression) : undefined;
}

/** The same for a name, through any import. */
export function makerNamed(
  symbol: ts.Symbol | undefined,
  checker: ts.TypeChecker,
  depth = 0,
): ts.CallExpression | undefined {
  const named = symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  return makerOf(named?.valueDeclaration, checker, depth);
}

/** The member that `spyOn(object, "name")` replaces. */
export function spiedMember(
  { arguments: [object, name, accessor] }: ts.CallExpression,
  checker: ts.TypeChecker,
): ts.Symbol | undefined {
  if (!object || !name || accessor || !ts.isStringLiteralLike(name)) return undefined;
  return checker.getPropertyOfType(checker.getApparentType(checker.getTypeAtLocation(atRuntime(object))), name.text);
}

/** An object literal, or a constant that holds one: its type lists all that it has. */
export function isHandMade(value: ts.Expression, checker: ts.TypeChecker): boolean {
  const literal = ts.isIdentifier(value)
    ? constantValueOf(checker.getSymbolAtLocation(value)?.valueDeclaration)
    : value;
  return (
    literal !== undefined && ts.isObjectLiteralExpression(literal) && !literal.properties.some(ts.isSpreadAssignment)
  );
}
