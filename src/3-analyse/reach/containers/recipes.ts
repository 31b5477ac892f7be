import type { Slot } from "../../../0-frameworks/containers/container.js";
import { ts } from "../../../2-load/compiler/ts.js";
import { membersOf } from "../../semantics/thenables.js";
import { callSignaturesOf, hasRestParameter, instancesOf } from "../typed/type-parts.js";
import type { ContainerScan } from "./api.js";
import { holdBy, type Caller } from "./boundaries.js";
import { isWhole, itemsOf, resolved, resultsOf } from "./literals.js";
import { foreignToken, unknownToken, type Token } from "./token.js";
import { classTokenOf, deferredBy, tokenOf } from "./tokens.js";

type Part = ts.Expression | ts.MethodDeclaration;

/** The arguments of a call, or the properties of an object, each with what the container does with it. */
export type Recipe = [Slot, Part][];

export function callerAt(where: ts.Node, { container, framework }: ContainerScan): Caller {
  return { container, framework, where };
}

export function provideType(token: Token, type: ts.Type, isWhole: boolean, where: ts.Node, scan: ContainerScan): void {
  scan.registry.provide(token, { ...callerAt(where, scan), type, isWhole });
}

export function provideItself(token: Token, where: ts.Node, scan: ContainerScan): void {
  if (token.kind === "class") provideType(token, token.instances, true, where, scan);
}

export function ask(token: Token, type: ts.Type, where: ts.Node, scan: ContainerScan): void {
  const { container, registry } = scan;
  if (container.constructsAnyClass) provideItself(token, where, scan);
  if (token.kind === "library" && container.discoverers?.test(token.name)) registry.everyToken.revealedAt ??= where;
  registry.ask(token, type, where);
}

function askForParameters(signature: ts.Signature, list: Part | undefined, where: ts.Node, scan: ContainerScan): void {
  const literal = list && ts.isExpression(list) ? resolved(list, scan) : undefined;
  const tokens =
    literal && ts.isArrayLiteralExpression(literal) && !literal.elements.some(ts.isSpreadElement)
      ? literal.elements
      : undefined;
  if (list && !tokens) scan.flow.lose(scan.typeOf(list), "It may be among the tokens that are computed", list);
  const count = Math.max(signature.parameters.length, hasRestParameter(signature) ? (tokens?.length ?? 0) : 0);
  if (literal === list) for (const token of tokens ?? []) scan.registry.taken.add(token);
  for (let index = 0; index < count; index++) {
    const [token, type] = [tokens?.[index], signature.getTypeParameterAtPosition(index)];
    ask(token ? tokenOf(token, scan) : list && !tokens ? unknownToken : foreignToken, type, where, scan);
  }
}

function provideUnseen(token: Token, part: Part, scan: ContainerScan): void {
  scan.flow.lose(scan.typeOf(part), "It is provided in a way that cannot be followed", part);
  scan.registry.doubt(token, part);
}

function provideClass(token: Token, part: Part, dependencies: Part | undefined, scan: ContainerScan): void {
  for (const item of ts.isExpression(part) ? itemsOf(deferredBy(part, scan) ?? part, scan) : []) {
    const type = scan.typeOf(item);
    const signatures = membersOf(type).flatMap((member) => member.getConstructSignatures());
    if (signatures.length === 0) provideUnseen(token, item, scan);
    for (const signature of signatures) {
      const isNamed = classTokenOf(item, scan) !== undefined;
      provideType(token, instancesOf(type) ?? signature.getReturnType(), isNamed, item, scan);
      if (dependencies) askForParameters(signature, dependencies, item, scan);
    }
  }
}

function provideResult(token: Token, part: Part, dependencies: Part | undefined, scan: ContainerScan): void {
  const signatures = callSignaturesOf(scan.typeOf(part));
  const isTyped = ({ declaration }: ts.Signature): boolean => !!declaration && scan.origins.of(declaration) === "typed";
  if (signatures.length === 0 || !signatures.every(isTyped)) {
    provideUnseen(token, part, scan);
    for (const item of dependencies && ts.isExpression(dependencies) ? itemsOf(dependencies, scan) : [])
      scan.registry.open(tokenOf(item, scan), item);
    return;
  }
  scan.graph.hold(signatures, holdBy(callerAt(part, scan)));
  for (const signature of signatures) {
    const isEachWhole = resultsOf(signature.declaration)?.every((result) => isWhole(result, scan)) ?? false;
    const isInferred = !signature.declaration?.type;
    provideType(token, signature.getReturnType(), isEachWhole && isInferred, part, scan);
    askForParameters(signature, dependencies, part, scan);
  }
}

export function partIn(recipe: Recipe, wanted: Slot): Part | undefined {
  return recipe.find(([slot]) => slot === wanted)?.[1];
}

/** Records what the recipe provides for the token. Without a way to make a value, a class stands for itself. */
export function provide(token: Token, recipe: Recipe, where: ts.Node, scan: ContainerScan): void {
  const dependencies = partIn(recipe, "dependencies");
  const ways = recipe.filter(([slot]) => ["class", "factory", "value", "alias"].includes(slot));
  for (const [slot, part] of ways) {
    if (slot === "class") provideClass(token, part, dependencies, scan);
    else if (slot === "factory") provideResult(token, part, dependencies, scan);
    else if (!ts.isExpression(part)) provideUnseen(token, part, scan);
    else if (slot === "value") provideType(token, scan.typeOf(part), isWhole(part, scan), part, scan);
    else {
      const existing = tokenOf(part, scan);
      if (scan.container.constructsAnyClass) provideItself(existing, part, scan);
      scan.registry.alias(token, existing, callerAt(part, scan));
    }
  }
  if (ways.length > 0) return;
  const named = partIn(recipe, "token");
  if (named && dependencies) provideClass(token, named, dependencies, scan);
  else if (dependencies) provideUnseen(unknownToken, dependencies, scan);
  provideItself(token, where, scan);
}
