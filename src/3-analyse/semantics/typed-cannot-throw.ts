import { ts } from "../../2-load/compiler/ts.js";
import {
  alternativesOf,
  atRuntime,
  isAssignmentOperator,
  isIncrement,
  isWritten,
  withoutParentheses,
} from "../syntax/expressions.js";
import { identifiersNamed } from "../syntax/identifiers.js";
import { CannotThrow } from "./cannot-throw.js";
import { constantValueOf, declarationOf } from "./certainty.js";
import type { FileFacts } from "./file-facts.js";
import { membersOf } from "./thenables.js";
import { runsOnlyAfter, type Variable } from "./variables.js";

const { SyntaxKind, TypeFlags } = ts;

/** Built-ins that accept any strings, numbers and booleans. */
const totalFunctions =
  /^(String|Number|Boolean|parseInt|parseFloat|isNaN|isFinite|Number\.(is\w+|parse\w+)|Math\.(?!sumPrecise)\w+|Array\.isArray|Object\.is|Date\.now)$/;
const builtInErrors = /^(|Type|Range|Syntax|Reference|Eval|URI)Error$/;
const plainOperand =
  TypeFlags.StringLike | TypeFlags.NumberLike | TypeFlags.BooleanLike | TypeFlags.Null | TypeFlags.Undefined;

/** A `declare`d name, such as a bundler's constant or a browser's function, need not exist when the code runs. */
function isOnlyPromised(name: ts.Identifier, { variables }: FileFacts): boolean {
  return (variables.symbolOf(name)?.declarations ?? []).some(
    (node) => node.getSourceFile().isDeclarationFile || ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Ambient,
  );
}

/** An `any` and a cast fit a type whatever they really hold, and so does a variable that was set from one. */
function isTypedOnTrust(value: ts.Expression, facts: FileFacts, seen = new Set<ts.Node>()): boolean {
  return alternativesOf(value, withoutParentheses).some((node) => {
    if (ts.isNonNullExpression(node) || ts.isSatisfiesExpression(node))
      return isTypedOnTrust(node.expression, facts, seen);
    if (ts.isAssertionExpression(node) && !ts.isConstTypeReference(node.type)) return true;
    if (facts.checker.getTypeAtLocation(atRuntime(node)).flags & TypeFlags.Any) return true;
    const declaration = facts.variables.of(node)?.declaration;
    const root =
      declaration && ts.isBindingElement(declaration) ? ts.walkUpBindingElementsAndPatterns(declaration) : declaration;
    return (
      root?.initializer !== undefined && !seen.has(root) && isTypedOnTrust(root.initializer, facts, seen.add(root))
    );
  });
}

export function hasCheckedType(value: ts.Expression, facts: FileFacts): boolean {
  return facts.isChecked && !isTypedOnTrust(value, facts);
}

/**
 * Proves more than `CannotThrow`, for checked TypeScript: it knows functions, imports, error classes and a few
 * built-ins, and believes a `string` or a `number` to be no symbol or object. A property read still can throw.
 */
export class TypedCannotThrow extends CannotThrow {
  private readonly beingBuilt = new Set<ts.ClassDeclaration>();

  constructor(
    private readonly facts: FileFacts,
    private readonly isKnownSafe: (node: ts.Node) => boolean,
    mayUse?: (variable: Variable, access: "read" | "write") => boolean,
  ) {
    super(facts.variables, mayUse);
  }

  override statement(node: ts.Statement): boolean {
    if (ts.isThrowStatement(node)) return this.isKnownSafe(node) && this.expression(node.expression);
    if (!ts.isSwitchStatement(node)) return super.statement(node);
    const isSafe = (clause: ts.CaseOrDefaultClause): boolean =>
      (ts.isDefaultClause(clause) || this.expression(clause.expression)) &&
      clause.statements.every((inner) => this.statement(inner));
    return this.expression(node.expression) && node.caseBlock.clauses.every(isSafe);
  }

  override expression(wrapped: ts.Expression): boolean {
    const node = atRuntime(wrapped);
    if (this.isKnownSafe(node) || super.expression(node)) return true;
    if (node.kind === SyntaxKind.ThisKeyword || ts.isArrowFunction(node) || ts.isFunctionExpression(node)) return true;
    if (ts.isIdentifier(node)) return this.isConstantName(node);
    if (ts.isPropertyAccessExpression(node)) return this.isConstantMember(node);
    if (ts.isTemplateExpression(node))
      return node.templateSpans.every(({ expression }) => this.isPlainOperand(expression));
    if (ts.isPrefixUnaryExpression(node)) return this.isPlainOperand(node.operand) && !isIncrement(node);
    if (ts.isBinaryExpression(node)) {
      const { kind } = node.operatorToken;
      const isPlain =
        !isAssignmentOperator(kind) && kind !== SyntaxKind.InKeyword && kind !== SyntaxKind.InstanceOfKeyword;
      return (
        isPlain && !this.isSettledByBase(kind) && this.isPlainOperand(node.left) && this.isPlainOperand(node.right)
      );
    }
    if (ts.isCallExpression(node))
      return (
        this.isBuiltIn(node.expression, totalFunctions) && node.arguments.every((each) => this.isPlainOperand(each))
      );
    return ts.isNewExpression(node) && this.constructsError(node.expression, node.arguments ?? []);
  }

