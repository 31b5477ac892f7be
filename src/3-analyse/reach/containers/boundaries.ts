import type { Container } from "../../../0-frameworks/containers/container.js";
import { ts } from "../../../2-load/compiler/ts.js";
import { membersOf } from "../../semantics/thenables.js";
import type { Hold } from "../typed/signature-graph.js";
import type { TypeFlow } from "../typed/type-flow.js";
import { callSignaturesOf, checkerOf } from "../typed/type-parts.js";

/** The container that calls a value's methods, and where it is given the value. */
export interface Caller {
  container: Container;
  framework: string;
  where: ts.Node;
}

export function holdBy({ framework, where }: Caller): Hold {
  return { reason: "framework-convention", what: `${framework} may call it, as it is handed over`, where };
}

function holdMembers(type: ts.Type, isCalled: (member: ts.Symbol) => boolean, hold: Hold, flow: TypeFlow): void {
  const { origins } = flow.graph;
  const visit = (actual: ts.Type): void => {
    if (actual.isUnion()) return actual.types.forEach(visit);
    for (const member of origins.isForeign(actual) ? [] : actual.getProperties().filter(isCalled)) {
      const held = checkerOf(actual).getTypeOfSymbol(member);
      const isOwn = member.declarations?.some((node) => origins.isSource(node));
      if (isOwn && callSignaturesOf(held).length > 0) flow.escapes.add(held, "own", hold);
    }
  };
  visit(type);
  for (const member of membersOf(type).filter(origins.mayCarry)) flow.behind.watch(member, visit);
}

export function isPrivateMember({ name, valueDeclaration }: ts.Symbol): boolean {
  const flags = valueDeclaration ? ts.getCombinedModifierFlags(valueDeclaration) : 0;
  return name.startsWith("#") || (flags & ts.ModifierFlags.Private) !== 0;
}

/** The framework may call the object's methods. It leaves the objects in its fields alone. */
export function holdAsBoundary(type: ts.Type, caller: Caller, flow: TypeFlow): void {
  const { handlers, hooks } = caller.container;
  const isCalled = (member: ts.Symbol): boolean =>
    !isPrivateMember(member) || [handlers, hooks].some((names) => names?.test(member.name));
  holdMembers(type, isCalled, holdBy(caller), flow);
  if (callSignaturesOf(type).length > 0) flow.escapes.add(type, "own", holdBy(caller));
}

export function holdHooks(type: ts.Type, caller: Caller, flow: TypeFlow): void {
  holdMembers(type, ({ name }) => caller.container.hooks?.test(name) ?? false, holdBy(caller), flow);
}
