import { cachedPer } from "../../0-base/cached-per.js";
import { ts } from "../../2-load/compiler/ts.js";
import { conditionalAssignments } from "../syntax/evaluation-order.js";
import {
  atRuntime,
  isAssignmentOperator,
  isLogicalOperator,
  isUsingDeclaration,
  suspends,
} from "../syntax/expressions.js";
import { isScopedName } from "../syntax/identifiers.js";
import { targetOf, type Jump } from "../syntax/jumps.js";
import { isClosure } from "../syntax/tree.js";

/** One thing that a function's own code does. */
export interface Point {
  node: ts.Node;
  /** At a `pause` other tasks may run. A `junction` does nothing. */
  kind: "entry" | "step" | "pause" | "junction";
  /** Control comes here only if `node` throws. */
  isFailure?: boolean;
  next: Point[];
  previous: Point[];
}

/** A way out of a try block that has a catch clause. */
export interface Exit {
  block: ts.Block;
  /** What may throw, the jump, or the block itself where it runs to its end. */
  origin: ts.Node;
  point: Point;
}

export interface FlowGraph {
  entry: Point;
  exits: Exit[];
}

type Way = Jump | "throw";
type Frame =
  | { kind: "catch"; block: ts.Block; caught: Point[] }
  | { kind: "finally"; entering: Point[]; ways: Set<Way> }
  | { kind: "target"; node: ts.Node; breaks: Point[]; continues: Point[] };

function link(from: readonly Point[], to: Point): void {
  for (const point of new Set(from)) {
    point.next.push(to);
    to.previous.push(point);
  }
}

/** Follows the code in the order that it runs. Every branch counts as possible. */
class GraphBuilder implements FlowGraph {
  readonly entry: Point;
  readonly exits: Exit[] = [];
  private readonly frames: Frame[] = [];
  /** The points that control may have just passed. */
  private open: Point[] = [];

  constructor(owner: ts.Node) {
    this.entry = this.add(owner, "entry");
    for (const parameter of (owner as Partial<ts.SignatureDeclaration>).parameters ?? []) this.parameter(parameter);
    this.visit((owner as ts.FunctionLikeDeclaration).body ?? owner);
  }

  private parameter({ initializer, name }: ts.ParameterDeclaration): void {
    this.maybe(() => this.visit(initializer));
    if (!ts.isIdentifier(name)) this.visit(name);
  }

  private add(node: ts.Node, kind: Point["kind"]): Point {
    const point: Point = { node, kind, next: [], previous: [] };
    link(this.open, point);
    this.open = [point];
    return point;
  }

  private step(node: ts.Node, kind: "step" | "pause" = "step"): void {
    this.add(node, kind);
    if (!ts.isIdentifier(node) && !ts.isFunctionLike(node)) this.leave("throw", node);
  }

  private leave(way: Way, origin: ts.Node): void {
    let from = this.open;
    const target = way !== "throw" && !ts.isReturnStatement(way) ? targetOf(way) : undefined;
    for (const frame of this.frames.toReversed()) {
      if (frame.kind === "finally") {
        frame.ways.add(way);
        return void frame.entering.push(...from);
      }
      if (frame.kind === "catch") {
        const point: Point = { node: origin, kind: "junction", isFailure: way === "throw", next: [], previous: [] };
        link(from, point);
        this.exits.push({ block: frame.block, origin, point });
        if (way === "throw") return void frame.caught.push(point);
        from = [point];
      } else if (way !== "throw" && frame.node === target) {
        return void (ts.isBreakStatement(way) ? frame.breaks : frame.continues).push(...from);
      }
    }
  }

  private within<F extends Frame>(frame: F, run: (frame: F) => void): F {
    this.frames.push(frame);
    run(frame);
    this.frames.pop();
    return frame;
  }

  private breakable(node: ts.Node, run: (frame: Frame & { kind: "target" }) => void): void {
    const { breaks } = this.within<Frame & { kind: "target" }>(
      { kind: "target", node, breaks: [], continues: [] },
      run,
    );
    this.open = [...this.open, ...breaks];
  }

  private either(...branches: (() => void)[]): void {
    const start = this.open;
    const ends = branches.flatMap((branch) => {
      this.open = start;
      branch();
      return this.open;
    });
    this.open = [...new Set(ends)];
  }

