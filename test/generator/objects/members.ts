import { lines } from "../grammar/scope.js";
import { arrow, asyncModifier, body, drawSignature, head, VERBS, type Callable, type Signature } from "./bodies.js";
import type { Draft } from "./draft.js";

export type Access = "public" | "protected" | "private" | "#";

export interface Member extends Signature {
  name: string;
  access: Access;
  isStatic: boolean;
  isArrow: boolean;
}

export function drawMember(draft: Draft, traits: Partial<Member> = {}, callees: Signature[] = []): Member {
  const name = `${traits.access === "#" ? "#" : ""}${draft.name(...VERBS)}`;
  const isArrow = draft.random.chance(0.25);
  return { ...drawSignature(draft, callees), name, access: "public", isStatic: false, isArrow, ...traits };
}

export function on(receiver: string, member: Member, isOptional = false): Callable {
  return { ...member, call: (argument) => `${receiver}.${member.name}${isOptional ? "?." : ""}(${argument})` };
}

export function memberText(draft: Draft, member: Member, block: string): string {
  const { name, access, isStatic, isArrow } = member;
  const isHidden = access === "private" || access === "protected";
  const modifiers = `${isHidden ? draft.typed(`${access} `) : ""}${isStatic ? "static " : ""}`;
  const text = isArrow
    ? `${name} = ${arrow(draft, member, block)};`
    : `${asyncModifier(member)}${name}${head(draft, member)} ${block}`;
  return lines(draft.doc(isHidden ? `@${access}` : ""), `${modifiers}${text}`);
}

/** A member of an object literal, with a body of its own. */
export function propertyText(draft: Draft, member: Member, fails: boolean): string {
  const block = body(draft, member, fails);
  return draft.random.chance(0.5)
    ? `${member.name}: ${arrow(draft, member, block)},`
    : `${asyncModifier(member)}${member.name}${head(draft, member)} ${block},`;
}

/** A member of an interface, in the syntax of a method or of a property. */
export function signatureText(draft: Draft, name: string, returns: string): string {
  return draft.random.chance(0.6) ? `${name}(n: number): ${returns}` : `${name}: (n: number) => ${returns}`;
}

/** Declares an interface. JavaScript gets the type spelled out, for its doc comments. */
export function declareInterface(draft: Draft, signatures: string[]): string {
  if (!draft.isTyped || draft.random.chance(0.25)) return draft.alias("Port", `{ ${signatures.join("; ")} }`);
  const name = draft.name("Port", "Contract");
  const code = lines(`interface ${name} {`, ...signatures.map((signature) => `${signature};`), "}");
  return draft.declare({ name, code, isType: true });
}
