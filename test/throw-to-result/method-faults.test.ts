import path from "node:path";
import { expect, test } from "vitest";
import { migrated } from "../support/migrated.js";
import { provenMigration } from "../support/same-behaviour.js";

/** `A.run` throws and has a caller in plain sight. `B` only looks like `A`, and `key` is "run" in disguise. */
function withClasses(code: string): string {
  return `export class A { name = "a"; run(n: number): number { if (n < 0) throw new Error("neg"); return n; } }
export class B { name = "b"; run(n: number): number { return n * 2; } }
interface I { run(n: number): number }
interface N { name: string }
const log = (value: unknown) => console.log(JSON.stringify(value));
const key: string = [..."nur"].reverse().join("");
log(new A().run(1));
${code}`;
}

// prettier-ignore
const projects: [way: string, files: Record<string, string>, strict?: boolean][] = [
  ["a list that is filled under a wider type", { "main.ts": withClasses(`const as: A[] = []; const ns: N[] = as; ns.push(new B()); log(as[0].run(2));`) }],
  ["a field that is written under a wider type", { "main.ts": withClasses(`const app = { svc: new A() }; function swap(h: { svc: N }) { h.svc = new B(); } swap(app); log(app.svc.run(2));`) }],
  ["a field that a subclass narrows", { "main.ts": withClasses(`class Base { dep: N = { name: "" }; use(d: N) { this.dep = d; } } class Sub extends Base { dep = new A(); go() { return this.dep.run(2); } } const s = new Sub(); s.use(new B()); log(s.go());`) }],
  ["a record that is filled under a wider type", { "main.ts": withClasses(`const r: Record<string, A> = {}; function fill(x: Record<string, N>) { x[key] = new B(); } fill(r); log(r[key].run(2));`) }],
  ["a list whose supplier keeps it", { "main.ts": `class A { go() { return this.run(1); } run(n: number): number { if (n < 0) throw new Error("neg"); return n; } }
const raw: any = []; const xs: A[] = raw; xs.push(new A()); console.log(xs[0].go(), raw[0][[..."nur"].reverse().join("")](2)); export {};` }],
  ["an object whose supplier keeps it", { "main.ts": `class A { go() { return this.run(1); } run(n: number): number { if (n < 0) throw new Error("neg"); return n; } }
const raw: any = {}; const ctx: { a?: A } = raw; ctx.a = new A(); console.log(ctx.a.go(), raw.a[[..."nur"].reverse().join("")](2)); export {};` }],
  ["a list's callback that is `any`", { "main.ts": withClasses(`const plugin: any = (s: any) => log(s[key](2)); [new A()].forEach(plugin);`) }],
  ["a list's callback from a library", { "main.ts": withClasses(`import { probe } from "lib"; log([new A()].map(probe));`), "../node_modules/lib/package.json": `{ "name": "lib", "main": "index.js" }`, "../node_modules/lib/index.d.ts": `export declare function probe(x: object): number;`, "../node_modules/lib/index.js": `exports.probe = (x) => x.run(2);` }],
  ["a promise's callback in JavaScript", { "main.ts": `import { svc } from "./svc.js"; import "./use.js"; console.log(svc.run(1));`, "svc.ts": `class A { run(n: number): number { if (n < 0) throw new Error("neg"); return n; } } export const svc = new A();`, "use.js": `function start(m) { for (const k of ["r" + "un"]) console.log(m.svc[k](2)); }
await import("./svc.js").then(start);` }],
  ["a key of the wrong type", { "main.ts": withClasses(`const all = [new A()]; function pick(id: string): I { return all[id]; } log(pick("0").run(2));`) }, false],
  ["a record with members that its source did not show", { "main.ts": withClasses(`const all = { b: new B(), a: new A() }; function go(s: { b: B }) { const r: Record<string, I> = s; for (const k in r) log(r[k].run(2)); } go(all);`) }],
  ["a narrowed field that a call assigns", { "main.ts": withClasses(`class Idle { idle = true; run(n: number) { return n * 9; } } class M { state: Idle | A = new Idle(); next() { this.state = new A(); } go() { this.state = new Idle(); this.next(); return this.state.run(2); } } log(new M().go());`) }],
  ["a variable that is narrowed to null, and cast", { "main.ts": withClasses(`let found: A | null = null; [new A()].forEach((a) => { found = a; }); log((found as I | null)?.run(2));`) }],
  ["a list that generic code fills", { "main.ts": withClasses(`function add<T>(xs: T[], x: T) { xs.push(x); } const as: A[] = []; const n: N = new B(); add(as, n); log(as[0].run(2));`) }],
  ["a field that is assigned after an `instanceof`", { "main.ts": withClasses(`class M { dep: N = new A(); reset() { this.dep = new B(); } go() { if (this.dep instanceof A) { this.reset(); return this.dep.run(2); } return 0; } } log(new M().go());`) }],
  ["a narrowed element that a call assigns", { "main.ts": withClasses(`class C { c = 1; run(n: number) { return n * 5; } } const xs: (A | C)[] = [new C()]; const swap = () => { xs[0] = new A(); }; if (xs[0] instanceof C) { swap(); log(xs[0].run(2)); }`) }],
  ["a variable that seems to be null, and is returned", { "main.ts": withClasses(`function find(xs: A[]): I | null { let found: A | null = null; xs.forEach((a) => { found = a; }); return found; } const f = find([new A()]); if (f) log(f.run(2));`) }],
  ["a field of a library's object", { "main.ts": `import { holder, fire } from "lib";
class A { go() { return this.run(1); } run(n: number): number { if (n < 0) throw new Error("neg"); return n; } }
const h = holder<A>(); h.current = new A(); console.log(h.current.go(), fire());`, "../node_modules/lib/package.json": `{ "name": "lib", "main": "index.js" }`, "../node_modules/lib/index.d.ts": `export interface Ref<T> { current: T } export function holder<T>(): Ref<T>; export function fire(): number;`, "../node_modules/lib/index.js": `const h = {}; exports.holder = () => h; exports.fire = () => h.current.run(2);` }],
  ["an optional member that is added under another type", { "main.ts": withClasses(`const base = { name: "x" }; function fill(c: { name: string; svc?: A }) { c.svc = new A(); } function use(c: { name: string; svc?: I }) { return c.svc!.run(2); } fill(base); log(use(base));`) }],
  ["an object that is filled as a record", { "main.ts": withClasses(`const bag = {}; const typed: Record<string, A> = bag; typed.x = new A(); log((bag as any).x[key](2));`) }],
  ["a variable that seems to be false", { "main.ts": withClasses(`function find(): I | false { let found: A | false = false; [new A()].forEach((a) => { found = a; }); return found; } const f = find(); if (f) log(f.run(2));`) }],
  ["a narrowed import that its module assigns", { "main.ts": `import { cur, swap, C, A } from "./s.js"; console.log(new A().run(1)); if (cur instanceof C) { swap(); console.log(cur.run(2)); }`, "s.ts": `export class A { a = 1; run(n: number): number { if (n < 0) throw new Error("neg"); return n; } } export class C { c = 1; run(n: number) { return n * 5; } }
export let cur: A | C = new C(); export function swap() { cur = new A(); }` }],
  ["a forced write to a readonly field", { "main.ts": withClasses(`class S { private readonly d = new A(); go() { return this.d.run(2); } } const s = new S();
// @ts-expect-error
s.d = { run: (n: number) => n * 3 };
log(s.go());`) }],
  ["a protected constructor that JavaScript calls", { "main.ts": `import "./use.js";`, "s.ts": `class A { run(n: number): number { if (n < 0) throw new Error("neg"); return n; } } export class S { protected constructor(d: A) { console.log(d.run(2)); } static make() { new S(new A()); } }`, "use.js": `import { S } from "./s.js"; S.make(); new S({ run: (n) => n * 3 });` }],
  ["a decorator that keeps its class", { "main.ts": withClasses(`const all: I[] = [new A()]; function plugin(c: new () => I) { all.push(new c()); } @plugin class P { run(n: number) { return n * 3; } } log(all.map((p) => p.run(2)));`) }],
  ["a default in an assigned pattern", { "main.ts": withClasses(`let svc: I; const o: { svc?: I } = {}; ({ svc = new A() } = o); log(svc.run(2));`) }],
  ["a copied method whose object has another field", { "main.ts": withClasses(`const base = { dep: new A(), go() { return this.dep.run(2); } }; const n: N = new B(); const o = { ...base, dep: n }; log(o.go());`) }],
  ["a field of a union that is written", { "main.ts": withClasses(`const h = { v: new A() }; function put(u: { k: 1; v: N } | { v: N }) { u.v = new B(); } put(h); log(h.v.run(2));`) }],
  ["a setter in a union", { "main.ts": withClasses(`class X { x = 1; set d(v: I) { log(v.run(2)); } } class Y { y = 1; d = new A(); } for (const o of [new X(), new Y()]) o.d = new A();`) }],
  ["a union of classes", { "main.ts": withClasses(`class X { x = 1; constructor(d: any) { log(d[key](2)); } } class Y { y = 1; constructor(d: A) { log(d.run(3)); } } for (const K of [Y, X]) new K(new A());`) }],
  ["`new this()`", { "main.ts": withClasses(`class X { constructor(d: A) { log(d.name); } static make() { return new this(new A()); } } class Y extends X { constructor(d: I) { super(new A()); log(d.run(2)); } } Y.make();`) }],
  ["a constructor that takes more than its type shows", { "main.ts": withClasses(`class X { constructor(d?: I) { log(d ? d.run(2) : 0); } } const K: new () => X = X; const L: new (a: A) => X = K; new L(new A());`) }],
  ["a narrowed field that a pattern takes", { "main.ts": withClasses(`class C { c = 1; run(n: number) { return n * 5; } } class M { s: A | C = new C(); next() { this.s = new A(); } go() { this.s = new C(); this.next(); const { s } = this; return s.run(2); } } log(new M().go());`) }],
  ["`new` of a constant that holds `this`", { "main.ts": withClasses(`class X { constructor(d: A) { log(d.name); } static make() { const K = this; return new K(new A()); } } class Y extends X { constructor(d: I) { super(new A()); log(d.run(2)); } } Y.make();`) }],
  ["a copied function whose object has another field", { "main.ts": withClasses(`const base = { dep: new A(), go: function () { return this.dep.run(2); } }; const n: N = new B(); const o = { ...base, dep: n }; log(o.go());`) }],
];