  private maybe(branch: () => void): void {
    this.either(branch, () => undefined);
  }

  private visit(node: ts.Node | undefined): void {
    if (!node || (ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node))) return;
    if (isClosure(node)) return this.step(node);
    if (ts.isBlock(node) || ts.isSourceFile(node)) return this.statements(node.statements, node);
    if (ts.isTryStatement(node)) return this.tryStatement(node);
    if (ts.isIterationStatement(node, false)) return this.loop(node);
    if (ts.isSwitchStatement(node)) return this.switchStatement(node);
    if (ts.isLabeledStatement(node)) return this.breakable(node, () => this.visit(node.statement));
    if (ts.isBinaryExpression(node)) return this.binary(node);
    if (ts.isIfStatement(node)) return this.choice(node.expression, node.thenStatement, node.elseStatement);
    if (ts.isConditionalExpression(node)) return this.choice(node.condition, node.whenTrue, node.whenFalse);
    if (ts.isVariableDeclaration(node) || ts.isBindingElement(node)) {
      if (ts.isBindingElement(node)) {
        this.step(node);
        this.maybe(() => this.visit(node.initializer));
      } else this.visit(node.initializer);
      return ts.isIdentifier(node.name) ? undefined : this.visit(node.name);
    }
    const children = (): void => void ts.forEachChild(node, (child) => this.visit(child));
    if (ts.isOptionalChain(node)) this.maybe(children);
    else children();
    if (ts.isThrowStatement(node) || ts.isReturnStatement(node) || ts.isBreakOrContinueStatement(node)) {
      this.leave(ts.isThrowStatement(node) ? "throw" : node, node);
      this.open = [];
    } else if (ts.isAwaitExpression(node) || ts.isYieldExpression(node)) this.step(node, "pause");
    else if (isStep(node)) this.step(node);
  }

  /** What follows a `using` is like a try block, whose `finally` disposes of the resources. */
  private statements(statements: readonly ts.Statement[], holder: ts.Node): void {
    for (const [index, statement] of statements.entries()) {
      this.visit(statement);
      const list = ts.isVariableStatement(statement) ? statement.declarationList : undefined;
      if (!list || !isUsingDeclaration(list)) continue;
      const dispose = (): void =>
        list.declarations.forEach((each) => this.step(each, suspends(list) ? "pause" : "step"));
      return this.withCleanup(() => this.statements(statements.slice(index + 1), holder), dispose, holder);
    }
  }

  private choice(test: ts.Node, whenTrue: ts.Node, whenFalse: ts.Node | undefined): void {
    this.visit(test);
    this.either(
      () => this.visit(whenTrue),
      () => this.visit(whenFalse),
    );
  }

  private binary(node: ts.BinaryExpression): void {
    const { left, right } = node;
    const { kind } = node.operatorToken;
    const target = atRuntime(left);
    const isMember = ts.isPropertyAccessExpression(target) || ts.isElementAccessExpression(target);
    if (kind === ts.SyntaxKind.EqualsToken && isMember) ts.forEachChild(target, (child) => this.visit(child));
    else if (kind !== ts.SyntaxKind.EqualsToken) this.visit(left);
    const rest = (): void => {
      this.visit(right);
      if (!isAssignmentOperator(kind)) return;
      if (isMember) this.step(target);
      else this.visit(target);
    };
    if (isLogicalOperator(kind) || conditionalAssignments.includes(kind)) this.maybe(rest);
    else rest();
    if (isStep(node)) this.step(node);
  }

  private loop(node: ts.IterationStatement): void {
    const { initializer, condition, incrementor, expression } = node as Partial<
      Pick<ts.ForStatement, "initializer" | "condition" | "incrementor"> & Pick<ts.WhileStatement, "expression">
    >;
    const isEach = ts.isForOfStatement(node) || ts.isForInStatement(node);
    const test = isEach ? undefined : (condition ?? expression);
    this.visit(isEach ? expression : initializer);
    this.breakable(node, ({ continues }) => {
      const head = this.add(node, "junction");
      const body = (): void => {
        if (isEach) this.visit(initializer);
        this.visit(node.statement);
        this.open = [...this.open, ...continues];
        this.visit(incrementor);
      };
      if (ts.isDoStatement(node)) body();
      if (isEach) this.step(node, ts.isForOfStatement(node) && node.awaitModifier ? "pause" : "step");
      this.visit(test);
      const ends = isEach || (test && test.kind !== ts.SyntaxKind.TrueKeyword) ? this.open : [];
      if (!ts.isDoStatement(node)) body();
      link(this.open, head);
      this.open = ends;
    });
  }

  private switchStatement(node: ts.SwitchStatement): void {
    const { clauses } = node.caseBlock;
    this.visit(node.expression);
    for (const clause of clauses) if (ts.isCaseClause(clause)) this.maybe(() => this.visit(clause.expression));
    const tested = this.open;
    this.breakable(node, () => {
      for (const clause of clauses) {
        this.open = [...this.open, ...tested];
        for (const statement of clause.statements) this.visit(statement);
      }
      if (!clauses.some(ts.isDefaultClause)) this.open = [...this.open, ...tested];
    });
  }

  private tryStatement({ tryBlock: block, catchClause, finallyBlock }: ts.TryStatement): void {
    const guarded = (): void => {
      if (!catchClause) return this.visit(block);
      const { caught } = this.within({ kind: "catch", block, caught: [] as Point[] }, () => this.visit(block));
      const point = this.add(block, "junction");
      if (point.previous.length > 0) this.exits.push({ block, origin: block, point });
      this.open = caught;
      this.visit(catchClause);
      this.open = [...this.open, ...(point.previous.length > 0 ? [point] : [])];
    };
    if (!finallyBlock) return guarded();
    this.withCleanup(guarded, () => this.visit(finallyBlock), finallyBlock);
  }

  private withCleanup(guarded: () => void, cleanUp: () => void, origin: ts.Node): void {
    const { entering, ways } = this.within({ kind: "finally", entering: [] as Point[], ways: new Set<Way>() }, guarded);
    const completes = this.open.length > 0;
    this.open = [...this.open, ...entering];
    cleanUp();
    for (const way of ways) this.leave(way, origin);
    if (!completes) this.open = [];
  }
}

