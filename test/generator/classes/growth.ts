import { block, lines } from "../grammar/scope.js";
import { body, looseReturnType, returnType, type Callable } from "../objects/bodies.js";
import { type Draft } from "../objects/draft.js";
import { drawMember, memberText, on, signatureText, type Member } from "../objects/members.js";
import { declareClass, declareStandIn, NOUNS, publicMethods, type Service } from "../objects/services.js";

/** Builds a class on another. A hazard gives a call a second body that it may reach, or a body a hidden call. */
type Growth = (draft: Draft, base: Service, isHazard: boolean) => Service;

function newMethod(draft: Draft, callees: Callable[]): [Member, string] {
  const member = drawMember(draft, {}, callees);
  const fails = callees.length === 0 || draft.random.chance(0.4);
  return [member, memberText(draft, member, body(draft, member, fails, callees))];
}

function derived(base: Service, type: string, added: Member[]): Service {
  return { ...base, type, code: `new ${type}(${base.constructorArguments})`, members: [...base.members, ...added] };
}

function override(draft: Draft, member: Member, mayCallSuper: boolean): string {
  const { random } = draft;
  const callees = mayCallSuper && !member.isArrow && random.chance(0.5) ? [on("super", member)] : [];
  return memberText(draft, member, body(draft, member, random.chance(0.4), callees));
}

const subclass: Growth = (draft, base, isHazard) => {
  const { random } = draft;
  const name = draft.name("Strict", "Cached", "Audited");
  const inherited = base.members.filter(({ access }) => access === "public" || access === "protected");
  const callee = random.pick(inherited);
  const receiver = callee.isStatic ? name : !callee.isArrow && random.chance(0.4) ? "super" : "this";
  const [added, text] = newMethod(draft, [on(receiver, callee)]);
  const parts = [text];
  if (isHazard) {
    const member = random.pick(inherited);
    const assigned = `this.${member.name} = ${member.isAsync ? "async " : ""}(n${draft.typed(": number")}) => `;
    const isAssigned = !member.isStatic && random.chance(0.25);
    const construct = () => block(`super(${base.constructorArguments});`, `${assigned}${body(draft, member, false)};`);
    parts.push(
      isAssigned
        ? `constructor(..._ignored${draft.typed(": unknown[]")}) ${construct()}`
        : override(draft, member, true),
    );
  }
  declareClass(draft, name, `extends ${base.type}`, parts);
  return derived(base, name, [added]);
};

const mixin: Growth = (draft, base, isHazard) => {
  const { random } = draft;
  const member = random.pick(publicMethods(base));
  const overrides = isHazard && !member.isArrow && random.chance(0.4);
  const returns = overrides ? returnType(member) : looseReturnType(draft, member);
  const shape = overrides
    ? `{ ${member.name}(n: number): ${returns} }`
    : `{ ${signatureText(draft, member.name, returns)} }`;
  const constraint = isHazard
    ? random.pick([shape, shape, overrides ? "object" : shape])
    : random.pick(["object", base.type]);
  const knowsMember = constraint !== "object";
  const [added, text] = newMethod(draft, knowsMember ? [on("this", member)] : []);
  const parts = [text, ...(overrides ? [override(draft, member, knowsMember)] : [])];
  const constructor = `new (...values: any[]) => ${constraint}`;
  const apply = draft.helper(
    "mixIn",
    [{ name: "Base", type: draft.isTyped ? "T" : constructor }],
    `return class extends Base ${block(parts.join("\n\n"))};`,
    { generics: `<T extends ${constructor}>`, isAsync: false },
  );
  return derived(base, declareClass(draft, draft.name("Mixed"), `extends ${apply(base.type)}`, []), [added]);
};

/** A class that is given the other as a collaborator, or, as a hazard, something that only looks like it. */
const client: Growth = (draft, base, isHazard) => {
  const { random } = draft;
  const name = draft.name("Client", "Checkout");
  const field = `${random.chance(0.25) ? "#" : ""}${draft.name("helper")}`;
  const given = isHazard && !(draft.isTyped && base.isNominal) ? declareStandIn(draft, base).code : base.code;
  const fallback = random.chance(0.5) ? base.code : undefined;
  const parameter = { name: "given", type: base.type, fallback };
  const assigning = lines(
    draft.isTyped || field.startsWith("#") ? `${field}${draft.typed(`: ${base.type}`)};` : "",
    draft.parametersDoc([parameter]),
    `constructor(${draft.parameters([parameter])}) ${block(`this.${field} = given;`)}`,
  );
  const options = [assigning];
  if (draft.isTyped && !field.startsWith("#"))
    options[0] = `constructor(private readonly ${draft.parameters([{ ...parameter, name: field }])}) {}`;
  if (!isHazard) options.push(`${field.startsWith("#") ? "" : draft.typed("private ")}${field} = ${base.code};`);
  const construction = random.pick(options);
  const takesArgument = construction.includes("constructor(") && (isHazard || !fallback);

  const callees = publicMethods(base).slice(-2);
  const [added, text] = newMethod(
    draft,
    callees.map((callee) => on(`this.${field}`, callee)),
  );
  declareClass(draft, name, "", [construction, text]);
  const constructorArguments = takesArgument ? given : "";
  const code = `new ${name}(${constructorArguments})`;
  return { code, type: name, members: [added], fields: [], isNominal: true, constructorArguments };
};

export const growths: Growth[] = [subclass, subclass, mixin, client];

/** A template method and the hook that a subclass fills in. In JavaScript the base need not declare the hook. */
export function declareTemplate(draft: Draft, hookFails: boolean): Service {
  const { random } = draft;
  const hook = drawMember(draft, { access: random.pick(["public", "protected"]), isArrow: false });
  const [template, text] = newMethod(draft, [on("this", hook)]);
  const returns = looseReturnType(draft, hook);
  const declared = draft.isTyped
    ? `${hook.access} abstract ${hook.name}(n: number): ${returns};`
    : random.pick(["", `${hook.name}(n) ${block(`throw new Error("#abstract");`)}`]);
  const base = draft.name("Base");
  draft.declare({ name: base, code: `${draft.typed("abstract ")}class ${base} ${block(declared, text)}` });
  const filled = memberText(draft, hook, body(draft, hook, hookFails));
  const type = declareClass(draft, draft.name(...NOUNS), `extends ${base}`, [filled]);
  const isNominal = hook.access !== "public";
  return { code: `new ${type}()`, type, members: [hook, template], fields: [], isNominal, constructorArguments: "" };
}
