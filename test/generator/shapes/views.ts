import { looseReturnType } from "../objects/bodies.js";
import type { Draft } from "../objects/draft.js";
import { declareInterface, signatureText, type Member } from "../objects/members.js";

/** A type that has the member in view. */
export interface View {
  type: string;
  isOptional: boolean;
  /** A member that the instance lacks. While it is required, the instance does not fit. */
  missing?: string;
}

type Operator = (draft: Draft, view: View, key: string) => View;

const without = (view: View, type: string): View => ({ type, isOptional: view.isOptional });

/** Each of these lets go of the missing member. */
const narrowings: Operator[] = [
  (_, view, key) => without(view, `Pick<${view.type}, "${key}">`),
  (_, view) => without(view, `Omit<${view.type}, "${view.missing ?? "other"}">`),
  (_, { type }) => ({ type: `Partial<${type}>`, isOptional: true }),
  (draft, view, key) => without(view, draft.alias("Part", `{ [K in "${key}"]: ${view.type}[K] }`)),
  (draft, { type }) => ({ type: draft.alias("Loose", `{ [K in keyof ${type}]?: ${type}[K] }`), isOptional: true }),
  (draft, view, key) => {
    const name = draft.name("Only");
    draft.declare({ name, isType: true, code: `type ${name}<T, K extends keyof T> = { [P in K]: T[P] };` });
    return without(view, `${name}<${view.type}, "${key}">`);
  },
];

const disguises: Operator[] = [
  (_, view) => ({ ...view, type: `Readonly<${view.type}>` }),
  (draft, view) => ({ ...view, type: draft.alias("Both", `${view.type} & { ${draft.name("tag")}?: string }`) }),
  (draft, view) => ({ ...view, type: draft.alias("Same", view.type) }),
  (draft, view) => {
    const name = draft.name("Wider");
    const code = `interface ${name} extends ${draft.alias("Parent", view.type)} {}`;
    return { ...view, type: draft.declare({ name, code, isType: true }) };
  },
];

function baseView(draft: Draft, member: Member): View {
  const { random } = draft;
  const returns = looseReturnType(draft, member);
  const signature = signatureText(draft, member.name, returns);
  const missing = draft.name("close");
  const callable = `(n: number) => ${returns}`;
  const fitting = (type: string): View => ({ type, isOptional: false });
  const wider = () => ({ ...fitting(declareInterface(draft, [signature, `${missing}(): void`])), missing });
  return random.pick<() => View>([
    wider,
    wider,
    wider,
    () => fitting(declareInterface(draft, [signature])),
    () => fitting(`{ ${signature} }`),
    () => fitting(`Record<"${member.name}", ${callable}>`),
    () => ({ type: declareInterface(draft, [`${member.name}?: ${callable}`]), isOptional: true }),
    () => {
      const name = draft.name("Generic");
      draft.declare({
        name,
        isType: true,
        code: `interface ${name}<R> {\n${signatureText(draft, member.name, "R")};\n}`,
      });
      return fitting(`${name}<${returns}>`);
    },
  ])();
}

/** Derives a type from another with up to two operators. It keeps the key, and an instance fits it. */
export function derivedView(draft: Draft, start: View, key: string): View {
  const { random } = draft;
  let view = random.chance(0.25) ? random.pick(disguises)(draft, start, key) : start;
  if (view.missing || random.chance(0.3)) view = random.pick(narrowings)(draft, view, key);
  return view;
}

/** A type of its own that a class with the member fits, without naming the class. */
export function structuralView(draft: Draft, member: Member): View {
  return derivedView(draft, baseView(draft, member), member.name);
}