test.for(projects)("a method is followed through %s", async ([, files, strict = true]) => {
  const { report } = await provenMigration(files, {}, { strict });
  // The search has to see it alone. The rename probe is only its witness.
  expect(JSON.stringify(report.sites.filter(({ status }) => status === "skipped"))).not.toContain("The compiler finds");
});

// prettier-ignore
const contained: [way: string, main: string][] = [
  ["an `expect` that calls it", `import { expect } from "chai"; function check(n = -1) { if (n < 0) throw new Error("neg"); return n; } console.log(check(1)); expect(check).to.throw(); console.log("held");`],
];

test.for(contained)("with real packages, a function is followed through %s", async ([, main]) => {
  const options = { experimentalDecorators: true, emitDecoratorMetadata: true };
  await provenMigration({ "main.ts": main }, {}, options, path.resolve("node_modules"));
});

// prettier-ignore
const ordinary: [way: string, main: string][] = [
  ["a typed field that starts as `new Map()`", withClasses(`class S { private m: Map<string, A> = new Map(); add(a: A) { this.m.set("k", a); } go() { return this.m.get("k")!.run(2); } } const s = new S(); s.add(new A()); log(s.go());`)],
  ["`filter(Boolean)`", withClasses(`const xs: I[] = [new A()]; xs.push(new B()); log(xs.filter(Boolean).map((x) => x.run(2))); [new A()].slice(1).forEach(console.log);`)],
];

test.for(ordinary)("a method is converted past %s", async ([, main]) => {
  expect((await provenMigration({ "main.ts": main })).outcomes).toMatchObject({ run: "converted" });
});

test("a method stays where a subclass inside `with` overrides it", async () => {
  const main = `class A { go() { return this.run(1); } run(n) { if (n < 0) throw new Error("neg"); return n; } }
console.log(new A().go());
with (Math) { class B extends A { run(n) { return abs(n) + 1; } } console.log(new B().go()); }
module.exports = {};`;
  const { report, outcomes } = await migrated({ "package.json": "{}", "src/main.js": main }, {});
  expect([report.errors, outcomes]).toEqual([[], { "src/main.js": ["dynamic-scope"] }]);
});
