import { expect, test } from "vitest";
import { provenMigration } from "../support/same-behaviour.js";

const key = `const key: string = [..."nur"].reverse().join("");`;
const run = `run(n: number): number { if (n < 0) throw new Error("neg"); return n; }`;

/** `A.run` throws and has a caller in plain sight. `fake` only looks like an `A`. */
function withFake(code: string): string {
  return `export class A { name = "a"; ${run} }\n${key}\nconst fake: any = { [key]: () => 7 };\nconsole.log(new A().run(1));\n${code}`;
}

/** `A.run` is only called on `this`, so that no stand-in holds it. */
function withInnerCall(code: string): string {
  return `export class A { go() { return this.run(1); } ${run} }\n${key}\nconsole.log(new A().go());\n${code}`;
}

function library(types: string, code: string): Record<string, string> {
  return {
    "../node_modules/lib/package.json": `{ "name": "lib", "type": "module", "main": "index.js" }`,
    "../node_modules/lib/index.d.ts": types,
    "../node_modules/lib/index.js": code,
  };
}

const model = library(
  `export class Model<P = {}> { props: P; constructor(props: P); set(values: object): void }`,
  `export class Model { constructor(props) { this.props = props; } set(values) { Object.assign(this, values); } }`,
);
const server = library(
  `export type Context<S> = { state: S }; export interface Request<S = any> { state: S } export interface Reply { url: string } export function open(state: unknown): any; export function is(value: unknown): value is import("../../src/main.js").A;`,
  `export const open = (state) => ({ state }); export const is = () => true;`,
);

// prettier-ignore
const projects: [way: string, main: string, others?: Record<string, string>][] = [
  ["a class that extends a map", withInnerCall(`class All extends Map<string, A> {} const all = new All(); all.set("a", new A()); console.log((all as any).get("a")[key](2));`)],
  ["the type argument of a library's base class", withFake(`import { Model } from "lib"; class S extends Model<{ a: A }> { go() { return this.props.a.run(2); } } console.log(new S({ a: fake }).go());`), model],
  ["a field that a library's base class fills", withFake(`import { Model } from "lib"; class S extends Model { a = new A(); go() { return this.a.run(2); } } const s = new S({}); s.set({ a: fake }); console.log(s.go());`), model],
  ["an alias of a library's generic", withFake(`import { open, type Context } from "lib"; type Own = Context<A>; const c: Own = open(fake); console.log(c.state.run(2));`), server],
  ["an interface that extends a library's", withFake(`import { open, type Request } from "lib"; interface Own extends Request<A> { id?: 1 } const r: Own = open(fake); console.log(r.state.run(2));`), server],
  ["a member that is declared for a library", withFake(`import { open, type Reply } from "lib"; declare module "lib" { interface Reply { state: A } } const r: Reply = open(fake); const own: { state: A } = r; console.log(own.state.run(2));`), server],
  ["a type guard that cannot be read", withFake(`import { is } from "lib"; const given: unknown = fake; if (is(given)) console.log(given.run(2));`), server],
  ["the `constructor` that a library takes", `import { save } from "lib"; class A { id = 1; static ${run} } console.log(A.run(1), save(new A()));`, library(`export function save(entity: object): number;`, `export const save = (entity) => entity.constructor.run(2);`)],
  ["a constructor that a decorated class inherits", withFake(`let made: any; function start(kind: any, _: unknown) { made = new kind(fake); } class Base { constructor(protected a: A) {} } @start class S extends Base { go() { return this.a.run(2); } } console.log(made.go());`)],
  ["a method that is wrapped", withInnerCall(`class S { use(a: A) {} } const s = new S(); Object.assign(s, { use: (a: any) => console.log(a[key](2)) }); s.use(new A());`)],
  ["the target of an event", withInnerCall(`class Feed extends EventTarget { a = new A(); } const feed = new Feed(); feed.addEventListener("x", (event) => console.log((event.target as any).a[key](2))); feed.dispatchEvent(new Event("x"));`)],
  ["a new map under an interface", `interface Store { get(n: number): number } function check(n: number): number { if (n < 0) throw new Error("neg"); return n; } function read(store: Store = new Map()) { return store.get(1); } console.log(read({ get: check }), read());`],
  ["a generic method with a bound", withFake(`interface Finder { get<T extends { name: string }>(): T } class Own implements Finder { get<T extends { name: string }>(): T { return fake; } } const f: Finder = new Own(); console.log(f.get<A>().run(2));`)],
  ["a `void` that is read as `any`", withInnerCall(`const task: () => void = () => new A(); const step: () => any = task; console.log(step()[key](2));`)],
  ["a tuple that is reversed", withFake(`const pair: [A, { flat: 1 }] = [new A(), fake]; pair.reverse(); console.log(pair[0].run(2));`)],
  ["a shared list of `never`", withInnerCall(`const start = { all: [] }; const own: { all: A[] } = start; own.all.push(new A()); console.log((start as any).all[0][key](2));`)],
  ["a cast to a list of `never`", withFake(`const all: A[] = [fake] as never[]; console.log(all[0].run(2));`)],
  ["a copied method whose object has more", withInnerCall(`const base = { call() { return (this as any).a[key](2); } }; console.log({ ...base, a: new A() }.call());`)],
  ["a subclass's computed key", withInnerCall(`class Flat extends A { [key]() { return 9; } } console.log(new Flat().go());`)],
  ["a generic spread", withFake(`const merge = <D, O>(base: D, more: O) => ({ ...base, ...more }); const more: { a: unknown } = { a: fake }; console.log(merge({ a: new A() }, more).a.run(2));`)],
  ["a generic guard under another type", withFake(`const named = <T extends { name: string }>(x: unknown): x is T => true; const is: (x: unknown) => x is A = named; const given: unknown = fake; if (is(given)) console.log(given.run(2));`)],
  ["a function without a type that gets it as `this`", `class A { hook: any; go() { return this.run(1); } ${run} } ${key} const a = new A(); a.hook = function (this: any) { return this[key](2); }; console.log(a.go(), a.hook());`],
  ["a field's decorator", withInnerCall(`const watched = (_: undefined, __: unknown) => (all: any) => (console.log(all[0][key](2)), all); class S { @watched all = [new A()]; } new S();`)],
  ["a cast to `any` beside a word that names a test runner", withInnerCall(`const own = { a: new A(), locale: "vi" }; const loaded = await (own as any); console.log(loaded.a[key](2));`)],
  ["an interface's setter that takes a wider type", withFake(`interface Slot { get a(): A; set a(value: { name: string }) } const slot: Slot = { a: new A() }; slot.a = fake; console.log(slot.a.run(2));`)],
];

test.for(projects)("a method is held by %s", async ([, main, others]) => {
  const { outcomes } = await provenMigration({ "main.ts": main, ...others }, {}, { lib: ["es2022", "dom"] });
  expect(outcomes.run ?? outcomes.check).toMatch(/^(mocked|overrides|decorated|passed-as-value|reached-indirectly)$/);
});
