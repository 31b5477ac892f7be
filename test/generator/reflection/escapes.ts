import { lines } from "../grammar/scope.js";
import { observedCall } from "../objects/bodies.js";
import { carry, type Use } from "../objects/carriers.js";
import type { Draft, Value } from "../objects/draft.js";
import { on, type Member } from "../objects/members.js";
import { callMethods, declareStandIn, publicMethods, type Service } from "../objects/services.js";
import { hiddenCall, hiddenWrite, keyOf, replacementOf, trapOf } from "./reflectors.js";

/** Statements for `main` in which the service, its prototype or its class is reached by reflection. */
type Escape = (draft: Draft, service: Service) => string;

/** `private` is no protection, but a #name is. */
export const reachable = (members: Member[]): Member[] => members.filter(({ access }) => access !== "#");

/** Loses the value's type in one of several ways, and uses it as `any`. */
export function erased(draft: Draft, value: Value, use: Use, mayAwait?: boolean): string {
  const { random } = draft;
  const asAny: Use = (code) => {
    const loose = draft.local("loose");
    const cast = random.pick(["any", "any", "unknown as any"]);
    return lines(`const ${loose} = ${code}${draft.typed(` as ${cast}`)};`, use(loose));
  };
  if (random.chance(0.2)) return asAny(value.code);
  const to = random.pick(["any", "any", "unknown", "object", "{}"]);
  return carry(draft, value, to, to === "any" ? use : asAny, mayAwait);
}

const classOf = ({ type }: Service): Value => ({ code: type, type: `typeof ${type}` });

const called: Escape = (draft, service) => {
  const member = draft.random.pick(reachable(service.members));
  if (member.isStatic) {
    if (draft.random.chance(0.6)) return erased(draft, classOf(service), (type) => hiddenCall(draft, type, member));
    return erased(draft, service, (object) => hiddenCall(draft, `${object}.constructor`, member));
  }
  if (draft.random.chance(0.75)) return erased(draft, service, (object) => hiddenCall(draft, object, member));
  return erased(draft, classOf(service), (type) => {
    const made = draft.local("made");
    const construction = draft.random.pick([`new ${type}()`, `Reflect.construct(${type}, [])`]);
    return lines(draft.variable(made, "any", construction), hiddenCall(draft, made, member));
  });
};

const instanceRewritten: Escape = (draft, service) => {
  const member = draft.random.pick(reachable(service.members).filter(({ isStatic }) => !isStatic));
  const code = draft.local("service");
  return lines(
    `const ${code} = ${service.code};`,
    erased(draft, { code, type: service.type }, (object) => hiddenWrite(draft, object, member, member.isArrow)),
    callMethods(draft, service, code),
  );
};

/** Happens once, as the module loads. */
const classRewritten: Escape = (draft, service) => {
  const shared = reachable(service.members).filter(({ isArrow, isStatic }) => isStatic || !isArrow);
  if (shared.length === 0) return instanceRewritten(draft, service);
  const member = draft.random.pick(shared);
  const { type } = service;
  const routes: [Value, string][] = member.isStatic
    ? [[classOf(service), ""]]
    : [
        [classOf(service), ".prototype"],
        [{ code: `${type}.prototype`, type }, ""],
        [service, ".constructor.prototype"],
        [{ code: `Object.getPrototypeOf(${service.code})`, type: "any" }, ""],
      ];
  const [value, path] = draft.random.pick(routes);
  draft.atLoad.push(erased(draft, value, (object) => hiddenWrite(draft, `${object}${path}`, member, true), false));
  return callMethods(draft, service, service.code);
};

/** A value that has the service's type without being one. */
function impostor(draft: Draft, service: Service, code: string): string {
  const held = draft.local("service");
  return lines(draft.variable(held, service.type, code), callMethods(draft, service, held));
}

const proxied: Escape = (draft, service) => {
  const trap = trapOf(draft, draft.random.pick(publicMethods(service)));
  const handler = draft.random.chance(0.6) ? draft.constant("traps", trap, "ProxyHandler<any>") : trap;
  if (draft.random.chance(0.5)) return impostor(draft, service, `new Proxy(${service.code}, ${handler})`);
  const options = { generics: "<T extends object>", returns: "T", isAsync: false };
  const wrap = draft.helper("wrap", [{ name: "given", type: "T" }], `return new Proxy(given, ${handler});`, options);
  return impostor(draft, service, wrap(service.code));
};

/** An object that inherits from an instance or from the prototype, and has a method of its own. */
const inheriting: Escape = (draft, service) => {
  const method = draft.random.pick(publicMethods(service));
  const [real, child] = [draft.local("real"), draft.local("child")];
  const original = `Reflect.get(${real}, ${keyOf(draft, method)}).bind(${real})`;
  const own = `{ [${keyOf(draft, method)}]: ${replacementOf(draft, method, original)} }`;
  const code = draft.random.pick([
    `Object.assign(Object.create(${real}), ${own})`,
    `Object.setPrototypeOf(${own}, ${real})`,
  ]);
  return lines(
    `const ${real} = ${service.code};`,
    draft.variable(child, service.type, code),
    observedCall(draft, on(child, method)),
  );
};

const cast: Escape = (draft, service) => {
  const { code } = declareStandIn(draft, { members: service.members, fields: [] });
  return impostor(draft, service, draft.cast(code, draft.random.pick(["any", `unknown as ${service.type}`, "never"])));
};

/** A container keyed by strings, which hands back whatever was put in. */
const contained: Escape = (draft, service) => {
  const { random } = draft;
  const key = `"${draft.name("token")}"`;
  const fake = declareStandIn(draft, { members: service.members, fields: [] });
  const stored = random.chance(0.6) ? fake.code : `flip(${draft.id()}) ? ${service.code} : ${fake.code}`;
  const item = random.pick(["unknown", "any", "object"]);
  const isMap = random.chance(0.5);
  const registry = draft.constant(
    "registry",
    isMap ? "new Map()" : "{}",
    `${isMap ? "Map" : "Record"}<string, ${item}>`,
  );
  const lookUp = `return ${isMap ? `${registry}.get(name)` : `${registry}[name]`}${draft.typed(" as T")};`;
  const returns = draft.isTyped ? "T" : service.type;
  const resolve = draft.helper("resolve", [{ name: "name", type: "string" }], lookUp, { generics: "<T>", returns });
  const register = isMap ? `${registry}.set(${key}, ${stored});` : `${registry}[${key}] = ${stored};`;
  return lines(register, impostor(draft, service, resolve(key)));
};

export const escapes: Escape[] = [
  called,
  called,
  called,
  instanceRewritten,
  classRewritten,
  classRewritten,
  proxied,
  inheriting,
  cast,
  contained,
];
