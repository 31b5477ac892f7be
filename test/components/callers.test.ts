import { expect, test } from "vitest";
import { compileAstro, componentProject, migrateIn, outcomesOf, textOf } from "./support.js";

const throwing = (name: string): string => `function ${name}(n) { if (n < 0) throw new RangeError(); }\n${name}(1);`;
const cart = (name: string): string =>
  `export class ${name} { add${name}(n: number): void { if (n < 0) throw new RangeError(); } }\nnew ${name}().add${name}(1);`;
const setup = (script: string, markup = "", attributes = ""): string =>
  `<script setup${attributes}>\n${script}\n</script>\n${markup}`;

test("a function keeps throwing for every caller that a component hides", async () => {
  const root = componentProject({
    "src/Directive.vue": setup(throwing("vOnTop"), "<template><p v-on-top /></template>"),
    "src/Shorthand.vue": setup(throwing("onPick"), "<template><p :on-pick /></template>"),
    "src/Exposed.vue": setup(
      `${throwing("reset").replace("(n)", "(n: number)")}\ndefineExpose({ reset });`,
      "",
      ' lang="ts"',
    ),
    "src/Options.vue":
      "<script>export default { methods: { save() { if (this.b) throw new Error() }, go() { if (this.a) this.save() } } }</script>",
    "src/Tested.vue": setup(throwing("submit")),
    "src/Tested.test.js": 'import Tested from "./Tested.vue";\nmount(Tested).vm.submit(-1);',
    "src/Elsewhere.vue": setup('import { far } from "./far.js";\nfar(2);', '<template src="./far.html"></template>'),
    "src/far.js": `export ${throwing("far")}`,
    "src/Action.svelte": `<script>${throwing("tip")}</script><p use:tip></p>`,
    "src/Method.svelte": `<script>export ${throwing("open")}</script>`,
    "src/Prose.svelte": `<script>${throwing("plain")}</script><p title="plain">plain {a.plain}</p><!-- plain -->`,
    "src/Parent.svelte":
      '<script lang="ts">import { Cart } from "./cart"; const cart = new Cart();</script><Child {cart} />',
    "src/cart.ts": cart("Cart"),
    "src/Own.svelte": '<script lang="ts">import { Bag } from "./bag"; const bag = new Bag(); bag.addBag(2);</script>',
    "src/bag.ts": cart("Bag"),
    "src/page.astro": `---\n${throwing("shown").replace("(n)", "(n: number)")}\n---\n<p a={shown(2)} />`,
  });
  const report = await migrateIn(root, { transforms: ["throw-to-result"], dryRun: true });
  const functions = Object.values(outcomesOf(report)).flat();
  expect(functions).toHaveLength(12);
  expect(functions.filter((each) => each.endsWith(" converted"))).toEqual(["plain converted", "addBag converted"]);
});

test("a variable that Astro's markup assigns stays assignable, and its exports still compile", async () => {
  const root = componentProject({
    "src/page.astro": `---
export function getStaticPaths() {
  try {
    return JSON.parse("[]");
  } catch {
    return [];
  }
}
let count: number;
try {
  count = JSON.parse("1");
} catch {
  count = 0;
}
---
<p>{++count}</p>
`,
  });
  expect(outcomesOf(await migrateIn(root))).toEqual({ "src/page.astro": ["converted", "converted"] });
  expect(textOf(root, "src/page.astro")).toContain("let count");
  await compileAstro(root, "src/page.astro");
});

test("the runtime of a Svelte library is among the files that it publishes", async () => {
  const root = componentProject({
    "package.json": '{ "type": "module", "devDependencies": { "@sveltejs/package": "2" } }',
    "src/lib/parts/A.svelte": "<script>try { run() } catch {}</script>",
    "src/lib/parts/Old.vue": "<script>try { run() } catch {}\nmodule.exports = {}</script>",
  });
  const { changes } = await migrateIn(root, { dryRun: true });
  expect(changes.map(({ file }) => file).sort()).toEqual(["src/lib/parts/A.svelte", "src/lib/result.js"]);
});
