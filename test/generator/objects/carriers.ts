import { block, lines } from "../grammar/scope.js";
import { awaits, type Draft, type Value } from "./draft.js";
import { declareClass } from "./services.js";

/** Writes statements about an expression. They may end up in another function, so they mention no other local. */
export type Use = (expression: string) => string;

/** Takes a value to a place of the type `to`, and uses it there. */
type Carrier = (draft: Draft, value: Value, to: string, use: Use) => string;

function bound(draft: Draft, code: string, use: Use): string {
  const item = draft.local("item");
  return lines(`const ${item} = ${code};`, use(item));
}

/** The value goes into a container, and it is the container that changes its type. */
function container(typeOf: (item: string) => string, wrap: (code: string) => string, open: Opener): Carrier {
  return (draft, { code, type }, to, use) => {
    const [first, second] = [draft.local("held"), draft.local("held")];
    if (type === to || draft.random.chance(0.4))
      return lines(draft.variable(first, typeOf(to), wrap(code)), open(draft, first, use));
    return lines(
      draft.variable(first, typeOf(type), wrap(code)),
      draft.variable(second, typeOf(to), first),
      open(draft, second, use),
    );
  };
}

type Opener = (draft: Draft, container: string, use: Use) => string;

const loop =
  (suffix = ""): Opener =>
  (draft, held, use) => {
    const item = draft.local("item");
    return `for (const ${item} of ${held}${suffix}) ${block(use(item))}`;
  };

const read =
  (suffix: string): Opener =>
  (draft, held, use) =>
    draft.random.chance(0.5) ? use(`${held}${suffix}`) : bound(draft, `${held}${suffix}`, use);

const variable: Carrier = (draft, { code }, to, use) => {
  const item = draft.local("item");
  return lines(draft.variable(item, to, code, draft.random.pick(["const", "const", "let"])), use(item));
};

const parameter: Carrier = (draft, { code }, to, use) =>
  `${draft.helper("handle", [{ name: "given", type: to }], use("given"))(code)};`;

const restParameter: Carrier = (draft, { code }, to, use) =>
  `${draft.helper("handleAll", [{ name: "...all", type: `Array<${to}>` }], loop()(draft, "all", use))(code)};`;

const option: Carrier = (draft, { code }, to, use) =>
  `${draft.helper("start", [{ name: "{ given }", type: `{ given: ${to} }` }], use("given"))(`{ given: ${code} }`)};`;

const constraint: Carrier = (draft, { code }, to, use) => {
  const type = draft.isTyped && to !== "any" ? "T" : to;
  return `${draft.helper("serve", [{ name: "given", type }], use("given"), { generics: `<T extends ${to}>` })(code)};`;
};

const returned: Carrier = (draft, { code, type }, to, use) =>
  bound(draft, draft.helper("expose", [{ name: "given", type }], "return given;", { returns: to })(code), use);

const callback: Carrier = (draft, { code, type }, to, use) => {
  const item = draft.local("item");
  const statements = use(item);
  const isAsync = awaits(statements);
  const parameters = [
    { name: "given", type },
    { name: "visit", type: `(item: ${draft.random.pick([type, to])}) => unknown` },
  ];
  const visit = draft.helper("visit", parameters, `${isAsync ? "await " : ""}visit(given);`);
  return `${visit(code, `${isAsync ? "async " : ""}(${item}${draft.typed(`: ${to}`)}) => ${block(statements)}`)};`;
};

const field: Carrier = (draft, { code }, to, use) => {
  const [name, held, run] = [draft.name("Holder"), draft.name("held"), draft.name("run")];
  const statements = use(`this.${held}`);
  const isAsync = awaits(statements);
  const constructor = draft.isTyped
    ? `constructor(private readonly ${held}: ${to}) {}`
    : lines(draft.doc(`@param {${to}} given`), `constructor(given) ${block(`this.${held} = given;`)}`);
  declareClass(draft, name, "", [constructor, `${isAsync ? "async " : ""}${run}() ${block(statements)}`]);
  return `${isAsync ? "await " : ""}new ${name}(${code}).${run}();`;
};

const pushed: Carrier = (draft, { code }, to, use) => {
  const list = draft.local("list");
  return lines(draft.variable(list, `Array<${to}>`, "[]"), `${list}.push(${code});`, loop()(draft, list, use));
};

// prettier-ignore
const carriers: Carrier[] = [
  variable, variable, parameter, parameter, restParameter, option, constraint, returned, callback, field, pushed,
  container((item) => `ReadonlyArray<${item}>`, (code) => `[${code}]`, loop()),
  container((item) => `[number, ${item}]`, (code) => `[0, ${code}]`, read("[1]")),
  container((item) => `Map<string, ${item}>`, (code) => `new Map([["key", ${code}]])`, loop(".values()")),
  container((item) => `Iterable<${item}>`, (code) => `new Set([${code}])`, loop()),
  container((item) => `{ inner: ${item} }`, (code) => `{ inner: ${code} }`, read(".inner")),
  container((item) => `Record<string, ${item}>`, (code) => `{ first: ${code} }`, read(".first")),
  container((item) => `() => ${item}`, (code) => `() => ${code}`, (draft, held, use) => bound(draft, `${held}()`, use)),
];

const promised = container(
  (item) => `Promise<${item}>`,
  (code) => `Promise.resolve(${code})`,
  (draft, held, use) => bound(draft, `await ${held}`, use),
);

/** Carries a value through one or two places. At one of them its type becomes `to`. */
export function carry(draft: Draft, value: Value, to: string, use: Use, mayAwait = draft.allowsAsync): string {
  const { random } = draft;
  const draw = () => (mayAwait && random.chance(0.15) ? promised : random.pick(carriers));
  if (random.chance(0.65)) return draw()(draft, value, to, use);
  const type = random.pick([value.type, to]);
  return draw()(draft, value, type, (code) => draw()(draft, { code, type }, to, use));
}
