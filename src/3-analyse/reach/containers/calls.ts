import type { ContainerCall, Slot } from "../../../0-frameworks/containers/container.js";
import { ts } from "../../../2-load/compiler/ts.js";
import { withoutParentheses } from "../../syntax/expressions.js";
import type { FileScan } from "../typed/file-scan.js";
import { apiCallOf, type ApiCall, type ContainerScan } from "./api.js";
import { propertiesOf, resolved } from "./literals.js";
import { handOver, readProviders, recipeOf, tokenIn } from "./options.js";
import { ask, partIn, provide, type Recipe } from "./recipes.js";
import { unknownToken, type Token } from "./token.js";
import { classTokenOf, knownTokenOf, tokenMadeBy, tokenOf } from "./tokens.js";

const decoratorRoles: readonly ContainerCall["role"][] = ["marks", "registers", "injects"];

function readRecipeArgument(slot: Slot, argument: ts.Expression, scan: ContainerScan): Recipe {
  const value = resolved(argument, scan);
  const properties = propertiesOf(value);
  if (properties) return recipeOf(value, properties, scan);
  if (slot === "token-or-recipe" && knownTokenOf(argument, scan)) return [["token", argument]];
  if (slot === "recipe" && classTokenOf(argument, scan)) return [["class", argument]];
  scan.flow.lose(scan.typeOf(argument), "It is provided in a way that cannot be followed", argument);
  scan.registry.open(unknownToken, argument);
  // As a factory that cannot be read, it casts doubt on the token.
  return slot === "recipe"
    ? [["factory", argument]]
    : [
        ["token", argument],
        ["factory", argument],
      ];
}

/** Deals with the arguments that stand alone, and returns those that make up a recipe or name what is asked. */
export function readArguments({ node, listed, scan }: ApiCall): Recipe {
  const values = node.arguments ?? [];
  const spread = values.findIndex(ts.isSpreadElement);
  if (spread !== -1 && spread < (listed?.takes?.length ?? 0)) {
    for (const value of values) scan.flow.lose(scan.typeOf(value), "It is spread into a call", value);
    scan.registry.everyToken.doubtedAt ??= node;
    scan.registry.open(unknownToken, node);
    return [];
  }
  return values.flatMap((argument, index): Recipe => {
    const slot = listed?.takes?.[index];
    if (slot === undefined) handOver(argument, scan);
    else if (slot === "providers") readProviders(argument, scan);
    else if (slot === "revealed") scan.registry.open(tokenOf(argument, scan), argument);
    else if (slot === "recipe" || slot === "token-or-recipe") return readRecipeArgument(slot, argument, scan);
    else if (slot !== "inert") return [[slot, argument]];
    return [];
  });
}

/** The token that the first call of a chain such as `bind(token).to(…)` selects. */
function selectedToken({ expression }: ts.CallExpression | ts.NewExpression, scan: ContainerScan): Token {
  if (!ts.isPropertyAccessExpression(expression)) return unknownToken;
  const written = withoutParentheses(expression.expression);
  const earlier = apiCallOf(ts.isAwaitExpression(written) ? written.expression : written, scan);
  if (!earlier) return unknownToken;
  const [token] = earlier.node.arguments ?? [];
  if (earlier.listed?.takes?.[0] !== "token" || !token) return selectedToken(earlier.node, scan);
  scan.registry.understand(earlier.node);
  return tokenOf(token, scan);
}

/** Runs the step at the end, unless the call has by then been met as part of something larger. */
function unlessUnderstood({ node, scan }: ApiCall, step: () => void): void {
  scan.registry.deferred.push(() => scan.registry.understands(node) || step());
}

/** A chain that was kept in a variable may be that of any token, a class too. */
function intercept(token: Token, where: ts.Node, { registry }: ContainerScan): void {
  registry.open(token, where);
  if (token !== unknownToken) return;
  registry.everyToken.doubtedAt ??= where;
  registry.everyToken.revealedAt ??= where;
}

function scanListed(call: ApiCall, { role, takes = [] }: ContainerCall): void {
  const { node, scan } = call;
  const { registry } = scan;
  const recipe = readArguments(call);
  const asked = partIn(recipe, "asked");
  if (asked && ts.isExpression(asked)) {
    const token = tokenOf(asked, scan);
    ask(token, scan.typeOf(node), node, scan);
    // A value for the case that nothing is provided.
    const fallback = partIn(recipe, "value");
    if (fallback) scan.flow.flow(scan.typeOf(fallback), scan.typeOf(node), fallback);
  } else if (role === "continues") provide(selectedToken(node, scan), recipe, node, scan);
  else if (role === "intercepts") intercept(selectedToken(node, scan), node, scan);
  else if (role === "mocks") registry.everyToken.doubtedAt ??= node;
  else if (role === "discovers") registry.everyToken.revealedAt ??= node;
  else if (role === "makes-token") provide(tokenMadeBy(node), recipe, node, scan);
  else if (takes.length === 1 && takes[0] === "token")
    unlessUnderstood(call, () => registry.open(tokenIn(recipe, scan) ?? unknownToken, node));
  else if (recipe.length > 0) provide(tokenIn(recipe, scan) ?? unknownToken, recipe, node, scan);
}

/** A decorator or a deferred token that is used where we cannot see what becomes of it. */
function scanUnapplied({ node, listed, scan }: ApiCall): void {
  for (const argument of node.arguments ?? []) {
    scan.flow.lose(scan.typeOf(argument), "Code that cannot be followed gets hold of it", argument, "passed-as-value");
    if (listed?.role !== "marks") scan.registry.open(tokenOf(argument, scan), argument);
  }
}

/** Returns whether the call is a container's, and all that it does with the project's values is recorded. */
export function scanContainerCall(node: ts.CallExpression | ts.NewExpression, fileScan: FileScan): boolean {
  const call = apiCallOf(node, fileScan);
  if (!call) return false;
  const { listed, scan } = call;
  scan.registry.containers.set(scan.container, scan.framework);
  if (!scan.isTyped) {
    if (listed?.takes?.length) scan.registry.open(unknownToken, node);
    if (listed?.role !== "mocks" && listed?.role !== "discovers") return false;
  }
  if (listed && (decoratorRoles.includes(listed.role) || listed.role === "defers"))
    unlessUnderstood(call, () => scanUnapplied(call));
  else if (listed) scanListed(call, listed);
  else {
    readArguments(call);
    const { checker } = scan.file;
    const signature = checker.getResolvedSignature(node);
    const given = (signature && checker.getTypeArgumentsForResolvedSignature(signature)) ?? [];
    for (const type of [scan.typeOf(node), ...given]) scan.flow.doubt(type, node);
  }
  return true;
}
