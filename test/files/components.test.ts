import { expect, test } from "vitest";
import { reasons } from "../../src/0-model/reasons/index.js";
import { migrated } from "../support/migrated.js";

const site = "try { run() } catch {}";
const files = {
  "package.json": "{}",
  "src/Example.vue": reasons["component-file"].example,
  "src/List.svelte": `<p>é</p>\r\n<!-- <script>${site}</script> -->\r\n<script>\r\n  ${site}\r\n  try {} finally {}\r\n</script>`,
  "src/page.astro": `---\n${site}\n// try2result-ignore\n${site}\n---\n<script>${site}</script>`,
  "src/Button.svelte": `<button on:click={() => { ${site} }} />`,
  "other/Outside.vue": `<script>${site}</script>`,
};

test("the try statements of components in the given paths are reported where they stand", async () => {
  const { report } = await migrated(files, { paths: ["src"] });
  expect(report.sites).toMatchObject([
    { file: "src/Example.vue", line: 2, column: 1, reason: "component-file" },
    { file: "src/List.svelte", line: 4, column: 3, reason: "component-file" },
    { file: "src/page.astro", line: 2, column: 1, reason: "component-file" },
    { file: "src/page.astro", line: 4, column: 1, reason: "ignored" },
    { file: "src/page.astro", line: 6, column: 9, reason: "component-file" },
  ]);
  expect(report.notices).toEqual([expect.stringContaining("markup of src/Button.svelte")]);
  expect([report.changes, report.errors]).toEqual([[], []]);
});

test("they are no sites of throw-to-result", async () => {
  expect((await migrated(files, { transforms: ["throw-to-result"] })).report.sites).toEqual([]);
});
