import { expect, test } from "vitest";
import { provenMigration } from "../support/same-behaviour.js";

/** Valid as TypeScript and as JavaScript. Alone, `save` converts. */
const store = (modifier = "") => `export class Store {
  rows = 0;
  ${modifier} save(id = 0) {
    if (id < 0) throw new RangeError("negative");
    return ++this.rows;
  }
  seed() {
    return this.save(1);
  }
}
export function show(run = () => {}) {
  try {
    console.log(run());
  } catch (error) {
    console.log("caught", String(error));
  }
}
show(() => new Store().seed());
`;
const options = { transforms: ["throw-to-result"] };
const outcomeOf = async (files: Record<string, string>) =>
  (await provenMigration(files, options, { experimentalDecorators: true })).outcomes.save;

test.for([
  ["alone", ""],
  [
    "in a list, a map and a promise",
    "const all = new Map([[1, [Promise.resolve(new Store())]]]);\nfor (const each of all.get(1) ?? []) { const found = await each; show(() => found.save(-1)); }",
  ],
  [
    "in a field and an option",
    "class User { constructor(readonly deps: { store: Store }) {} }\nshow(() => new User({ store: new Store() }).deps.store.save(-1));",
  ],
  ["through a generic function", "const same = <T>(value: T): T => value;\nshow(() => same(new Store()).save(-1));"],
  ["in a subclass", "class Sub extends Store { more() { return super.save(-1); } }\nshow(() => new Sub().more());"],
  [
    "under a type without the method",
    "const count = (of: { rows: number }) => of.rows;\nshow(() => count(new Store()));",
  ],
  ["when it is only printed", "console.log(new Store(), JSON.stringify(new Store()), new Store().save.name);"],
  ["beside a namesake of another class", "class Other { save() { return 1; } }\nshow(() => new Other().save());"],
])("a method converts %s", async ([, rest]) => {
  expect(await outcomeOf({ "main.ts": store() + rest })).toBe("converted");
});

const send = "const send = (to: any, key: string) => to[key](-1);\n";

test.for([
  ["any", `${send}show(() => send(new Store(), "sa" + "ve"));`],
  [
    "any, inside other objects",
    `${send}const outer = (all: any) => send(all.list[0].inner, "sa" + "ve");\nshow(() => outer({ list: [{ inner: new Store() }] }));`,
  ],
  [
    "any, by way of a narrower type",
    `${send}const relay = (to: { rows: number }) => send(to, "sa" + "ve");\nshow(() => relay(new Store()));`,
  ],
  [
    "any, by way of a type parameter",
    `${send}const relay = <T>(to: T) => send(to, "sa" + "ve");\nshow(() => relay(new Store()));`,
  ],
  [
    "any, as what a callback returns",
    `${send}const relay = (make: () => unknown) => send(make(), "sa" + "ve");\nshow(() => relay(() => new Store()));`,
  ],
  ["a catch variable", `${send}try { throw new Store(); } catch (thrown) { show(() => send(thrown, "sa" + "ve")); }`],
  [
    "the body of an overload",
    `${send}function relay(to: Store): void;\nfunction relay(to: unknown) { return send(to, "sa" + "ve"); }\nshow(() => relay(new Store()));`,
  ],
  ["a cast", 'show(() => (new Store() as unknown as Record<string, (id: number) => void>)["sa" + "ve"]!(-1));'],
  [
    "a key of its type",
    'const call = <K extends "save" | "seed">(key: K) => new Store()[key](-1);\nshow(() => call("save"));',
  ],
  ["Reflect", 'const store = new Store();\nshow(() => Reflect.get(store, "sa" + "ve").call(store, -1));'],
  ["a proxy", 'const store = new Proxy(new Store(), { get: () => () => "fake" });\nshow(() => store.save(-1));'],
  [
    "a prototype that is mixed into",
    'Object.assign(Store.prototype, { ["sa" + "ve"]: () => "fake" });\nshow(() => new Store().seed());',
  ],
  [
    "a look-up that gives another object",
    'const get = <T>(): T => ({ ["sa" + "ve"]: () => "fake" }) as T;\nshow(() => get<Store>().save(-1));',
  ],
  [
    "a type guard",
    'const isStore = (value: unknown): value is Store => !!value;\nconst fake: unknown = { save: () => "fake" };\nif (isStore(fake)) show(() => fake.save(-1));',
  ],
  [
    "a decorated subclass",
    `${send}const run = (made: new () => object) => void show(() => send(new made(), "sa" + "ve"));\n@run class Sub extends Store {}\nvoid Sub;`,
  ],
  [
    "a function that is only declared",
    'declare function keep(store: Store): void;\nObject.assign(globalThis, { keep: (to: Record<string, Function>) => to["sa" + "ve"]!(-1) });\nshow(() => keep(new Store()));',
  ],
])("a method stays when its object reaches %s", async ([, rest]) => {
  expect(await outcomeOf({ "main.ts": store() + rest })).not.toBe("converted");
});

