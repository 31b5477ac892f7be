import { expect, test } from "vitest";
import { provenMigration } from "../support/same-behaviour.js";

/** `A.run` throws and has a caller in plain sight. `B` only looks like `A`, and `key` is "run" in disguise. */
function withClasses(code: string, memberOfA = ""): string {
  return `export class A { name = "a"; run(n: number): number { if (n < 0) throw new Error("neg"); return n; } ${memberOfA} }
export class B { name = "b"; run(n: number): number { return n * 2; } }
interface I { run(n: number): number }
interface N { name: string }
type Fn = (n: number) => number;
const log = (value: unknown) => console.log(JSON.stringify(value));
const key: string = [..."nur"].reverse().join("");
log(new A().run(1));
${code}`;
}

/** The search has to see it alone. The rename probe is only its witness. */
async function expectSameBehaviour(files: Record<string, string>, strict = true): Promise<void> {
  const { report } = await provenMigration(files, {}, { strict });
  const left = report.sites.filter(({ status }) => status === "skipped");
  expect(JSON.stringify(left)).not.toContain("The compiler finds");
}

// prettier-ignore
const programs: [way: string, main: string, strict?: boolean][] = [
  ["an `in` test that a hidden member passes", withClasses(`function go(x: A | N) { return "run" in x ? x.run(2) : 0; } const n: N = new (class { name = "c"; run(n: number) { return n * 3; } })(); log(go(n));`)],
  ["an `instanceof` that a look-alike fails", withClasses(`class C { name = "c"; run(n: number) { return n * 3; } } class D { d = 1; run(n: number) { return n * 4; } } function go(x: C | D) { return x instanceof C ? 0 : x.run(2); } log(go(new A()));`)],
  ["a cast to one member of a union", withClasses(`function go(x: A | B) { return (x as A).run(2); } log(go(new B()));`)],
  ["a cast to never", withClasses(`function use(a: A) { return a.run(2); } log(use({ run: (n: number) => n * 3 } as never));`)],
  ["a constant that was cast to never", withClasses(`function use(o: { a: A }) { return o.a.run(2); } const a = { run: (n: number) => n * 3 } as never; log(use({ a }));`)],
  ["a cast of a void result", withClasses(`const f: () => void = () => new A(); log((f() as any)[key](2));`)],
  ["a `typeof` that gives Function", withClasses(`function go(x: N) { return typeof x === "function" ? x(2) : 0; } log(go(new A().run));`)],
  ["an Array.isArray that gives any[]", withClasses(`function go(x: readonly A[] | string) { return Array.isArray(x) ? x[0][key](2) : 0; } log(go([new A()]));`)],
  ["an `instanceof` of a generic class", withClasses(`class Base { tag = 1 } class Box<T> extends Base { constructor(public v: T) { super(); } } function go(x: Base) { return x instanceof Box ? x.v[key](2) : 0; } log(go(new Box(new A())));`)],
  ["Symbol.hasInstance", withClasses(`class Even { static [Symbol.hasInstance](x: I) { return x.run(2) === 2; } } log(new A() instanceof Even);`)],
  ["a generic function as a value", withClasses(`function id<T>(x: T): T { return x; } const f: (a: A) => B = id; log(f(new A()).run(2));`)],
  ["a generic class without a constructor", withClasses(`class Box<T> { go(x: T) { return (x as any)[key](2); } } log(new Box<A>().go(new A()));`)],
  ["a default type argument", withClasses(`class Box<T = A> { go(x: T) { return (x as any)[key](2); } } class S extends Box {} log(new S().go(new A()));`)],
  ["an inherited generic method", withClasses(`interface Src<T> { map<U>(f: (x: T) => U): U } interface ASrc extends Src<A> {} const s: ASrc = { map: (f) => f(new A()) }; const t: Src<I> = s; log(t.map((i) => i.run(2)));`)],
  ["two types with different optional members", withClasses(`const n: N = new A(); const p: { name: string; other?(): void } = n; const q: { name: string; run?(n: number): number } = n; if (q.run) log(q.run(2)); log(p.name);`)],
  ["a record read as optional members", withClasses(`const r: Record<string, Fn> = {}; r[key] = new A().run; const o: { run?: (n: number) => number } = r; if (o.run) log(o.run(2));`)],
  ["`object` read as optional members", withClasses(`function go(w: { run?(n: number): number }) { return w.run ? w.run(2) : 0; } const o: object = new B(); log(go(o)); log(go(new A()));`)],
  ["an optional member of a stand-in", withClasses(`const raw: any = { name: "x", d: new B() }; const n: N = raw; const w: { name: string; d?: A } = n; log(w.d!.run(2));`)],
  ["a callback taken from a stand-in", `class S { cb: (n: number) => number; constructor(o: { cb: (n: number) => number }) { this.cb = o.cb; } go() { return this.cb(2); } }
class A { run(n: number): number { if (n < 0) throw new Error("neg"); return n; } }
const raw: any = { ["c" + "b"]: (n: number) => n * 7 };
console.log(new S({ cb: new A().run }).go(), new S(raw).go()); export {};`],
  ["a list that is filled under another type", withClasses(`interface M { name: string } const xs: M[] = []; function fill(out: N[]) { out.push(new A()); } fill(xs); log((xs[0] as any)[key](2));`)],
  ["a method called on another object", withClasses(`log(new A().go.call({ run: (n: number) => n * 5 }));`, `go() { return this.run(2); }`)],
  ["a method put on another object", withClasses(`const five = (n: number) => n * 5; const o = { run: five, go: new A().go }; log(o.go());`, `go() { return this.run(2); }`)],
  ["a function with a `this` parameter in a field", withClasses(`function go(this: I) { return this.run(2); } log(new A().go());`, `go: () => number = go;`)],
  ["a `this` parameter that an interface hides", withClasses(`const g: { go(): number } = new A(); log(g.go());`, `go(this: I) { return this.run(2); }`)],
  ["a `this` without a type", withClasses(`function go() { return this[key](2); } log(new A().go());`, `go = go;`), false],
  ["a field's function with a `this` without a type", withClasses(`log(new A().go());`, `go = function () { return this[key](2); };`), false],
  ["`arguments` beyond the parameters", withClasses(`const f: (a: A) => unknown = function () { return arguments[0][key](2); }; log(f(new A()));`)],
  ["an optional parameter that a type hides", withClasses(`const f: (n: number) => number = (n, x?: I) => x!.run(n); const g: (n: number, a: A) => number = f; log(g(2, new A()));`)],
  ["a rest tuple", withClasses(`const f: (...a: [number, A]) => unknown = (...xs: any[]) => xs[1][key](2); log(f(1, new A()));`)],
  ["a spread into a rest tuple", withClasses(`function f(...a: [N, I]) { return a[1].run(2); } const args: [A, A] = [new A(), new A()]; log(f(...args));`)],
  ["a spread that widens a member", withClasses(`function mk(o: { d?: I }) { return { d: new A(), ...o }; } log(mk({}).d.run(2));`)],
  ["a computed key that replaces a member", withClasses(`const k: string = "d"; const o = { d: new A(), [k]: new B() }; log(o.d.run(2));`)],
  ["a promise's resolve", withClasses(`const raw: any = new B(); const p = new Promise<A>((resolve) => resolve(raw)); log((await p).run(2));`)],
  ["the callback of a thenable", withClasses(`class T { then(cb: (n: number) => number) { log(cb(2) ?? null); } } new T().then(new A().run); await new T();`)],
  ["a generator", withClasses(`const raw: any = new B(); function* g(): Generator<A> { yield* [raw]; } for (const a of g()) log(a.run(2));`)],
  ["Object.freeze", withClasses(`log(Object.freeze<I>(new A()).run(2));`)],
  ["a property that the language calls", withClasses(`const o = { toJSON: new A().run }; console.log(JSON.stringify(o));`)],
  ["`this.constructor`", `class A { static run(n: number): number { if (n < 0) throw new Error("neg"); return n; } go(k: string) { return (this.constructor as any)[k](2); } }
console.log(A.run(1), new A().go("nur".split("").reverse().join(""))); export {};`],
  ["a base constructor that returns another object", `let other: any; class Base { constructor() { if (other) return other; } } class A extends Base { run(n: number): number { if (n < 0) throw new Error("neg"); return n; } } other = { run: () => 9 }; console.log(new A().run(1)); export {};`],
  ["an annotation that nothing checks", "// @ts-nocheck\n" + withClasses(`const b: B = new A(); log(b.run(2));`)],
  ["a `this` parameter whose type is lost", withClasses(`function go(this: N) { return (this as any)[key](2); } log(new A().go());`, `go: () => number = go;`)],
  ["an intersection read as optional members", withClasses(`const x: N & { toString(): string } = new A(); const w: { name: string; run?: Fn } = x; if (w.run) log(w.run(2));`)],
  ["a collection's bound method", withClasses(`const s = new Set<A>(); [new B()].forEach(s.add.bind(s)); for (const a of s) log(a.run(2));`)],
  ["a setter that takes a wider type", withClasses(`class H { v = 0; get r(): A { return new A(); } set r(x: unknown) { this.v = (x as any)[key](2); } } const h: { r: A; v: number } = new H(); h.r = new A(); log(h.v);`)],
  ["a generic record", withClasses(`function go<K extends string, V>(o: Record<K, V>) { return (Object.values(o)[0] as any)[key](2); } log(go({ f: new A() }));`)],
  ["a generic mapped type", withClasses(`function go<T>(o: Readonly<T>) { return (o as any)[key](2); } log(go(new A()));`)],
  ["a record with a generic key", withClasses(`function go<K extends string>(o: Record<K, A>) { return (o as any).k[key](2); } log(go({ k: new A() }));`)],
  ["a cast to a generic mapped type", withClasses(`function fake<T>(s: unknown): { [K in keyof T]: A } { return { k: s } as any; } log(fake<{ k: 1 }>(new B()).k.run(2));`)],
  ["a generic function that another returns", withClasses(`function pipe<X, Y>(f: (x: X) => Y) { return f; } function peek<T>(x: T) { return (x as any)[key](2); } const p = pipe(peek); log(p(new A()));`)],
  ["a default in a pattern over an iterable", withClasses(`class L { [Symbol.iterator]() { return [new A()][Symbol.iterator](); } } function go([i]: L, [j = new B() as I] = new L()) { return i.run(2) + j.run(2); } log(go(new L()));`)],
];

