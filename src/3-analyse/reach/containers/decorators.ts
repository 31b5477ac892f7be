import { ts } from "../../../2-load/compiler/ts.js";
import { functionNamed } from "../../semantics/certainty.js";
import { atRuntime } from "../../syntax/expressions.js";
import { isEvident } from "../typed/evident.js";
import type { FileScan } from "../typed/file-scan.js";
import { typesOfClass } from "../typed/scan-declarations.js";
import { basesOf, checkerOf, holderKeyOf, staticsOf } from "../typed/type-parts.js";
import { slotOf } from "../typed/writes/slot-keys.js";
import { apiCallOf, containerDeclaring, symbolNamedBy, type ApiCall, type ContainerScan } from "./api.js";
import { holdAsBoundary, holdBy, holdHooks } from "./boundaries.js";
import { readArguments } from "./calls.js";
import { resolved, resultsOf } from "./literals.js";
import { tokenIn } from "./options.js";
import { ask, callerAt, partIn, provide, provideItself, provideType } from "./recipes.js";
import { scanBindings, scanTemplates } from "./templates.js";
import { tokenOf, tokenOfType } from "./tokens.js";

function flattened(parts: readonly (ApiCall[] | undefined)[] | undefined): ApiCall[] | undefined {
  return parts?.every((part) => part !== undefined) ? parts.flat() : undefined;
}

/** Whether the callee is the package's own, or a constant that the package made. A type alone may be borrowed. */
function isVouchedFor(callee: ts.Expression, scan: FileScan): boolean {
  const value = resolved(callee, scan);
  return (
    (containerDeclaring(symbolNamedBy(value, scan)?.declarations?.[0], scan) ?? apiCallOf(value, scan)) !== undefined
  );
}

/** The calls of containers that the decorator is made of. Undefined if anything else may get hold of the class. */
function callsBehind(expression: ts.Expression, scan: FileScan, depth = 0): ApiCall[] | undefined {
  const node = resolved(atRuntime(expression), scan);
  const next = (part: ts.Expression): ApiCall[] | undefined => callsBehind(part, scan, depth + 1);
  if (depth > 8) return undefined;
  if (ts.isConditionalExpression(node)) return flattened([node.whenTrue, node.whenFalse].map(next));
  if (!ts.isCallExpression(node)) return undefined;
  const call = apiCallOf(node, scan);
  if (call && isVouchedFor(node.expression, scan))
    return call.listed?.role === "composes" ? flattened(node.arguments.map(next)) : [call];
  const maker = functionNamed(node.expression, scan.file);
  const isReadable = maker && scan.origins.of(maker) === "typed" && isEvident(node.expression, scan.file.checker);
  return isReadable ? flattened(resultsOf(maker)?.map(next)) : undefined;
}

/** A parameter that no decorator fills is given what is provided for its class. */
function askByTypes(holder: ts.ClassLikeDeclaration, scan: ContainerScan): void {
  const qualifies = ({ expression }: ts.Decorator): boolean =>
    callsBehind(expression, scan)?.every(({ listed }) => listed?.role === "qualifies") ?? false;
  doubtHeirs(holder, scan);
  for (const parameter of parametersOf(holder)) {
    const type = scan.typeOf(parameter);
    if ((ts.getDecorators(parameter) ?? []).every(qualifies)) ask(tokenOfType(type, scan), type, parameter, scan);
  }
}

function parametersOf(holder: ts.ClassLikeDeclaration): ts.ParameterDeclaration[] {
  return holder.members.filter(ts.isConstructorDeclaration).flatMap(({ parameters }) => parameters);
}

