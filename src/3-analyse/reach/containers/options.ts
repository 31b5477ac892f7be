import type { Slot } from "../../../0-frameworks/containers/container.js";
import { ts } from "../../../2-load/compiler/ts.js";
import { membersOf } from "../../semantics/thenables.js";
import { checkerOf, instancesOf, isList, isUntyped, parameterTypesOf, typeArgumentsOf } from "../typed/type-parts.js";
import type { ContainerScan } from "./api.js";
import { holdAsBoundary, holdBy } from "./boundaries.js";
import { itemsOf, propertiesOf, type Properties } from "./literals.js";
import { callerAt, partIn, provide, provideItself, type Recipe } from "./recipes.js";
import { foreignToken, unknownToken, type Token } from "./token.js";
import { classTokenOf, deferredBy, knownTokenOf, tokenOf, tokenOfType } from "./tokens.js";

function handOverType(type: ts.Type, where: ts.Node, scan: ContainerScan, seen = new Set<ts.Type>()): void {
  const { origins, registry, flow, graph } = scan;
  if (seen.has(type) || !origins.mayCarry(type)) return;
  seen.add(type);
  const next = (part: ts.Type): void => handOverType(part, where, scan, seen);
  const caller = callerAt(where, scan);
  const instances = instancesOf(type);
  if (type.isUnion()) type.types.forEach(next);
  else if (isList(type) || origins.isCollection(type.getSymbol()?.declarations?.[0]))
    typeArgumentsOf(type).forEach(next);
  else if (instances) {
    for (const side of [type, instances]) holdAsBoundary(side, caller, flow);
    registry.handOver(tokenOfType(instances, scan), caller);
  } else if (tokenOfType(type, scan).kind === "class") holdAsBoundary(type, caller, flow);
  else if (type.getCallSignatures().length > 0 && type.getProperties().length === 0 && !origins.isForeign(type)) {
    graph.hold(type.getCallSignatures(), holdBy(caller));
    for (const signature of type.getCallSignatures()) {
      next(signature.getReturnType());
      for (const parameter of parameterTypesOf(signature, checkerOf(type))) flow.doubt(parameter, where);
    }
  } else flow.lose(type, `${scan.framework} gets hold of it`, where, "passed-as-value");
}

function handOverItem(item: ts.Expression, scan: ContainerScan): void {
  const { origins, flow, registry, file } = scan;
  const type = scan.typeOf(item);
  handOverType(type, item, scan);
  const token = knownTokenOf(item, scan);
  if (token?.kind === "name") registry.open(token, item);
  // A generic function may give it back under a type of the project.
  for (const wanted of membersOf(file.checker.getContextualType(item) ?? type))
    if (wanted.getSymbol()?.declarations?.some((node) => origins.isSource(node))) flow.flow(type, wanted, item);
}

/** Reads a value in a position where the framework may call it. Options may still list providers. */
export function handOver(node: ts.Expression, scan: ContainerScan): void {
  for (const item of itemsOf(node, scan)) {
    const properties = propertiesOf(item);
    if (properties) readOptions(item, properties, scan);
    else handOverItem(item, scan);
  }
}

function readOptions(literal: ts.Node, properties: Properties, scan: ContainerScan): void {
  const { providerKeys, recipeKeys } = scan.container;
  if (scan.registry.understands(literal)) return;
  scan.registry.understand(literal);
  // A module that is configured by a factory: the framework gets what that returns.
  const isFactory = (key: string): boolean => recipeKeys[key] === "factory" || recipeKeys[key] === "dependencies";
  const recipe = [...properties].filter(([key]) => isFactory(key)).map(([key, part]) => [recipeKeys[key], part]);
  const hasFactory = recipe.some(([slot]) => slot === "factory");
  if (hasFactory) provide(foreignToken, recipe as Recipe, literal, scan);
  for (const [key, part] of properties) {
    if (hasFactory && isFactory(key)) continue;
    if (!ts.isExpression(part)) scan.flow.lose(scan.typeOf(literal), `${scan.framework} gets hold of it`, part);
    else if (providerKeys?.test(key)) readProviders(part, scan);
    else handOver(part, scan);
  }
}

/** The slots of an object that says how to make a value. Its other properties are handed over. */
export function recipeOf(literal: ts.Node, properties: Properties, scan: ContainerScan): Recipe {
  const { recipeKeys } = scan.container;
  scan.registry.understand(literal);
  const recipe: Recipe = [];
  for (const [key, part] of properties) {
    if (Object.hasOwn(recipeKeys, key)) recipe.push([recipeKeys[key] as Slot, part]);
    else if (ts.isExpression(part)) handOver(part, scan);
    else scan.flow.lose(scan.typeOf(part), `${scan.framework} gets hold of it`, part);
  }
  return recipe;
}

export function tokenIn(recipe: Recipe, scan: ContainerScan): Token | undefined {
  const part = partIn(recipe, "token");
  return part && (ts.isExpression(part) ? tokenOf(part, scan) : unknownToken);
}

/** Whether the value is made by a library, or was accounted for when it was given a library's type. */
function isOfLibrary(type: ts.Type, { origins }: ContainerScan): boolean {
  return membersOf(type).every((member) =>
    isList(member)
      ? typeArgumentsOf(member).every((element) => !isUntyped(element) && membersOf(element).every(isOutside))
      : isOutside(member),
  );

  function isOutside(member: ts.Type): boolean {
    return !isUntyped(member) && (!(member.flags & ts.TypeFlags.StructuredOrInstantiable) || origins.isForeign(member));
  }
}

export function readProviders(node: ts.Expression, scan: ContainerScan): void {
  for (const item of itemsOf(node, scan)) {
    const named = deferredBy(item, scan) ?? item;
    const [token, properties] = [classTokenOf(named, scan), propertiesOf(item)];
    if (token) provideItself(token, item, scan);
    else if (properties && [...properties.keys()].some((key) => scan.container.recipeKeys[key] === "token")) {
      const recipe = recipeOf(item, properties, scan);
      provide(tokenIn(recipe, scan) ?? unknownToken, recipe, item, scan);
    } else if (properties) readOptions(item, properties, scan);
    else if (knownTokenOf(named, scan)?.kind !== "name") {
      scan.flow.lose(scan.typeOf(named), "It is provided in a way that cannot be followed", item);
      if (!isOfLibrary(scan.typeOf(named), scan)) scan.registry.open(unknownToken, item);
    }
  }
}
