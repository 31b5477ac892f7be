import { block, lines, type Dialect } from "../grammar/scope.js";
import { looseReturnType, observedCall } from "../objects/bodies.js";
import { carry } from "../objects/carriers.js";
import { Draft, type Value } from "../objects/draft.js";
import { modulesOf } from "../objects/files.js";
import { declareInterface, on, propertyText, signatureText, type Member } from "../objects/members.js";
import {
  callDirectly,
  callMethods,
  declareClass,
  declareService,
  declareStandIn,
  publicMethods,
  type Service,
} from "../objects/services.js";
import type { Random } from "../random.js";
import { derivedView, structuralView, type View } from "./views.js";

type Scene = (draft: Draft, service: Service, method: Member) => string;

function callThrough(draft: Draft, value: Value, view: View, method: Member): string {
  return carry(draft, value, view.type, (receiver) => observedCall(draft, on(receiver, method, view.isOptional)));
}

const exactly = (type: string): View => ({ type, isOptional: false });

const structural: Scene = (draft, service, method) =>
  callThrough(draft, service, structuralView(draft, method), method);

const derivedFromClass: Scene = (draft, service, method) =>
  callThrough(
    draft,
    service,
    derivedView(draft, exactly(`Pick<${service.type}, "${method.name}">`), method.name),
    method,
  );

/** The class that has the method knows nothing of the interface. */
const inheritedImplements: Scene = (draft, service, method) => {
  const added = draft.name("list");
  const signature = signatureText(draft, method.name, looseReturnType(draft, method));
  const contract = declareInterface(draft, [signature, `${added}(): number`]);
  const heritage = `extends ${service.type}${draft.random.chance(0.7) ? ` implements ${contract}` : ""}`;
  const type = declareClass(draft, draft.name("Heir"), heritage, [`${added}() ${block("return 0;")}`]);
  return callThrough(
    draft,
    { code: `new ${type}()`, type },
    derivedView(draft, exactly(contract), method.name),
    method,
  );
};

/** Something else is called under the class's type. */
const standIn: Scene = (draft, service, method) => {
  const start = service.isNominal ? `Pick<${service.type}, "${method.name}">` : service.type;
  return callThrough(draft, declareStandIn(draft, service), derivedView(draft, exactly(start), method.name), method);
};

const union: Scene = (draft, service, method) => {
  const other = declareStandIn(draft, { members: [method], fields: [draft.name("kind")] });
  const type = draft.alias("Either", `${service.type} | ${other.type}`);
  const code = `flip(${draft.id()}) ? ${service.code} : ${other.code}`;
  return callThrough(
    draft,
    { code, type },
    draft.random.chance(0.7) ? exactly(type) : structuralView(draft, method),
    method,
  );
};

/** A spread copies arrow fields and leaves methods behind, so a method has to be supplied. */
const spread: Scene = (draft, service, method) => {
  const { random } = draft;
  const added = draft.name("label");
  const replacement = method.isArrow && random.chance(0.8) ? "" : propertyText(draft, method, random.chance(0.3));
  const copy = draft.constant("copy", block(`...${service.code},`, `${added}: 1,`, replacement));
  const signature = signatureText(draft, method.name, looseReturnType(draft, method));
  const type = random.chance(0.6)
    ? declareInterface(draft, [signature, `${added}: number`])
    : `Pick<${service.type}, "${method.name}">`;
  return callThrough(draft, { code: copy, type: `typeof ${copy}` }, exactly(type), method);
};

const intersection: Scene = (draft, service, method) => {
  const added = draft.name("label");
  const code = `Object.assign(${service.code}, { ${added}: 1 })`;
  const signature = signatureText(draft, method.name, looseReturnType(draft, method));
  const view = exactly(declareInterface(draft, [signature, `${added}: number`]));
  return callThrough(
    draft,
    { code, type: draft.alias("Tagged", `${service.type} & { ${added}: number }`) },
    view,
    method,
  );
};

const hazards = [
  structural,
  structural,
  structural,
  derivedFromClass,
  inheritedImplements,
  standIn,
  union,
  spread,
  intersection,
];

const underItsOwnType: Scene = (draft, service) =>
  carry(draft, service, service.type, (receiver) => callMethods(draft, service, receiver));

/** The instance flows to a type that does not have the method. */
const dataOnly: Scene = (draft, service, method) => {
  const [field] = service.fields;
  if (!field) return underItsOwnType(draft, service, method);
  const view = derivedView(draft, exactly(declareInterface(draft, [`${field}: number`])), field);
  return carry(draft, service, view.type, (receiver) => `log(${draft.id()}, ${receiver}.${field});`);
};

/** A class, and the types that its instances and their look-alikes flow to. */
export function shapesModules(random: Random, dialect: Dialect, seed: number): Map<string, string> {
  const draft = new Draft(random, dialect, seed);
  let count = draft.drawHazards();
  const implemented: [View, Member][] = [];
  const implement = (members: Member[]) => {
    const method = random.pick(publicMethods({ members }));
    const view = structuralView(draft, method);
    implemented.push([view, method]);
    count--;
    return { heritage: `implements ${draft.alias("Role", view.type)}` };
  };
  const extras = count > 0 && random.chance(0.15) ? implement : undefined;
  const service = declareService(draft, { isOpen: random.chance(0.5), extras });
  const play = (scenes: Scene[]) => random.pick(scenes)(draft, service, random.pick(publicMethods(service)));

  return modulesOf(draft, [
    random.chance(0.85) ? callDirectly(draft, service) : "",
    count === 0 || random.chance(0.2) ? play([underItsOwnType, underItsOwnType, dataOnly]) : "",
    lines(...implemented.map(([view, method]) => callThrough(draft, service, view, method))),
    ...draft.times(count, () => play(hazards)),
  ]);
}