test("private does not protect a method", async () => {
  expect(await outcomeOf({ "main.ts": store("private") })).toBe("converted");
  const rest = `${send}show(() => send(new Store(), "sa" + "ve"));`;
  expect(await outcomeOf({ "main.ts": store("private") + rest })).toBe("reached-indirectly");
});

test("a method that nothing calls is called by someone unseen", async () => {
  expect(await outcomeOf({ "main.ts": store("private").replace("this.save(1)", "1") })).toBe("no-callers");
});

test.for([
  [
    "an interface that a subclass implements",
    "interface Saver { save(id: number): void }\nclass Sub extends Store implements Saver {}\nconst saver: Saver = new Sub();\nshow(() => void saver.save(-1));",
  ],
  [
    "an optional member, past a type without it",
    "const counted: { rows: number } = new Store();\nconst hooks: { rows: number; save?(id: number): void } = counted;\nshow(() => hooks.save?.(-1));",
  ],
  [
    "a look-alike class in the same list",
    "class Twin { rows = 0; save(id = 0) { return id; } seed() { return 0; } }\nfor (const each of [new Store(), new Twin()]) show(() => each.save(-1));",
  ],
  [
    "a constraint",
    "const use = <T extends { save(id: number): unknown }>(to: T) => to.save(-1);\nshow(() => use(new Store()));",
  ],
  [
    "a mixin",
    "const quiet = <T extends new (...args: any[]) => object>(Base: T) => class extends Base { save() { return 7; } };\nshow(() => new (quiet(Store))().seed());",
  ],
])("behaviour is kept where a method is also called through %s", async ([, rest]) => {
  expect(await outcomeOf({ "main.ts": store() + rest })).toBeDefined();
});

test.for([
  ["converted", "const store = new Store();\nshow(() => store.save(-1));"],
  ["left", "const use = (made = new Store()) => made.save(-1);\nshow(() => use({ save: () => 1 }));"],
  ["left", "let made = new Store();\nmade = { save: () => 1 };\nshow(() => made.save(-1));"],
  [
    "left",
    '/** @type {Store} */\nconst made = JSON.parse("{}", () => ({ save: () => 1 }));\nshow(() => made.save(-1));',
  ],
  ["left", 'class Sub extends Store { run(key) { return this[key](-1); } }\nshow(() => new Sub().run("save"));'],
  [
    "left",
    "class Sub extends Store { constructor(save) { super(); this.save = save; } }\nshow(() => new Sub(() => 1).seed());",
  ],
])("in JavaScript only an evident class counts: %s for %s", async ([expected, rest]) => {
  const outcome = await outcomeOf({ "main.js": store() + rest });
  expect(outcome === "converted" ? outcome : "left").toBe(expected);
});

test("an instance that TypeScript hands to JavaScript is out of sight", async () => {
  const files = {
    "main.ts": `import { send } from "./send.js";\n${store()}show(() => send(new Store()));`,
    "send.js": '/** @param {{ rows: number }} to */\nexport const send = (to) => to["sa" + "ve"](-1);',
  };
  expect(await outcomeOf(files)).toBe("passed-as-value");
});

test("a sibling from elsewhere may call a function through this", async () => {
  const files = {
    "main.js": `import { place } from "./place.js";
const orders = { place, check(id) { if (!id) throw new Error("no id"); } };
orders.check(1);
try { console.log(orders.place(0)); } catch { console.log("refused"); }`,
    "place.js":
      "const once = (run) => new Proxy(run, {});\nexport const place = once(function (id) { this.check(id); });",
  };
  expect((await provenMigration(files)).outcomes.check).toBe("reached-indirectly");
});
