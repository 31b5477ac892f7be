import { block, lines } from "../grammar/scope.js";
import { arrow, body, drawSignature, looseReturnType, returnType, type Callable } from "../objects/bodies.js";
import { type Draft } from "../objects/draft.js";
import { declareInterface, drawMember, memberText, on, propertyText, signatureText } from "../objects/members.js";
import { declareClass, NOUNS } from "../objects/services.js";
import { callerOf, declareFunction, type NamedFunction } from "./functions.js";

/** Values that share a signature. The first can fail; the others may never. */
interface Family {
  type: string;
  values: string[];
  through(receiver: string): Callable;
}

/** `functions` collects the plain functions among the values, which others may call as well. */
type FamilyGrammar = (draft: Draft, callees: Callable[], functions: NamedFunction[]) => Family;

const others = (draft: Draft, make: (fails: boolean) => string): string[] =>
  draft.times(draft.random.between(1, 2), () => make(draft.random.chance(0.35)));

const implementations: FamilyGrammar = (draft, callees) => {
  const { random } = draft;
  const member = drawMember(draft, {}, callees);
  const returns = random.chance(0.85) ? returnType(member) : looseReturnType(draft, member);
  const type = declareInterface(draft, [signatureText(draft, member.name, returns)]);
  const implement = (fails: boolean, calls: Callable[] = []) => {
    const heritage = random.chance(0.8) ? draft.typed(`implements ${type}`) : "";
    const text = memberText(draft, member, body(draft, member, fails, calls));
    return `new ${declareClass(draft, draft.name(...NOUNS), heritage, [text])}()`;
  };
  const literal = (fails: boolean) =>
    draft.constant("fake", block(propertyText(draft, member, fails)), random.chance(0.75) ? type : undefined);
  const values = [
    implement(true, callees),
    ...others(draft, (fails) => (random.chance(0.5) ? implement : literal)(fails)),
  ];
  // Under a loose type the value can be logged, but not computed with.
  const seen = returns === returnType(member) ? member : { ...member, returns: "void" as const };
  return { type, values, through: (receiver) => on(receiver, seen) };
};

const overrides: FamilyGrammar = (draft, callees) => {
  const { random } = draft;
  const member = drawMember(draft, { isArrow: false }, callees);
  const type = draft.name("Base");
  const isAbstract = draft.isTyped && random.chance(0.4);
  const declared = isAbstract
    ? `abstract ${member.name}(n: number): ${returnType(member)};`
    : memberText(draft, member, body(draft, member, random.chance(0.6)));
  draft.declare({ name: type, code: `${isAbstract ? "abstract " : ""}class ${type} ${block(declared)}` });
  const extend = (fails: boolean, calls: Callable[] = []) => {
    const inherited = !isAbstract && random.chance(0.5) ? [on("super", member)] : [];
    const text = memberText(draft, member, body(draft, member, fails, [...calls, ...inherited]));
    return `new ${declareClass(draft, draft.name(...NOUNS), `extends ${type}`, [text])}()`;
  };
  const values = [
    extend(true, callees),
    ...others(draft, (fails) =>
      isAbstract || fails ? extend(fails) : random.chance(0.5) ? extend(false) : `new ${type}()`,
    ),
  ];
  return { type, values, through: (receiver) => on(receiver, member) };
};

/** A function type, alone or as a property of an object of injected functions. */
const functionValues: FamilyGrammar = (draft, callees, functions) => {
  const { random } = draft;
  const signature = drawSignature(draft, callees);
  const first = declareFunction(draft, signature, body(draft, signature, true, callees));
  functions.push(first);
  const rest = others(draft, (fails) => {
    const statements = body(draft, signature, fails);
    return random.chance(0.5)
      ? declareFunction(draft, signature, statements).name
      : arrow(draft, signature, statements);
  });
  const callable = random.pick([`(n: number) => ${returnType(signature)}`, `typeof ${first.name}`]);
  if (random.chance(0.35)) {
    const type = draft.alias("Action", callable);
    const values = [
      first.name,
      ...rest.map((code) => (code.includes("=>") ? draft.constant("action", code, type) : code)),
    ];
    return { type, values, through: (held) => ({ ...signature, call: (argument) => `${held}(${argument})` }) };
  }
  const key = random.chance(0.5) ? first.name : draft.name("action");
  const declared = random.chance(0.5) ? declareInterface(draft, [`${key}: ${callable}`]) : undefined;
  const defaults = draft.constant(
    "defaults",
    key === first.name ? `{ ${key} }` : `{ ${key}: ${first.name} }`,
    declared,
  );
  const type = declared ?? `typeof ${defaults}`;
  const replace = (code: string) =>
    draft.constant(
      "deps",
      block(random.chance(0.3) ? `...${defaults},` : "", `${key}: ${code},`),
      random.chance(0.6) ? type : undefined,
    );
  const through = (held: string): Callable => ({ ...signature, call: (argument) => `${held}.${key}(${argument})` });
  return { type, values: [defaults, ...rest.map(replace)], through };
};

/** Declares a family and a caller that is given one of its values, and returns that caller. */
export function declareFamily(draft: Draft, callees: Callable[], functions: NamedFunction[]): Callable {
  const { random } = draft;
  const { type, values, through } = random.pick([implementations, overrides, functionValues])(
    draft,
    callees,
    functions,
  );
  const anyOf = (options: string[]) => options.reduceRight((rest, value) => `flip(${draft.id()}) ? ${value} : ${rest}`);
  const handles = random.chance(0.4);

  const byParameter = (): Callable => {
    const [signature, statements] = callerOf(draft, [through("given")], handles);
    const fallback = random.chance(0.5) ? values[0] : undefined;
    const isInferred = fallback && type === `typeof ${fallback}`;
    const parameter = isInferred ? `given = ${fallback}` : draft.parameters([{ name: "given", type, fallback }]);
    const { name } = declareFunction(draft, signature, statements, parameter);
    const given = () => anyOf(fallback ? ["undefined", ...values.slice(1)] : values);
    return { ...signature, call: (argument) => `${name}(${argument}, ${given()})` };
  };
  const byConstructor = (): Callable => {
    const field = draft.name("helper");
    const [signature, statements] = callerOf(draft, [through(`this.${field}`)], handles);
    const method = drawMember(draft, signature);
    const constructor = draft.isTyped
      ? `constructor(private readonly ${field}: ${type}) {}`
      : lines(draft.doc(`@param {${type}} given`), `constructor(given) ${block(`this.${field} = given;`)}`);
    const name = declareClass(draft, draft.name("Service"), "", [constructor, memberText(draft, method, statements)]);
    return { ...signature, call: (argument) => on(`new ${name}(${anyOf(values)})`, method).call(argument) };
  };
  const byFactory = (): Callable =>
    through(draft.helper("choose", [], `return ${anyOf(values)};`, { returns: type })());
  return random.pick([byParameter, byParameter, byConstructor, byFactory])();
}
