import { ts } from "../../../2-load/compiler/ts.js";
import { assignmentIn, atRuntime, calleeName, withWrappers } from "../../syntax/expressions.js";
import { isScopedName } from "../../syntax/identifiers.js";
import { ancestorsOf } from "../../syntax/tree.js";
import { registryOf } from "../containers/api.js";
import { thisExpressionsOf } from "../this-uses.js";
import type { FileScan } from "../typed/file-scan.js";
import { scanValue } from "../typed/scan-values.js";
import type { TypeFlow } from "../typed/type-flow.js";
import { callSignaturesOf, checkerOf, isUntyped, parameterTypesOf } from "../typed/type-parts.js";
import { isOnlyInspected, symbolRead } from "./aliases.js";
import {
  isHandMade,
  isMockMember,
  isSetUp,
  makerNamed,
  makerOf,
  mockedIn,
  runnerCallOf,
  spiedMember,
} from "./mock-syntax.js";

/** The `fn()` calls or the signatures that an expression of a test is about. Empty for anything else. */
function subjectsOf(expression: ts.Expression, { file, graph, typeOf }: FileScan): ts.Node[] {
  const { checker } = file;
  const node = mockedIn(expression, checker);
  const named = symbolRead(node, file);
  const maker = ts.isCallExpression(node) ? node : makerNamed(named, checker);
  const call = maker && runnerCallOf(maker, checker);
  if (maker && call === "fn") return [maker];
  const spied = maker && call === "spyOn" ? spiedMember(maker, checker) : undefined;
  const behind = makerOf(spied?.valueDeclaration, checker);
  if (behind) return [behind];
  const member = spied ?? named;
  return graph
    .own(callSignaturesOf(member ? checker.getTypeOfSymbol(member) : typeOf(node)))
    .map(({ declaration }) => declaration);
}

/** Whether every later use of the mock function can be told from here. */
function staysInSight(node: ts.Node, checker: ts.TypeChecker): boolean {
  const use = withWrappers(node);
  const { parent } = use;
  if (ts.isExpressionStatement(parent) || isMockMember(parent) || isOnlyInspected(use)) return true;
  return runnerCallOf(parent, checker) === "mocked" || makerOf(parent, checker) !== undefined;
}

function scanSpy(call: ts.CallExpression, scan: FileScan): boolean {
  const { checker } = scan.file;
  const member = spiedMember(call, checker);
  if (!member) return false;
  const signatures = makerOf(member.valueDeclaration, checker) ? [] : callSignaturesOf(checker.getTypeOfSymbol(member));
  scan.flow.standIn(call, signatures);
  for (const facts of scan.graph.own(signatures)) facts.mentions.add(call.arguments[1] as ts.Node);
  return true;
}

/** Whether the set-up, or the log that is read, gives the test the object that the mock function is called on. */
function revealsReceiver({ name, parent }: ts.PropertyAccessExpression): boolean {
  if (name.text === "mock")
    return !ts.isPropertyAccessExpression(parent) || /^(contexts|instances)$/.test(parent.name.text);
  const [implementation] = /Implementation/.test(name.text) && ts.isCallExpression(parent) ? parent.arguments : [];
  return (
    implementation !== undefined && (!ts.isFunctionLike(implementation) || thisExpressionsOf(implementation).length > 0)
  );
}

function scanMockMember(access: ts.PropertyAccessExpression, scan: FileScan): void {
  const subjects = subjectsOf(access.expression, scan);
  for (const subject of subjects) scan.graph.doubles.of(subject).members.add(access);
  const mocked = mockedIn(access.expression, scan.file.checker);
  const declaration = symbolRead(mocked, scan.file)?.valueDeclaration;
  const maker = ts.isCallExpression(mocked) ? mocked : makerOf(declaration, scan.file.checker);
  const owner = ts.isPropertyAccessExpression(mocked)
    ? mocked.expression
    : maker && calleeName(maker) === "spyOn" && maker.arguments[0];
  if (owner && revealsReceiver(access))
    scan.flow.lose(scan.typeOf(atRuntime(owner)), "A mock function hands it to a test", access, "mocked");
  // Reached under another type, it may still be a double of any member of its name.
  if (
    subjects.length === 0 &&
    ts.isPropertyAccessExpression(mocked) &&
    (!declaration || scan.origins.isSource(declaration))
  )
    scan.graph.holdName(mocked.name.text, { reason: "mocked", what: "A mock of its name is set up", where: access });
}

function isMockValue(node: ts.Node, checker: ts.TypeChecker): node is ts.Expression {
  if (ts.isCallExpression(node)) return isSetUp(node) || /^(fn|spyOn|mocked)$/.test(runnerCallOf(node, checker) ?? "");
  const isRead =
    ts.isPropertyAccessExpression(node) ||
    (ts.isIdentifier(node) && isScopedName(node) && (node.parent as ts.NamedDeclaration).name !== node);
  return isRead && makerNamed(checker.getSymbolAtLocation(node), checker) !== undefined;
}

