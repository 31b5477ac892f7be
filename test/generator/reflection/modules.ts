import { block, lines, type Dialect } from "../grammar/scope.js";
import { awaits, Draft } from "../objects/draft.js";
import { modulesOf } from "../objects/files.js";
import type { Member } from "../objects/members.js";
import { callDirectly, declareService, type Service } from "../objects/services.js";
import type { Random } from "../random.js";
import { erased, escapes, reachable } from "./escapes.js";
import { hiddenCall, hiddenWrite, replacementOf } from "./reflectors.js";

/** A class that gives itself away, and any statement that `main` needs to make it do so. */
type Leak = (draft: Draft) => [Service, string];

const instanceMember = (draft: Draft, members: Member[]): Member =>
  draft.random.pick(reachable(members).filter(({ isStatic }) => !isStatic));

/** Inside the class its own name is not needed, and a helper that came before it could not mention it. */
const self = { code: "this", type: "object" };

const fromMethod: Leak = (draft) => {
  const name = draft.name("dispatch");
  let statements = "";
  const service = declareService(draft, {
    extras(members) {
      statements = erased(draft, self, (object) => hiddenCall(draft, object, instanceMember(draft, members)));
      return { parts: [`${awaits(statements) ? "async " : ""}${name}() ${block(statements)}`] };
    },
  });
  return [service, `${awaits(statements) ? "await " : ""}${service.code}.${name}();`];
};

const fromConstructor: Leak = (draft) => {
  const extras = (members: Member[]) => {
    const member = instanceMember(draft, members);
    const statements = hiddenWrite(draft, "given", member, member.isArrow);
    const rewrite = draft.helper("instrument", [{ name: "given", type: "any" }], statements, { isAsync: false });
    return { parts: [`constructor() ${block(`${rewrite("this")};`)}`] };
  };
  return [declareService(draft, { extras }), ""];
};

function declareDecorator(draft: Draft, parameter: string, statements: string): string {
  const name = draft.name("traced");
  const code = `function ${name}(${parameter}: any, _context: unknown): any ${block(statements)}`;
  return `@${draft.declare({ name, code })}`;
}

const decoratedMember: Leak = (draft) => {
  let isFirst = true;
  const decorate = (member: Member) => {
    if (!isFirst && draft.random.chance(0.6)) return "";
    isFirst = false;
    const replacement = replacementOf(draft, member, "original");
    return member.isArrow
      ? declareDecorator(draft, "_field", `return (original: any) => ${replacement};`)
      : declareDecorator(draft, "original", `return ${replacement};`);
  };
  return [declareService(draft, { decorate }), ""];
};

const decoratedClass: Leak = (draft) => {
  const extras = (members: Member[]) => {
    const member = instanceMember(draft, members);
    const construct = block("super();", "const made: any = this;", hiddenWrite(draft, "made", member, true));
    const statements = member.isArrow
      ? `return class extends type ${block(`constructor() ${construct}`)};`
      : hiddenWrite(draft, "type.prototype", member, true);
    return { above: declareDecorator(draft, "type", statements) };
  };
  return [declareService(draft, { extras }), ""];
};

/** A class, and the reflection that reaches it. A harmless program reflects on a bystander that never throws. */
export function reflectionModules(random: Random, dialect: Dialect, seed: number): Map<string, string> {
  const draft = new Draft(random, dialect, seed);
  const hazards = draft.drawHazards();
  // Node cannot run decorators, so only what is compiled has them.
  const leaks = [fromMethod, fromMethod, fromConstructor, ...(draft.isTyped ? [decoratedMember, decoratedClass] : [])];
  const leaksItself = hazards > 0 && random.chance(0.3);
  const [service, trigger] = leaksItself ? random.pick(leaks)(draft) : [declareService(draft), ""];
  const escape = (target: Service) => random.pick(escapes)(draft, target);

  return modulesOf(draft, [
    lines(hazards === 0 || leaksItself || random.chance(0.85) ? callDirectly(draft, service) : "", trigger),
    ...draft.times(hazards - Number(leaksItself), () => escape(service)),
    hazards === 0 && random.chance(0.7) ? escape(declareService(draft, { neverFails: true })) : "",
  ]);
}
