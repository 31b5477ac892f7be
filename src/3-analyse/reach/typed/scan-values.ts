import { ts } from "../../../2-load/compiler/ts.js";
import { constantValueOf } from "../../semantics/certainty.js";
import { membersOf } from "../../semantics/thenables.js";
import {
  atRuntime,
  isAssignmentOperator,
  isAsync,
  isGenerator,
  isLogicalOperator,
  isWritten,
} from "../../syntax/expressions.js";
import { ownerOf } from "../../syntax/tree.js";
import { exportsObjectsIn, isExportsObject } from "../module-links.js";
import { statesItsType } from "./evident.js";
import { pass, type FileScan } from "./file-scan.js";
import { scanElement, scanSpread } from "./scan-literals.js";
import { scanInstanceTest, scanInTest, scanNever, scanPicked } from "./scan-narrowing.js";
import { awaitedOf, saysNothing } from "./type-parts.js";

const { SyntaxKind } = ts;

/** Whether the parent only looks at the value, or keeps its type and is scanned in its turn. */
function isHarmlessIn(parent: ts.Node, node: ts.Node): boolean {
  switch (parent.kind) {
    case SyntaxKind.ExpressionStatement:
    case SyntaxKind.IfStatement:
    case SyntaxKind.WhileStatement:
    case SyntaxKind.DoStatement:
    case SyntaxKind.ForStatement:
    case SyntaxKind.ForInStatement:
    case SyntaxKind.SwitchStatement:
    case SyntaxKind.CaseClause:
    case SyntaxKind.TypeOfExpression:
    case SyntaxKind.VoidExpression:
    case SyntaxKind.DeleteExpression:
    case SyntaxKind.PrefixUnaryExpression:
    case SyntaxKind.PostfixUnaryExpression:
    case SyntaxKind.ParenthesizedExpression:
    case SyntaxKind.NonNullExpression:
    case SyntaxKind.AwaitExpression:
    case SyntaxKind.ExportAssignment:
    case SyntaxKind.PropertyAccessExpression:
    case SyntaxKind.ElementAccessExpression:
    case SyntaxKind.CallExpression:
    case SyntaxKind.NewExpression:
    case SyntaxKind.Decorator:
      return true;
    case SyntaxKind.ExpressionWithTypeArguments:
      return ts.isHeritageClause(parent.parent);
    case SyntaxKind.ShorthandPropertyAssignment:
      return (parent as ts.ShorthandPropertyAssignment).name === node;
    case SyntaxKind.TemplateSpan:
      return !ts.isTaggedTemplateExpression(parent.parent.parent);
    case SyntaxKind.ConditionalExpression:
      return (parent as ts.ConditionalExpression).condition === node;
    case SyntaxKind.PropertyAssignment: {
      const { name } = parent as ts.PropertyAssignment;
      return !ts.isComputedPropertyName(name) && name.text !== "__proto__";
    }
    default:
      return false;
  }
}

/** Its type is `Map<any, any>`, but nothing is in it and nobody else has it. */
function isEmptyMap(node: ts.Expression, { file, origins }: FileScan): boolean {
  const made = ts.isNewExpression(node) && !node.arguments?.length ? node.expression : undefined;
  if (!made || !ts.isIdentifier(made) || made.text !== "Map" || !file.variables.isBuiltIn(made)) return false;
  // Under an interface of the project, its methods join families.
  const wanted = file.checker.getContextualType(node);
  return !wanted || membersOf(wanted).every((member) => !origins.mayCarry(member) || origins.isForeign(member));
}

function scanCast(node: ts.Expression, cast: ts.AssertionExpression, scan: FileScan): void {
  const [actual, claimed] = [scan.typeOf(node), scan.typeOf(cast)];
  if (ts.isConstTypeReference(cast.type) || scanPicked(actual, claimed, cast, scan)) return;
  const call = atRuntime(node);
  if (actual.flags & ts.TypeFlags.Void && ts.isCallExpression(call))
    scan.flow.lose(scan.typeOf(call.expression), "What it returns as `void` is cast", cast);
  if (
    scan.file.checker.isTypeAssignableTo(actual.getNonNullableType(), claimed) &&
    !(actual.flags & ts.TypeFlags.Never)
  )
    pass(actual, claimed, cast, scan);
  else scan.flow.cut(actual, claimed, "It is cast", cast);
}

function scanReturned(node: ts.Expression, scan: FileScan): void {
  const owner = ownerOf(node);
  const declared =
    ts.isFunctionLike(owner) && !isGenerator(owner) && !ts.isConstructorDeclaration(owner)
      ? scan.file.checker.getSignatureFromDeclaration(owner)?.getReturnType()
      : undefined;
  const settled = (type: ts.Type): ts.Type => (isAsync(owner) ? awaitedOf(type) : type);
  pass(settled(scan.typeOf(node)), declared && settled(declared), node, scan);
  if (!ts.isConstructorDeclaration(owner)) return;
  scan.flow.doubt(scan.typeOf(owner.parent), node);
  scan.flow.behind.watch(scan.typeOf(owner.parent), (subclass) => scan.flow.doubt(subclass, node));
}