/** Records what the node does with mock functions. Returns whether that is all that it does. */
export function scanDouble(node: ts.Node, scan: FileScan): boolean {
  const {
    file: { checker },
    flow,
    graph,
    typeOf,
  } = scan;
  if (
    ts.isExpression(node) &&
    ts.isCallExpression(node.parent) &&
    calleeName(node.parent) === "expect" &&
    !isOnlyInspected(node) &&
    node.parent.expression !== node
  )
    graph.hold(callSignaturesOf(typeOf(node)), {
      reason: "passed-as-value",
      what: "A test's matcher may call it",
      where: node,
    });
  if (isMockMember(node) && runnerCallOf(node.parent, checker) === undefined) scanMockMember(node, scan);
  if (!isMockValue(node, checker)) return false;
  const call = runnerCallOf(node, checker);
  if (call === "spyOn" && !scanSpy(node as ts.CallExpression, scan)) return false;
  // `mocked(object)` keeps the object's own signatures in its type, so what is read from it is followed as usual.
  const isObject = call === "mocked" && callSignaturesOf(typeOf(node)).length === 0;
  if (!staysInSight(node, checker) && !isObject)
    for (const subject of subjectsOf(node, scan)) graph.doubles.of(subject).lostAt ??= node;
  if (!ts.isCallExpression(node)) return false;
  if (call === "fn" || isSetUp(node))
    for (const value of node.arguments) flow.lose(typeOf(value), "A mock function gets hold of it", value, "mocked");
  if (!ts.isAssertionExpression(node.parent)) scanValue(node, scan);
  return true;
}

/** A mock function that is read where `scanDouble` does not look, as in a pattern, may be set up or called unseen. */
export function scanStrayMock(node: ts.Node, member: ts.Symbol, { file, graph, hasMocks }: FileScan): void {
  const isFollowed = hasMocks && (ts.isIdentifier(node) || ts.isPropertyAccessExpression(node));
  const maker = !isFollowed && makerNamed(member, file.checker);
  if (maker) graph.doubles.of(maker).lostAt ??= node;
}

function takesArguments(implementation: ts.Expression | undefined): boolean {
  return implementation !== undefined && (!ts.isFunctionLike(implementation) || implementation.parameters.length > 0);
}

/** A test gets what a mock is called with and returns, through an implementation or from its log, and under no type. */
export function settleMockArguments(flow: TypeFlow): void {
  const { doubles } = flow.graph;
  for (const [maker, signatures] of doubles.all()) {
    const subjects = [maker, ...signatures.flatMap(({ declaration }) => declaration ?? [])];
    const reader = subjects
      .flatMap((subject) => [...doubles.of(subject).members])
      .find(
        ({ name, parent }) =>
          name.text === "mock" ||
          (/Implementation/.test(name.text) && ts.isCallExpression(parent) && takesArguments(parent.arguments[0])),
      );
    const where =
      calleeName(maker) === "fn" && takesArguments(maker.arguments[0]) ? maker : (reader ?? doubles.of(maker).lostAt);
    for (const signature of where ? signatures : [])
      for (const type of [
        signature.getReturnType(),
        ...parameterTypesOf(signature, checkerOf(signature.getReturnType())),
      ])
        flow.lose(type, "A mock function hands it to a test", where ?? maker, "mocked");
  }
}

/** A cast in a test that only passes a hand-made object off as the real thing, or a function as its mock. */
export function isDoublesCast(cast: ts.AssertionExpression, { file: { checker } }: FileScan): boolean {
  return isMockMember(withWrappers(cast).parent) || isHandMade(atRuntime(cast), checker);
}

/** What the cast's value really is goes to the type that it is given. */
export function scanDoublesCast(cast: ts.AssertionExpression, scan: FileScan): void {
  const outer = withWrappers(cast) as ts.Expression;
  if (isMockMember(outer.parent) || ancestorsOf(cast, outer.parent).some(ts.isAssertionExpression)) return;
  scan.flow.flow(scan.typeOf(atRuntime(cast)), scan.typeOf(cast), cast);
  // Anywhere else the `any` goes on, and the object is lost. A container's recipe is read from its code.
  const { parent } = outer;
  const isTaken =
    ts.isCallOrNewExpression(parent) ||
    ts.isPropertyAccessExpression(parent) ||
    assignmentIn(parent.parent as ts.Statement) === parent;
  if (
    isTaken ||
    ts.isVariableDeclaration(parent) ||
    ts.isReturnStatement(parent) ||
    !isUntyped(scan.file.checker.getTypeAtLocation(outer))
  )
    return;
  const registry = registryOf(scan.flow);
  registry.deferred.push(
    () => registry.understands(parent.parent) || scan.flow.lose(scan.typeOf(outer), "It is cast", cast),
  );
}