  isPlainOperand(node: ts.Expression): boolean {
    const type = this.facts.checker.getTypeAtLocation(atRuntime(node));
    const isTrusted = (this.facts.isTypeScript && this.facts.isChecked) || ts.isLiteralExpression(node);
    return isTrusted && membersOf(type).every(({ flags }) => flags & plainOperand) && this.expression(node);
  }

  /** Looking again at what `CannotThrow` has refused would double the work at each level of a long chain. */
  private isSettledByBase(kind: ts.SyntaxKind): boolean {
    return [SyntaxKind.AmpersandAmpersandToken, SyntaxKind.BarBarToken, SyntaxKind.QuestionQuestionToken].includes(
      kind,
    );
  }

  private isBuiltIn(callee: ts.Expression, names: RegExp): boolean {
    const root = ts.isPropertyAccessExpression(callee) ? callee.expression : callee;
    return ts.isIdentifier(root) && names.test(callee.getText()) && this.facts.variables.isBuiltIn(root);
  }

  private isConstantName(name: ts.Identifier): boolean {
    if (this.facts.variables.of(name)) return false;
    if (this.isBuiltIn(name, /^(NaN|Infinity|String|Number|Boolean|Error|Map|Set|URL|Date|BigInt)$/)) return true;
    const declaration = declarationOf(name, this.facts);
    if (!declaration || isOnlyPromised(name, this.facts)) return false;
    if (ts.isSourceFile(declaration)) return true;
    if (ts.isFunctionDeclaration(declaration))
      return !identifiersNamed(declaration.name?.text ?? "", declaration.getSourceFile()).some(isWritten);
    const isConstant =
      ts.isClassDeclaration(declaration) ||
      ts.isEnumDeclaration(declaration) ||
      (ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const) !== 0;
    const isImported = declaration.getSourceFile() !== name.getSourceFile();
    return isConstant && (isImported || runsOnlyAfter(declaration, name, declaration.parent));
  }

  private isConstantMember(node: ts.PropertyAccessExpression): boolean {
    if (this.isBuiltIn(node, /^(Math|JSON|Number|Object|Array|Promise|console)\.\w+$/)) return true;
    const [member, holder] = [declarationOf(node, this.facts), declarationOf(node.expression, this.facts)];
    if (!member) return false;
    if (ts.isEnumMember(member) || (holder && ts.isSourceFile(holder) && ts.isFunctionDeclaration(member)))
      return this.expression(node.expression);
    const created = constantValueOf(holder);
    const isFresh = created !== undefined && (ts.isArrayLiteralExpression(created) || ts.isNewExpression(created));
    return (
      (ts.isMethodDeclaration(member) || ts.isMethodSignature(member)) && isFresh && this.expression(node.expression)
    );
  }

  private constructsError(callee: ts.Expression, values: readonly ts.Expression[]): boolean {
    const [message, options, ...rest] = values;
    const isPlainCall =
      (!message || this.isPlainOperand(message)) &&
      (!options || (ts.isObjectLiteralExpression(options) && this.expression(options))) &&
      rest.length === 0;
    if (this.isBuiltIn(callee, builtInErrors)) return isPlainCall;
    const declaration = declarationOf(callee, this.facts);
    if (!declaration || !ts.isClassDeclaration(declaration) || declaration.getSourceFile().isDeclarationFile)
      return false;
    if (ts.getDecorators(declaration) || !(ts.isHeritageClause(callee.parent.parent) || this.expression(callee)))
      return false;
    // An error that builds another of its own class may never finish.
    if (this.beingBuilt.has(declaration)) return false;
    this.beingBuilt.add(declaration);
    const isSafe = this.buildsQuietly(declaration, values);
    this.beingBuilt.delete(declaration);
    return isSafe;
  }

  private buildsQuietly(declaration: ts.ClassDeclaration, values: readonly ts.Expression[]): boolean {
    const base = declaration.heritageClauses?.find(({ token }) => token === SyntaxKind.ExtendsKeyword)?.types[0]
      ?.expression;
    const fields = declaration.members.filter(ts.isPropertyDeclaration).flatMap(({ initializer }) => initializer ?? []);
    if (!base || !this.all(fields) || declaration.members.some(ts.isAccessor)) return false;
    const constructor = declaration.members.find(ts.isConstructorDeclaration);
    if (!constructor) return this.constructsError(base, values);
    const isTyped = values.every((value) => !isTypedOnTrust(value, this.facts));
    return (
      isTyped &&
      this.all(values) &&
      this.parameters(constructor) &&
      (constructor.body?.statements.every((node) => this.setsUp(node, base)) ?? false)
    );
  }

  parameters({ parameters }: ts.SignatureDeclaration): boolean {
    return parameters.every(
      ({ name, initializer }) => ts.isIdentifier(name) && (!initializer || this.expression(initializer)),
    );
  }

  /** `super(message)`, or `this.name = "…"`. */
  private setsUp(statement: ts.Statement, base: ts.Expression): boolean {
    const node = ts.isExpressionStatement(statement) ? statement.expression : undefined;
    if (node && ts.isCallExpression(node))
      return node.expression.kind === SyntaxKind.SuperKeyword && this.constructsError(base, node.arguments);
    if (!node || !ts.isBinaryExpression(node) || node.operatorToken.kind !== SyntaxKind.EqualsToken) return false;
    return (
      ts.isPropertyAccessExpression(node.left) &&
      node.left.expression.kind === SyntaxKind.ThisKeyword &&
      this.expression(node.right)
    );
  }
}
