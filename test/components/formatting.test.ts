import * as prettier from "prettier";
import * as sveltePlugIn from "prettier-plugin-svelte";
import { expect, test } from "vitest";
import { componentProject, install, migrateIn, textOf } from "./support.js";

const script = `function read(text) {
  try {
    return JSON.parse(text.replace("a rather long pattern", "a longer replacement"));
  } catch {
    return null;
  }
}`;

const format = (text: string, filepath: string): Promise<string> =>
  prettier.format(text, { filepath, plugins: [sveltePlugIn] });

async function formattedProject(): Promise<string> {
  const svelte = await format(`<script>${script}</script>\n<p>{read("1")}</p>`, "a.svelte");
  const root = componentProject({
    ".prettierrc": '{ "plugins": ["prettier-plugin-svelte"] }',
    "src/A.svelte": svelte,
    "src/B.svelte": svelte,
    "src/C.vue": await format(`<script setup>${script}</script>\n<template>{{ read("1") }}</template>`, "c.vue"),
  });
  install(root, "prettier");
  install(root, "prettier-plugin-svelte");
  return root;
}

async function expectFormatted(root: string, file: string): Promise<void> {
  const text = textOf(root, file);
  expect(text).toContain("tryCatch(");
  expect(await format(text, file)).toBe(text);
}

test("with --run-prettier-config, components that passed Prettier still do", async () => {
  const root = await formattedProject();
  expect((await migrateIn(root, { runPrettierConfig: true })).notices).toEqual([]);
  for (const file of ["src/A.svelte", "src/C.vue"]) await expectFormatted(root, file);
});

test("without it, Vue is formatted, and one notice speaks for all Svelte files", async () => {
  const root = await formattedProject();
  const { notices, errors } = await migrateIn(root);
  expect([errors, notices.filter((notice) => notice.includes("svelte"))]).toEqual([
    [],
    [".svelte files were not formatted, since Prettier needs a plug-in for them. --run-prettier-config allows it."],
  ]);
  await expectFormatted(root, "src/C.vue");
});
