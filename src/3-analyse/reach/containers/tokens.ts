import { ts } from "../../../2-load/compiler/ts.js";
import { constantValueOf, declarationOf } from "../../semantics/certainty.js";
import { atRuntime } from "../../syntax/expressions.js";
import { hasModifier } from "../../syntax/tree.js";
import { isEvident } from "../typed/evident.js";
import type { FileScan } from "../typed/file-scan.js";
import { checkerOf, instancesOf, keyOf } from "../typed/type-parts.js";
import { apiCallOf, type ContainerScan } from "./api.js";
import { foreignToken, unknownToken, type Token } from "./token.js";

/** The X of `forwardRef(() => X)` and its like. */
export function deferredBy(node: ts.Expression, scan: ContainerScan): ts.Expression | undefined {
  const call = apiCallOf(node, scan);
  const thunk = call?.listed?.role === "defers" ? call.node.arguments?.[0] : node;
  if (!thunk || !ts.isArrowFunction(thunk) || ts.isBlock(thunk.body)) return undefined;
  scan.registry.understand(node);
  return thunk.body;
}

/** The token that a constructor's parameter stands for by its type alone. */
export function tokenOfType(instances: ts.Type, { origins }: FileScan): Token {
  const symbol = instances.getNonNullableType().getSymbol();
  const declaration = symbol?.valueDeclaration;
  if (!declaration || !ts.isClassLike(declaration)) return foreignToken;
  const key = keyOf(declaration);
  return origins.isSource(declaration)
    ? { kind: "class", key, instances: checkerOf(instances).getDeclaredTypeOfSymbol(symbol) }
    : { kind: "library", key, name: symbol.name };
}

/** The token of a class that the code names outright. */
export function classTokenOf(node: ts.Expression, scan: FileScan): Token | undefined {
  const instances = instancesOf(scan.typeOf(node));
  const isNamed = instances && (isEvident(node, scan.file.checker) || scan.origins.isForeign(instances));
  return isNamed ? tokenOfType(instances, scan) : undefined;
}

export function tokenMadeBy(node: ts.Node): Token {
  return { kind: "name", key: keyOf(node) };
}

function tokenOfCall(node: ts.CallExpression | ts.NewExpression, scan: ContainerScan): Token | undefined {
  const call = apiCallOf(node, scan);
  if (call) return call.listed?.role === "makes-token" ? tokenMadeBy(node) : foreignToken;
  if (node.expression.getText() === "Symbol") return tokenMadeBy(node);
  const description = node.arguments?.[0] && scan.typeOf(node.arguments[0]);
  return node.expression.getText() === "Symbol.for" && description?.isStringLiteral()
    ? { kind: "name", key: `symbol ${description.value}` }
    : undefined;
}

function initialiserOf(declaration: ts.Declaration): ts.Expression | undefined {
  const isFixed =
    ts.isPropertyDeclaration(declaration) && hasModifier(declaration, ts.SyntaxKind.ReadonlyKeyword)
      ? hasModifier(declaration, ts.SyntaxKind.StaticKeyword)
      : ts.isPropertyAssignment(declaration);
  return isFixed ? (declaration as ts.PropertyAssignment).initializer : constantValueOf(declaration);
}

/** `TOKENS.a`, but not `options.a`, whose object may be another of the same type. */
function isFixedPath(node: ts.Expression, scan: FileScan): boolean {
  if (!ts.isPropertyAccessExpression(node)) return ts.isIdentifier(node);
  const holder = declarationOf(node.expression, scan.file);
  if (!holder || !isFixedPath(node.expression, scan)) return false;
  return ts.isClassLike(holder) || ts.isSourceFile(holder) || ts.isModuleDeclaration(holder) || !!initialiserOf(holder);
}

/** Undefined where the code does not show which token it is. */
export function knownTokenOf(expression: ts.Expression, scan: ContainerScan, depth = 0): Token | undefined {
  const node = atRuntime(expression);
  const type = scan.typeOf(node);
  if (instancesOf(type)) return classTokenOf(node, scan);
  if (ts.isCallOrNewExpression(node)) return tokenOfCall(node, scan);
  const declaration = declarationOf(node, scan.file);
  const isOfLibrary = declaration && ts.isVariableDeclaration(declaration) && !scan.origins.isSource(declaration);
  if (isOfLibrary) return { kind: "library", key: keyOf(declaration), name: declaration.name.getText() };
  if (type.isStringLiteral() || type.isNumberLiteral()) return { kind: "name", key: `literal ${type.value}` };
  const named = ts.isPropertyAccessExpression(node) && node.name.text === "name" ? node.expression : undefined;
  const owner = named && classTokenOf(named, scan) && scan.typeOf(named).getSymbol();
  if (owner) return { kind: "name", key: `literal ${owner.name}` };
  const value = declaration && depth < 8 && isFixedPath(node, scan) ? initialiserOf(declaration) : undefined;
  return value && knownTokenOf(value, scan, depth + 1);
}

export function tokenOf(node: ts.Expression, scan: ContainerScan): Token {
  const named = deferredBy(node, scan) ?? node;
  const token = knownTokenOf(named, scan);
  if (token) return token;
  const type = scan.typeOf(named);
  scan.flow.lose(type, "It may be the token that is computed", node);
  return type.getConstructSignatures().length > 0 ? foreignToken : unknownToken;
}
