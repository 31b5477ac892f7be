import { expect, test } from "vitest";
import { reasons } from "../../src/0-model/reasons/index.js";
import { check } from "../../src/index.js";
import { sandbox } from "../project/sandbox.js";
import { compileAstro, componentProject, migrateIn, outcomesOf, textOf } from "./support.js";

const site = "try { run() } catch {}";
const tryCatchOnly = { transforms: ["try-catch" as const] };

const page = `---
import { read } from "./read.js";

let post: { title: string };
try {
  post = await read();
} catch {
  return Astro.redirect("/404");
}
try {
  return Response.json(await read());
} catch {}
// try2result-ignore
${site}
---
<h1>é {post.title}</h1>
<script>${site}</script>
`;

test("what a compiler treats specially is left, and check sees the same sites", async () => {
  const root = componentProject({
    "src/Nested.vue": reasons["component-file"].example,
    "src/Await.vue": reasons["component-syntax"].example,
    "src/Macro.vue": `<script setup>\ndefineProps({ a: { validator() { ${site} } } })\n</script>`,
    "src/Twice.svelte": `<script module>const a = 1</script><script>const a = 2; ${site}</script>`,
    "src/Rune.svelte": "<script>try { $effect(() => {}) } catch {}</script>",
    "src/Head.svelte": `<svelte:head><script>${site}</script></svelte:head>`,
    "src/Button.svelte": `<button on:click={() => { ${site} }} />`,
    "src/page.astro": page,
    "src/read.ts": 'export const read = async () => ({ title: "a" });',
    "other/Outside.vue": `<script>${site}</script>`,
  });
  const places = (sites: { file: string; line: number; column: number }[]): string[] =>
    sites.map(({ file, line, column }) => `${file}:${line}:${column}`);
  const { findings } = await check({ cwd: root, paths: ["src"] });
  const report = await migrateIn(root, { ...tryCatchOnly, paths: ["src"] });
  expect(report.errors).toEqual([]);
  expect(outcomesOf(report)).toEqual({
    "src/Await.vue": ["component-syntax"],
    "src/Head.svelte": ["component-file"],
    "src/Macro.vue": ["component-syntax"],
    "src/Nested.vue": ["component-file"],
    "src/Rune.svelte": ["component-syntax"],
    "src/Twice.svelte": ["component-file"],
    "src/page.astro": ["converted", "component-syntax", "ignored", "component-file"],
  });
  expect(places(findings)).toEqual(
    places(report.sites.filter((each) => !("reason" in each && each.reason === "ignored"))),
  );
  expect(report.notices).toEqual([
    expect.stringContaining("markup of src/Button.svelte"),
    expect.stringContaining("astro check"),
  ]);
  expect(textOf(root, "src/page.astro").split("---")[2]).toBe(page.split("---")[2]);
  await compileAstro(root, "src/page.astro");
});

test("a broken component is named with its line, and the others are migrated", async () => {
  const root = componentProject({
    "src/A.vue": `<script setup>${site}</script>\n<template>\n<div>\n</template>`,
    "src/B.svelte": `<script>${site}</script>\n\n{#if a}\n{/each}`,
    "src/C.svelte": "<p>a</p>\n<script>\n  const = 1;\n</script>",
    "src/D.astro": `---\n${site}\n---\n<p>{<!-- a --><slot name={a} />}</p>\n<  slot="a">b</>`,
    "src/Good.svelte": `<script>${site}</script>\n<style lang="scss">$a: 1; // b\n</style>`,
  });
  const { errors, changes } = await migrateIn(root, tryCatchOnly);
  expect(errors.map(({ file, message }) => `${file} ${/line \d+/.exec(message)?.[0]}`).sort()).toEqual([
    "src/A.vue line 3",
    "src/B.svelte line 4",
    "src/C.svelte line 3",
    "src/D.astro line 5",
  ]);
  expect(changes.map(({ file }) => file).sort()).toEqual(["src/Good.svelte", "src/result.js"]);
});

test("without the frameworks, scripts are found by their tags, and a notice says so", async () => {
  const root = sandbox({
    "package.json": '{ "type": "module" }',
    "src/List.svelte": `<p>é</p>\r\n<!-- <script>${site}</script> -->\r\n<script>\r\n  ${site}\r\n</script>`,
    "src/Line.svelte": `<script module>export const a = 1 // one</script><script>${site}</script>`,
    "src/Both.svelte": `<script module>\n  ${site}\n</script>\n<script>\n  ${site}\n</script>`,
    "src/Head.svelte": `<svelte:head><script>${site}</script></svelte:head>`,
    "src/Open.vue": `<template><p /></template>\n<script>\n${site}`,
  });
  const report = await migrateIn(root, tryCatchOnly);
  const imported = 'import { tryCatch } from "./result.js"';
  expect(["List", "Line", "Both"].map((name) => textOf(root, `src/${name}.svelte`))).toEqual([
    `<p>é</p>\r\n<!-- <script>${site}</script> -->\r\n<script>\r\n  ${imported}\r\n\r\n  void tryCatch(() => run())\r\n</script>`,
    `<script module>export const a = 1 // one</script><script>${imported}\n\nvoid tryCatch(() => run());</script>`,
    `<script module>\n  ${imported}\n\n  void tryCatch(() => run())\n</script>\n<script>\n  void tryCatch(() => run())\n</script>`,
  ]);
  expect(outcomesOf(report)["src/Head.svelte"]).toEqual(["component-file"]);
  expect(report.errors).toEqual([{ file: "src/Open.vue", message: expect.stringMatching(/line 2.*never closed/) }]);
  expect(report.notices).toEqual([
    expect.stringContaining("No installed Svelte parser could read src/Both.svelte and 2"),
  ]);
});

test("the import moves up to the module script once that needs it too", async () => {
  const root = componentProject({
    "src/A.svelte": `<script module>
  function half(n) {
    if (n % 2) throw new Error("odd");
  }
</script>

<script>
  try {
    half(1);
  } catch {}
</script>`,
  });
  await migrateIn(root);
  const [module, instance] = textOf(root, "src/A.svelte").split("</script>");
  expect(module).toMatch(
    /^<script module>\n {2}import \{ err, ok, tryResult \} from "\.\/result\.js";\n\n {2}function/,
  );
  expect(instance).toMatch(/^\n\n<script>\n {2}void tryResult\(.*\n$/);
});