function scanOperand(node: ts.Expression, binary: ts.BinaryExpression, scan: FileScan): void {
  const {
    left,
    right,
    operatorToken: { kind },
  } = binary;
  const { typeOf, flow, file } = scan;
  if (isLogicalOperator(kind)) {
    if (node === right || kind !== SyntaxKind.AmpersandAmpersandToken) pass(typeOf(node), typeOf(binary), node, scan);
  } else if (kind === SyntaxKind.InKeyword && node === right) scanInTest(binary, scan);
  else if (kind === SyntaxKind.InstanceOfKeyword && node === right) scanInstanceTest(binary, scan);
  else if (isAssignmentOperator(kind) && node === right) {
    const isPattern = ts.isObjectLiteralExpression(left) || ts.isArrayLiteralExpression(left);
    if (isPattern) flow.cut(typeOf(node), typeOf(left), "It is destructured", binary);
    else if (scan.isTyped) flow.flow(typeOf(node), file.checker.getContextualType(node) ?? typeOf(left), binary);
    else if (!isCommonJsExport(binary)) {
      flow.lose(typeOf(node), "It is stored without a type", binary);
      flow.doubt(typeOf(left), binary, "It is replaced");
    }
  }
}

/** The one assignment of `module.exports`, or of one of its properties, whose type the importers then see. */
function isCommonJsExport({ left, parent }: ts.BinaryExpression): boolean {
  const isExport = isExportsObject(left) || (ts.isPropertyAccessExpression(left) && isExportsObject(left.expression));
  if (!isExport || !ts.isExpressionStatement(parent) || !ts.isSourceFile(parent.parent)) return false;
  const written = exportsObjectsIn(parent.parent)
    .map((node) => (isWritten(node) ? node : node.parent))
    .filter(isWritten);
  return written
    .filter((node) => isExportsObject(node) || node.getText() === left.getText())
    .every((node) => node === left);
}

function scanInitialiser(
  node: ts.Expression,
  declaration: ts.VariableDeclaration | ts.ParameterDeclaration | ts.PropertyDeclaration | ts.BindingElement,
  scan: FileScan,
): void {
  const isConstant = constantValueOf(declaration) && !statesItsType(declaration);
  const isMethod = ts.isPropertyDeclaration(declaration) && ts.isFunctionLike(node) && !statesItsType(declaration);
  if (!scan.isTyped && (isConstant || isMethod)) return;
  const annotation = ts.isBindingElement(declaration) ? undefined : declaration.type;
  const holder =
    ts.isObjectBindingPattern(declaration.name) || ts.isArrayBindingPattern(declaration.name)
      ? declaration.name
      : declaration;
  pass(
    scan.typeOf(node),
    annotation ? scan.file.checker.getTypeFromTypeNode(annotation) : scan.typeOf(holder),
    node,
    scan,
  );
}

/** Records where the value goes from here. A place that is not understood counts as out of sight. */
export function scanValue(node: ts.Expression, scan: FileScan): void {
  const { parent } = node;
  const { typeOf } = scan;
  scanNever(node, scan);
  const claimed = !scan.isTyped && !isWritten(node) && ts.getJSDocType(parent);
  if (claimed)
    scan.flow.cut(typeOf(node), scan.file.checker.getTypeFromTypeNode(claimed), "A comment gives it a type", parent);
  if (isEmptyMap(node, scan) || isHarmlessIn(parent, node) || (isWritten(node) && !ts.isForOfStatement(parent))) return;
  if (ts.isAssertionExpression(parent)) scanCast(node, parent, scan);
  else if (ts.isSatisfiesExpression(parent)) scanSatisfies(node, parent, scan);
  else if (ts.isBinaryExpression(parent)) scanOperand(node, parent, scan);
  else if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent)) scanReturned(node, scan);
  else if (ts.isConditionalExpression(parent)) pass(typeOf(node), typeOf(parent), node, scan);
  else if (ts.isArrayLiteralExpression(parent)) scanElement(node, parent, scan);
  else if (ts.isSpreadAssignment(parent)) scanSpread(node, parent, scan);
  else if (
    ts.isVariableDeclaration(parent) ||
    ts.isParameter(parent) ||
    ts.isPropertyDeclaration(parent) ||
    ts.isBindingElement(parent)
  )
    scanInitialiser(node, parent, scan);
  else if (ts.isForOfStatement(parent) && ts.isVariableDeclarationList(parent.initializer) && scan.isTyped) return;
  else if (ts.isForOfStatement(parent)) scan.flow.lose(typeOf(node), "It is iterated without a type", node);
  else if (!ts.isSpreadElement(parent)) pass(typeOf(node), undefined, node, scan);
}

/** The value keeps its own type, so only what the two have to agree on is linked. */
function scanSatisfies(node: ts.Expression, { type }: ts.SatisfiesExpression, scan: FileScan): void {
  const wanted = scan.file.checker.getTypeFromTypeNode(type);
  if (!saysNothing(wanted)) pass(scan.typeOf(node), wanted, node, scan);
}
