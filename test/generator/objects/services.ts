import { block, lines } from "../grammar/scope.js";
import { body, observedCall } from "./bodies.js";
import { type Draft, type Value } from "./draft.js";
import { drawMember, memberText, on, propertyText, type Access, type Member } from "./members.js";

/** A class that can be constructed. As a value, it is a new instance. */
export interface Service extends Value {
  /** Its own and those that it inherits. */
  members: Member[];
  /** Its public fields, which hold numbers. */
  fields: string[];
  /** It has a member that is not public, so TypeScript lets nothing stand in for it. */
  isNominal: boolean;
  constructorArguments: string;
}

export interface ServiceOptions {
  /** Leaves out the members that are not public. */
  isOpen?: boolean;
  neverFails?: boolean;
  /** What the class gets beside its members, once those are known. */
  extras?(members: Member[]): { heritage?: string; above?: string; parts?: string[] };
  /** A decorator for a member. */
  decorate?(member: Member): string;
}

export const NOUNS = ["Ledger", "Mailer", "Stock", "Quota", "Cache"];

export const publicMethods = ({ members }: Pick<Service, "members">): Member[] =>
  members.filter(({ access, isStatic }) => access === "public" && !isStatic);

export function declareClass(draft: Draft, name: string, heritage: string, parts: string[], above?: string): string {
  const content = block(parts.filter(Boolean).join("\n\n"));
  return draft.declare({ name, above, code: `class ${name} ${heritage && `${heritage} `}${content}` });
}

/** A class of one or two public methods, which may lean on a hidden or a static one. */
export function declareService(draft: Draft, options: ServiceOptions = {}): Service {
  const { random } = draft;
  const name = draft.name(...NOUNS);
  const fields = random.chance(0.5) ? [draft.name("limit")] : [];
  const parts = fields.map((field) => `${field} = ${draft.id()};`);
  const members: Member[] = [];

  function add(traits: Partial<Member>, callees: Member[]): void {
    const member = drawMember(draft, traits, callees);
    const calls = callees.map((callee) => on(callee.isStatic ? name : "this", callee));
    const fails = !options.neverFails && (calls.length === 0 || random.chance(0.5));
    const text = memberText(draft, member, body(draft, member, fails, calls));
    parts.push(lines(options.decorate?.(member) ?? "", text));
    members.push(member);
  }

  if (random.chance(0.5)) {
    const access = options.isOpen ? "public" : random.pick<Access>(["public", "protected", "private", "private", "#"]);
    add({ access, isStatic: random.chance(access === "public" ? 0.8 : 0.15) }, []);
  }
  add({}, [...members]);
  if (random.chance(0.25)) add({}, random.chance(0.4) ? [random.pick(members)] : []);

  const extras = options.extras?.(members) ?? {};
  declareClass(draft, name, extras.heritage ?? "", [...parts, ...(extras.parts ?? [])], extras.above);
  const isNominal = members.some(({ access, isStatic }) => access !== "public" && !isStatic);
  return { code: `new ${name}()`, type: name, members, fields, isNominal, constructorArguments: "" };
}

/** An object literal, or an instance of an unrelated class, with the public shape of the service. */
export function declareStandIn(draft: Draft, service: Pick<Service, "members" | "fields">): Value {
  const { random } = draft;
  const methods = publicMethods(service);
  const fields = [...service.fields, ...(random.chance(0.5) ? [draft.name("extra")] : [])];
  if (random.chance(0.4)) {
    const properties = methods.map((method) => propertyText(draft, method, random.chance(0.3)));
    const name = draft.constant("fake", block(...fields.map((field) => `${field}: 0,`), ...properties));
    return { code: name, type: `typeof ${name}` };
  }
  const parts = methods.map((method) => memberText(draft, method, body(draft, method, random.chance(0.3))));
  const name = declareClass(draft, draft.name("Fake", "Flat"), "", [
    ...fields.map((field) => `${field} = 0;`),
    ...parts,
  ]);
  return { code: `new ${name}()`, type: name };
}

/** Calls the latest public methods on a receiver. They call most of the others. */
export function callMethods(draft: Draft, service: Pick<Service, "members">, receiver: string): string {
  const methods = publicMethods(service).slice(-3);
  return lines(...methods.map((method) => observedCall(draft, on(receiver, method))));
}

/** The calls that anyone can see, so that a conversion has something to gain. */
export function callDirectly(draft: Draft, service: Service): string {
  const instance = draft.local("service");
  const statics = service.members.filter(({ access, isStatic }) => access === "public" && isStatic);
  return lines(
    `const ${instance} = ${service.code};`,
    callMethods(draft, service, instance),
    ...statics.map((member) => (draft.random.chance(0.5) ? observedCall(draft, on(service.type, member)) : "")),
  );
}
