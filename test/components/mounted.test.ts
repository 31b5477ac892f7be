import { expect, test } from "vitest";
import { behaviourOf, componentProject, migrateIn, outcomesOf, textOf } from "./support.js";

const sizes = `export function parseSize(text: string): number {
  if (!/^\\d+$/.test(text)) throw new RangeError("no size");
  return Number(text);
}

export function label(size: number): string {
  if (size < 0) throw new RangeError("negative");
  return size + " px";
}

let calls = 0;
export async function load(): Promise<string> {
  await null;
  if (calls++ % 2 === 1) throw new Error("offline");
  return "7";
}
`;

const vue = `<template>
  <p title="check">{{ label(size) }} check {{ status }} {{ busy }} {{ ok ?? "no prop" }} {{ version }}</p>
  <button @click="read">é</button>
  <button @click="refresh" />
</template>

<script lang="ts">
export const version = 1;
</script>

<script setup lang="ts">
import { ref, watchEffect } from "vue";
import { label, load, parseSize } from "./sizes";

defineProps<{ ok?: string }>();
const size = ref(0);
const status = ref("");
const busy = ref(false);
const inputs = ["12", "x"];
watchEffect(() => record("saw", size.value, status.value, busy.value));

function check(text: string | undefined): string {
  if (!text) throw new TypeError("empty");
  return text;
}

function read() {
  try {
    size.value = parseSize(check(inputs.shift()));
  } catch (error) {
    status.value = String(error);
  }
}

async function refresh() {
  busy.value = true;
  try {
    const text = await load();
    status.value = text;
  } catch (error) {
    status.value = String(error);
  } finally {
    busy.value = false;
  }
}
</script>

<style>
p { color: red }
</style>
`;

const runes = `<script module lang="ts">
\texport const version = 1;
</script>

<script lang="ts">
\timport { label, load, parseSize } from './sizes';

\tlet size = $state(0);
\tlet status = $state('');
\tlet seen = $state(0);
\tconst inputs = ['12', 'x'];
\t$effect(() => record('saw', size, status));

\tconst guarded = $derived.by(() => {
\t\ttry {
\t\t\tseen = size;
\t\t} catch {
\t\t\treturn 'refused';
\t\t}
\t\treturn 'stored';
\t});

\tfunction doubled(): () => number {
\t\tif (size > 99) throw new Error('large');
\t\tconst twice = $derived(parseSize(String(size * 2)));
\t\treturn () => twice;
\t}
\tconst current = doubled();

\tfunction read() {
\t\ttry {
\t\t\tsize = parseSize(inputs.shift() ?? '');
\t\t} catch (error) {
\t\t\tstatus = String(error);
\t\t}
\t}

\tasync function refresh() {
\t\ttry {
\t\t\tconst text = await load();
\t\t\tstatus = text;
\t\t} catch {
\t\t\treturn;
\t\t}
\t\trecord('done');
\t}
</script>

<p>{label(size)} {status} {guarded} {seen} {current()} {version}</p>
<button onclick={read}>a</button>
<button onclick={refresh}>b</button>
`;

const legacy = `<script>
  import { writable } from "svelte/store";

  const user = writable("nobody");
  const form = { name: "" };
  const inputs = ['"Ann"', "{"];
  let first;
  try {
    first = JSON.parse("1");
  } catch {
    first = 0;
  }

  $: {
    try {
      record("name", JSON.stringify(form.name));
    } catch {}
  }

  function rename() {
    let name = "";
    try {
      const user = JSON.parse(inputs.shift());
      form.name = user;
      name = user;
    } catch {
      return;
    }
    $user = name;
  }
</script>

<p>{form.name} {$user} {first}</p>
<button on:click={rename}>a</button>
<button on:click={() => first++}>b</button>
`;

const withoutScripts = (text: string): string => text.replace(/(<script[^>]*>)[^]*?<\/script>/g, "$1");

test("Vue and Svelte components behave as they did, and a second run changes nothing", async () => {
  const components = { "src/Size.vue": vue, "src/Runes.svelte": runes, "src/Legacy.svelte": legacy };
  const root = componentProject({ ...components, "src/sizes.ts": sizes });
  const behaviours = (): Promise<string[][]> =>
    Promise.all(Object.keys(components).map((file) => behaviourOf(root, file)));
  const before = await behaviours();
  expect(before.map((trace) => trace.at(-1))).toEqual([
    "page: 12 px check Error: offline false no prop 1é",
    "page: 12 px 7 refused 0 24 1 a b",
    "page: Ann Ann 3 a b",
  ]);

  const report = await migrateIn(root);
  expect(report.errors).toEqual([]);
  expect(await behaviours()).toEqual(before);
  expect(outcomesOf(report)).toEqual({
    "src/Legacy.svelte": ["converted", "component-syntax", "converted"],
    "src/Runes.svelte": ["converted", "doubled converted", "converted", "converted"],
    "src/Size.vue": ["check converted", "converted", "converted"],
    "src/sizes.ts": ["parseSize converted", "label caller-out-of-reach", "load converted"],
  });
  for (const [file, text] of Object.entries(components))
    expect(withoutScripts(textOf(root, file))).toBe(withoutScripts(text));
  expect(textOf(root, "src/Size.vue")).toMatch(/<script setup lang="ts">\n(import .*\n)*import .* from "\.\/result";/);
  expect(textOf(root, "src/Runes.svelte")).toMatch(
    /<script lang="ts">\n(\timport .*\n)*\timport .* from '\.\/result';/,
  );
  expect(report.notices).toEqual([expect.stringContaining("svelte-check"), expect.stringContaining("vue-tsc")]);
  expect((await migrateIn(root, { dryRun: true })).changes).toEqual([]);
});