/** `in` looks into an object, and a division of bigints can fail. */
const failingOperators = [ts.SyntaxKind.InKeyword, ts.SyntaxKind.SlashToken, ts.SyntaxKind.PercentToken];

/** As a step, the declaration of a `using` stands for its disposal. */
export function isResource(node: ts.Node): node is ts.VariableDeclaration {
  return ts.isVariableDeclaration(node) && isUsingDeclaration(node.parent);
}

/** `({ a } = b)` and `[a] = b`. */
export function takesApart({ left, operatorToken }: ts.BinaryExpression): boolean {
  const isPattern = ts.isObjectLiteralExpression(left) || ts.isArrayLiteralExpression(left);
  return isPattern && operatorToken.kind === ts.SyntaxKind.EqualsToken;
}

/** What can touch state, run other code or throw. */
export function isStep(node: ts.Node): boolean {
  if (ts.isIdentifier(node)) return isScopedName(node);
  if (ts.isBinaryExpression(node)) return failingOperators.includes(node.operatorToken.kind) || takesApart(node);
  return (
    ts.isTemplateSpan(node) ||
    ts.isSpreadAssignment(node) ||
    ts.isPropertyAccessExpression(node) ||
    ts.isElementAccessExpression(node) ||
    ts.isCallOrNewExpression(node) ||
    ts.isTaggedTemplateExpression(node) ||
    ts.isSpreadElement(node) ||
    ts.isBindingElement(node)
  );
}

export const flowGraphOf = cachedPer((owner: ts.Node): FlowGraph => new GraphBuilder(owner));

/** The points that run in the same turn as `start`, before it or after it, by way of those that `canPass`. */
export function sameTurn(
  start: Point,
  direction: "previous" | "next",
  canPass: (point: Point) => boolean = () => true,
): Point[] {
  const found = new Set([start]);
  for (const point of found) {
    for (const other of point[direction])
      if (other.kind !== "pause" && !found.has(other) && canPass(other)) found.add(other);
  }
  return [...found];
}

export function stepsAmong(points: readonly Point[]): ts.Node[] {
  return points.filter(({ kind }) => kind === "step").map(({ node }) => node);
}