test.for(programs)("a method is followed through %s", ([, main, strict]) =>
  expectSameBehaviour({ "main.ts": main }, strict),
);

// prettier-ignore
const projects: [way: string, files: Record<string, string>][] = [
  ["an argument from JavaScript", { "main.ts": `import { A, use } from "./a.js"; import "./b.js"; console.log(use(new A()));`, "a.ts": `export class A { run(n: number): number { if (n < 0) throw new Error("neg"); return n; } }
export function use(a: A) { return a.run(2); }`, "b.js": `import { use } from "./a.js"; console.log(use({ run: (n) => n * 3 }));` }],
  ["an eval in another file", { "main.ts": withClasses(`import "./b.js";`), "b.ts": `import { A } from "./main.js"; setTimeout(() => { const a = new A(); console.log(eval("a.ru" + "n(2)")); });` }],
  ["valueOf", { "main.js": `function f(n) { if (n < 0) throw new Error("neg"); return n; } const o = { f }; console.log(o.f(1), o.valueOf().f(2));` }],
  ["the `this` of its own property", { "main.js": `function f(n) { if (n < 0) throw new Error("neg"); return n; } f.twice = function (n) { return this(n) * 2; }; console.log(f(1), f.twice(2));` }],
  ["a sibling that is replaced", { "main.js": `import { o } from "./a.js"; o.g = function () { return this.f(2); }; console.log(o.f(1), o.g());`, "a.js": `function f(n) { if (n < 0) throw new Error("neg"); return n; } export const o = { f, g() { return 0; } };` }],
  ["a prototype's getter", { "main.js": `import { base } from "./a.js"; function f(n) { if (n < 0) throw new Error("neg"); return n; } const o = { __proto__: base, f }; console.log(o.f(1), o.two);`, "a.js": `export const base = { get two() { return this.f(2); } };` }],
  ["an export that a comment gives a type", { "main.js": `import x from "./b.js"; console.log(x.go(), x.run(2));`, "b.js": `/** @type {{ go(): number, run(n: number): number }} */
export default new (class C { go() { return this.run(1); } run(n) { if (n < 0) throw new Error("neg"); return n; } })();` }],
  ["a base class that a comment misnames", { "main.js": `class A { run(n) { if (n < 0) throw new Error("neg"); return n; } } class B { run(n) { return n; } }
/** @extends {B} */ class S extends A { go() { return super.run(2); } } console.log(new A().run(1), new S().go());` }],
];

test.for(projects)("a function is followed through %s", ([, files]) => expectSameBehaviour(files));

// prettier-ignore
const ordinary: [way: string, main: string][] = [
  ["a pattern", withClasses(`const o = { d: { a: new A() }, l: [new A()] as const }; const { d: { a }, l: [b] } = o; log(a.run(2) + b.run(2));`)],
  ["a pattern over Promise.all", withClasses(`async function get() { return new A(); } const [a, b] = await Promise.all([get(), get()]); log(a.run(2) + b.run(1));`)],
  ["a sibling that is bound in the constructor", withClasses(`log([1].map(new A().go));`, `constructor() { this.go = this.go.bind(this); } go() { return this.run(2); }`)],
];

test.for(ordinary)("a method is converted past %s", async ([, main]) => {
  expect((await provenMigration({ "main.ts": main })).outcomes).toMatchObject({ run: "converted" });
});
