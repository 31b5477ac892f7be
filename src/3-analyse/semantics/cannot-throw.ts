import { ts } from "../../2-load/compiler/ts.js";
import {
  atRuntime,
  isLogicalOperator,
  isPrimitiveLiteral,
  isUndefined,
  isUsingDeclaration,
} from "../syntax/expressions.js";
import { isVar } from "../syntax/identifiers.js";
import { isInitialisedAt, type Variable, type Variables } from "./variables.js";

const { SyntaxKind } = ts;

/**
 * Proves that code neither throws nor runs any other code, whatever values it meets. Types play no part:
 * a property read, a destructuring, a setter or an operator that converts its operand can all throw.
 */
export class CannotThrow {
  constructor(
    protected readonly variables: Variables,
    private readonly mayUse: (variable: Variable, access: "read" | "write") => boolean = () => true,
  ) {}

  statement(node: ts.Statement): boolean {
    if (ts.isBlock(node)) return node.statements.every((inner) => this.statement(inner));
    if (ts.isExpressionStatement(node)) return this.expression(node.expression);
    if (ts.isReturnStatement(node)) return !node.expression || this.expression(node.expression);
    if (ts.isIfStatement(node)) {
      const branches = node.elseStatement ? [node.thenStatement, node.elseStatement] : [node.thenStatement];
      return this.expression(node.expression) && branches.every((branch) => this.statement(branch));
    }
    if (ts.isVariableStatement(node)) {
      const list = node.declarationList;
      if (isVar(list) || isUsingDeclaration(list)) return false;
      return list.declarations.every(
        ({ name, initializer }) => ts.isIdentifier(name) && (!initializer || this.expression(initializer)),
      );
    }
    return ts.isBreakOrContinueStatement(node) || ts.isEmptyStatement(node);
  }

  expression(wrapped: ts.Expression): boolean {
    const node = atRuntime(wrapped);
    if (isPrimitiveLiteral(node) || isUndefined(node) || ts.isOmittedExpression(node)) return true;
    if (ts.isIdentifier(node)) return this.canAccess(node, "read");
    if (ts.isTypeOfExpression(node) || ts.isVoidExpression(node)) return this.expression(node.expression);
    if (ts.isPrefixUnaryExpression(node)) {
      return node.operator === SyntaxKind.ExclamationToken && this.expression(node.operand);
    }
    if (ts.isConditionalExpression(node)) return this.all([node.condition, node.whenTrue, node.whenFalse]);
    if (ts.isArrayLiteralExpression(node)) return this.all(node.elements);
    if (ts.isObjectLiteralExpression(node)) return node.properties.every((property) => this.property(property));
    return ts.isBinaryExpression(node) && this.binary(node);
  }

  /** Whether `target = …` is a plain store into a variable. */
  isAssignable(target: ts.Expression): target is ts.Identifier {
    return ts.isIdentifier(target) && this.canAccess(target, "write");
  }

  protected all(nodes: readonly ts.Expression[]): boolean {
    return nodes.every((node) => this.expression(node));
  }

  private canAccess(identifier: ts.Identifier, access: "read" | "write"): boolean {
    const variable = this.variables.of(identifier);
    if (!variable || (access === "write" && variable.kind === "const")) return false;
    // After an await, no derived value is being computed.
    const { parent } = identifier;
    const mayStore =
      access === "read" || (ts.isBinaryExpression(parent) && ts.isAwaitExpression(atRuntime(parent.right)));
    if (variable.reactivity === "computed" || (variable.reactivity === "state" && !mayStore)) return false;
    return isInitialisedAt(variable, identifier) && this.mayUse(variable, access);
  }

  private property(property: ts.ObjectLiteralElementLike): boolean {
    if (ts.isShorthandPropertyAssignment(property)) return this.expression(property.name);
    return (
      ts.isPropertyAssignment(property) &&
      !ts.isComputedPropertyName(property.name) &&
      this.expression(property.initializer)
    );
  }

  private binary({ left, operatorToken: { kind }, right }: ts.BinaryExpression): boolean {
    if (kind === SyntaxKind.EqualsToken) return this.isAssignable(left) && this.expression(right);
    const isStrict = kind === SyntaxKind.EqualsEqualsEqualsToken || kind === SyntaxKind.ExclamationEqualsEqualsToken;
    const isLoose = kind === SyntaxKind.EqualsEqualsToken || kind === SyntaxKind.ExclamationEqualsToken;
    // Comparing with null or undefined is the one loose comparison that converts nothing.
    const withNullish = [left, right].some((side) => side.kind === SyntaxKind.NullKeyword || isUndefined(side));
    return (isStrict || isLogicalOperator(kind) || (isLoose && withNullish)) && this.all([left, right]);
  }
}
