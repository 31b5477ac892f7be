import { lines } from "../grammar/scope.js";
import { arrow, body, looseReturnType, observedCall, type Callable } from "../objects/bodies.js";
import { carry } from "../objects/carriers.js";
import type { Draft } from "../objects/draft.js";
import { on, signatureText, type Member } from "../objects/members.js";
import { callMethods, declareStandIn, publicMethods, type Service } from "../objects/services.js";

/** Statements with a call of the method that does not name its class, or that names it and meets another. */
type Misuse = (draft: Draft, service: Service, method: Member) => string;

const shapeOf = (draft: Draft, method: Member): string =>
  `{ ${signatureText(draft, method.name, looseReturnType(draft, method))} }`;

/** The type that two classes are used under. Only JavaScript can claim the one for the other. */
function sharedType(draft: Draft, service: Service, method: Member, other: string): string {
  if (!draft.isTyped) return draft.random.pick([service.type, other]);
  return service.isNominal ? shapeOf(draft, method) : draft.random.pick([service.type, other, shapeOf(draft, method)]);
}

const detached: Misuse = (draft, service, method) => {
  const instance = draft.local("service");
  const read = `${instance}.${method.name}`;
  const wrapped = `(n${draft.typed(": number")}) => ${read}(n)`;
  const code = draft.random.pick([
    method.isArrow ? read : `${read}.bind(${instance})`,
    `${read}.bind(${instance})`,
    wrapped,
  ]);
  const type = `(n: number) => ${looseReturnType(draft, method)}`;
  const use = (held: string) => observedCall(draft, { ...method, call: (argument) => `${held}(${argument})` });
  return lines(`const ${instance} = ${service.code};`, carry(draft, { code, type }, type, use));
};

const borrowed: Misuse = (draft, service, method) => {
  const instance = draft.local("service");
  const owner = method.isArrow || draft.random.chance(0.5) ? instance : `${service.type}.prototype`;
  const callee: Callable = { ...method, call: (argument) => `${owner}.${method.name}.call(${instance}, ${argument})` };
  return lines(`const ${instance} = ${service.code};`, observedCall(draft, callee));
};

const patched: Misuse = (draft, service, method) => {
  const instance = draft.local("service");
  const patch = (held: string) => `${held}.${method.name} = ${arrow(draft, method, body(draft, method, false))};`;
  return lines(
    `const ${instance} = ${service.code};`,
    carry(draft, { code: instance, type: service.type }, service.type, patch),
    observedCall(draft, on(instance, method)),
  );
};

/** The real one and a look-alike meet in a variable, a default parameter or a condition. */
const confused: Misuse = (draft, service, method) => {
  const { random } = draft;
  const standIn = declareStandIn(draft, service);
  const [first, second] = random.chance(0.5) ? [service, standIn] : [standIn, service];
  const type = sharedType(draft, service, method, standIn.type);
  const use = (receiver: string) => observedCall(draft, on(receiver, method));
  const item = draft.local("item");
  return random.pick([
    () => {
      const run = draft.helper("run", [{ name: "given", type, fallback: first.code }], use("given"));
      return lines(`${run()};`, `${run(second.code)};`);
    },
    () =>
      lines(
        draft.variable(item, type, first.code, "let"),
        `if (flip(${draft.id()})) ${item} = ${second.code};`,
        use(item),
      ),
    () => lines(`const ${item} = flip(${draft.id()}) ? ${first.code} : ${second.code};`, use(item)),
    () => carry(draft, second, type, use),
  ])();
};

const widened: Misuse = (draft, service, method) =>
  carry(draft, service, shapeOf(draft, method), (receiver) => observedCall(draft, on(receiver, method)));

/** The class itself is the value, and someone else constructs it. */
const constructedElsewhere: Misuse = (draft, service, method) => {
  const to = `new (...values: any[]) => ${shapeOf(draft, method)}`;
  return carry(draft, { code: service.type, type: `typeof ${service.type}` }, to, (type) =>
    callMethods(draft, { members: [method] }, `new ${type}(${service.constructorArguments})`),
  );
};

const misuses = [detached, borrowed, patched, confused, confused, confused, widened, constructedElsewhere];

export function misuse(draft: Draft, service: Service): string {
  return draft.random.pick(misuses)(draft, service, draft.random.pick(publicMethods(service)));
}
