import { ts } from "../../../2-load/compiler/ts.js";
import { membersOf } from "../../semantics/thenables.js";
import { isWritten, withParentheses } from "../../syntax/expressions.js";
import { ownerOf } from "../../syntax/tree.js";
import type { FileScan } from "../typed/file-scan.js";
import { containerDeclaring, holdsContainer, registryOf, symbolNamedBy, type ContainerScan } from "./api.js";
import { itemsOf } from "./literals.js";
import { readProviders } from "./options.js";
import { unknownToken } from "./token.js";
import { tokenOf } from "./tokens.js";

/** The container whose type for providers is written on the variable or the function that gets this literal. */
function containerExpecting(literal: ts.Expression, scan: FileScan): ContainerScan | undefined {
  const parent = withParentheses(literal).parent;
  const place = ts.isReturnStatement(parent) ? ownerOf(parent) : parent;
  if (!ts.isVariableDeclaration(place) && !ts.isFunctionLike(place)) return undefined;
  let written = place.type;
  while (written) {
    if (ts.isArrayTypeNode(written)) written = written.elementType;
    else if (!ts.isTypeReferenceNode(written)) break;
    else if (/^(Array|Promise)$/.test(written.typeName.getText())) written = written.typeArguments?.[0];
    else {
      const symbol = symbolNamedBy(written.typeName, scan);
      const owner = containerDeclaring(symbol?.declarations?.[0], scan);
      return symbol && owner?.container.providerTypes?.test(symbol.name) ? owner : undefined;
    }
  }
  return undefined;
}

/** A recipe may reach a container by a way that was not followed, and then its token has a provider out of sight. */
function scanStrayRecipe(literal: ts.ObjectLiteralExpression, fileScan: FileScan): void {
  const registry = registryOf(fileScan.flow);
  if (registry.understands(literal)) return;
  for (const [container, framework] of registry.containers) {
    const scan = { ...fileScan, container, framework, registry };
    for (const property of literal.properties) {
      const key = property.name?.getText() ?? "";
      if (!strayKeys.test(key) || !Object.hasOwn(container.recipeKeys, key)) continue;
      const value = ts.isPropertyAssignment(property) ? property.initializer : (property.name as ts.Identifier);
      scan.flow.lose(scan.typeOf(literal), "It is provided in a way that cannot be followed", literal);
      for (const item of itemsOf(value, scan)) registry.open(tokenOf(item, scan), item);
    }
  }
}

/** The keys of a recipe that name tokens, and are rare in other objects. */
const strayKeys = /^(provide|inject|deps|useExisting|useToken)$/;

/** Under a type of the project, or under none, a container can be asked for any name without our seeing it. */
function scanInjector(node: ts.Expression, scan: FileScan): void {
  if (ts.isPropertyAccessExpression(node.parent) || ts.isExpressionStatement(node.parent)) return;
  // Nothing else needs the type of every expression.
  if (!holdsContainer(scan.file.program)) return;
  const symbol = scan.typeOf(node).getSymbol();
  const owner = containerDeclaring(symbol?.declarations?.[0], scan);
  if (!symbol || !owner?.container.injectors.test(symbol.name)) return;
  const wanted = scan.file.checker.getContextualType(node)?.getNonNullableType();
  const isKept = !wanted || membersOf(wanted).every((member) => scan.origins.isForeign(member));
  if (!isKept) owner.registry.open(unknownToken, node);
}

/** A recipe is read as it is written. One that is changed later may provide anything. */
function scanRewrittenRecipe(access: ts.PropertyAccessExpression, scan: FileScan): void {
  const owner = containerDeclaring(symbolNamedBy(access.name, scan)?.declarations?.[0], scan);
  if (owner && Object.hasOwn(owner.container.recipeKeys, access.name.text))
    owner.registry.everyToken.doubtedAt ??= access;
}

/** Returns whether the value goes to a container from here, so that the type of its place does not count. */
export function scanContainerValue(node: ts.Expression, scan: FileScan): boolean {
  const registry = registryOf(scan.flow);
  if (ts.isPropertyAccessExpression(node) && isWritten(node)) scanRewrittenRecipe(node, scan);
  if (ts.isObjectLiteralExpression(node) && node.properties.some(({ name }) => name && strayKeys.test(name.getText())))
    registry.deferred.push(() => scanStrayRecipe(node, scan));
  if (ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node)) {
    const owner = scan.isTyped ? containerExpecting(node, scan) : undefined;
    if (owner) readProviders(node, owner);
  } else if (!ts.isFunctionLike(node)) scanInjector(node, scan);
  return registry.taken.has(node);
}