/** Metadata is inherited, so a subclass that does not say its own is given what its base asks for. */
function doubtHeirs(holder: ts.ClassLikeDeclaration, { flow, file }: ContainerScan): void {
  const [instances] = typesOfClass(holder, file.checker);
  const inherited = parametersOf(holder);
  flow.behind.watch(instances, (actual) => {
    const heir = actual.getSymbol()?.valueDeclaration;
    if (!heir || !ts.isClassLike(heir) || !basesOf(actual).some((base) => holderKeyOf(base) === holderKeyOf(instances)))
      return;
    for (const [index, parameter] of parametersOf(heir).entries()) {
      const asked = inherited[index];
      if (asked && !ts.getDecorators(parameter) && (ts.getDecorators(asked) || !ts.getDecorators(heir)))
        flow.doubt(
          checkerOf(actual).getTypeAtLocation(parameter),
          parameter,
          "It may be given what its base class asks for",
        );
    }
  });
}

function scanOnClass(holder: ts.ClassLikeDeclaration, call: ApiCall, where: ts.Decorator): void {
  const { scan, listed } = call;
  const [instances, statics] = typesOfClass(holder, scan.file.checker);
  const own = tokenOfType(instances, scan);
  const caller = callerAt(where, scan);
  askByTypes(holder, scan);
  if (listed?.role !== "marks" && listed?.role !== "registers") {
    for (const side of [instances, statics]) holdAsBoundary(side, caller, scan.flow);
    provideItself(own, where, scan);
    return scanTemplates(call, instances);
  }
  const recipe = readArguments(call);
  holdHooks(instances, caller, scan.flow);
  if (listed.role === "marks") return;
  for (const token of [own, tokenIn(recipe, scan) ?? []].flat()) {
    provideType(token, instances, true, where, scan);
    provide(token, recipe, where, scan);
  }
}

function scanOnMember(place: ts.Node, call: ApiCall, where: ts.Decorator): void {
  const { scan, listed } = call;
  const type = scan.typeOf(place);
  const hold = holdBy(callerAt(where, scan));
  const method = ts.isParameter(place) ? place.parent : place;
  if (ts.isConstructorDeclaration(method)) askByTypes(method.parent, scan);
  else if (ts.isMethodDeclaration(method)) scan.flow.escapes.add(scan.typeOf(method), "own", hold);
  if (listed?.role === "injects") {
    const asked = partIn(readArguments(call), "asked");
    const token = asked && ts.isExpression(asked) ? tokenOf(asked, scan) : tokenOfType(type, scan);
    const filled = ts.isMethodDeclaration(place) ? place.parameters.map(scan.typeOf) : [type];
    for (const each of filled) ask(token, each, where, scan);
    // A subclass may declare the field under a narrower type.
    const field = ts.isPropertyDeclaration(place) && scan.file.checker.getSymbolAtLocation(place.name);
    if (field) scan.flow.slots.write({ slot: slotOf(field), value: type, where, isOnThis: true });
  } else if (listed?.role !== "qualifies" && !ts.isMethodDeclaration(place)) {
    // The framework may fill it, and may read a property.
    scan.flow.doubt(type, where);
    if (!ts.isParameter(place)) scan.flow.escapes.add(type, "public", hold);
    // A pipe is given the class that a handler's parameter names.
    const statics = ts.isMethodDeclaration(method) && staticsOf(type.getNonNullableType());
    if (statics) holdAsBoundary(statics, callerAt(where, scan), scan.flow);
  }
}

/** Returns whether the decorator is made only of containers' own, and all that it does is recorded. */
export function scanContainerDecorator(decorator: ts.Decorator, fileScan: FileScan): boolean {
  const calls = fileScan.isTyped ? callsBehind(decorator.expression, fileScan) : undefined;
  if (!calls?.length) return false;
  const { parent } = decorator;
  for (const call of calls) {
    call.scan.registry.understand(call.node);
    if (ts.isClassLike(parent)) scanOnClass(parent, call, decorator);
    else scanOnMember(parent, call, decorator);
    // Options such as Angular's `host` name methods and members in strings.
    if (!call.listed && call.scan.container.templates && !ts.isClassLike(parent))
      scanBindings(call, ts.findAncestor(parent, ts.isClassLike));
  }
  return true;
}
