import { common, exported, loaded, manifest, outOfReach, testCases, user } from "./support.js";

const fenced = (code: string) => `# Use\n\nSee src/a.js.\n\n\`\`\`js\n\n${code}\`\`\`\n`;

testCases({
  "a file that git ignores": [outOfReach, { "a.js": exported, "/.gitignore": "made/", "made/b.js": user("../a.js") }],
  "an ignored file that takes another export": [
    "converted",
    { "a.js": `${exported}export const b = 1;`, "/.gitignore": "made/", "made/b.js": 'import { b } from "../a.js";' },
  ],
  "an ignored file that passes the exports on": [
    outOfReach,
    { "a.js": exported, "/.gitignore": "all.js", "all.js": 'export * from "./a.js";' },
  ],
  "an ignored loader": [
    loaded,
    { "jobs/a.js": exported, "/.gitignore": "local.js", "local.js": "await import(`./jobs/${name}`);" },
  ],
  "a script in the build folder": [outOfReach, { "a.js": exported, "/build/release.js": user("../src/a.js") }],
  "a namesake in an ignored build folder": [
    outOfReach,
    { "a.js": exported, "/.gitignore": "dist", "/dist/a.js": user("../src/a.js") },
  ],
  "a stale compiled copy": [
    "converted",
    {
      "a.js": exported,
      "b.js": user("./a.js"),
      "/dist/a.js": exported,
      "/dist/b.js": `${user("./a.js")}import(process.env.OLD);`,
    },
  ],
  "a stale copy in an ignored lib, and a chunk": [
    "converted",
    {
      "a.js": exported,
      "b.js": user("./a.js"),
      "/.gitignore": "lib",
      "/lib/b.js": user("./a.js"),
      "/dist/chunk-1.js": "import(name);",
    },
  ],
  "a minified caller": [outOfReach, { "a.js": exported, "b.min.js": user("./a.js") }],
  "an installed package": ["converted", { "a.js": exported, "/node_modules/b/index.js": user("../../src/a.js") }],
  "a binary": ["converted", { "a.js": exported, "/blob.bin": "\0\0 ./src/a.js" }],
  "a script with an old ending": [outOfReach, { "a.js": exported, "b.es6": user("./a.js") }],
  "a language that we cannot parse": [loaded, { "a.cjs": common, "b.coffee": "{check} = require './a'\ncheck 2" }],
  "a component's script": ["converted", { "a.js": exported, "B.vue": `<script setup>\n${user("./a.js")}</script>` }],
  "a component's markup": [
    outOfReach,
    {
      "a.js": exported,
      "B.vue": `<script setup>\n${user("./a.js")}</script><template><a @click="check" /></template>`,
    },
  ],
  "a component that passes it on": [
    outOfReach,
    { "a.js": exported, "B.svelte": '<script module>export { check } from "./a.js";</script>' },
  ],
  "a broken component": [outOfReach, { "a.js": exported, "B.vue": `<script setup>\n${user("./a.js")}` }],
  "a client script of an Astro page": [
    outOfReach,
    { "a.js": exported, "B.astro": `---\nconst a = 1;\n---\n<script>${user("./a.js")}</script>` },
  ],
  "a component that names its script": [loaded, { "a.js": exported, "B.vue": '<script src="./a.js"></script>' }],
  "an import in markup": [
    outOfReach,
    { "a.js": exported, "B.svelte": '{#await import("./a.js") then a}{a.check(2)}{/await}' },
  ],
  "a require in a template": [outOfReach, { "a.cjs": common, "b.ejs": '<p><%= require("./a.cjs").check(2) %></p>' }],
  "a page that imports from the site's root": [
    outOfReach,
    { "a.js": exported, "/index.html": `<script type="module">${user("/src/a.js")}</script>` },
  ],
  "a page that only runs it": [
    "converted",
    { "a.js": exported, "/index.html": '<script type="module" src="/src/a.js"></script>' },
  ],
  "an MDX page": [
    outOfReach,
    { "a.js": exported, "/docs/b.mdx": `# It's here\n\nimport { check } from "../src/a.js"\n\n{check(2)}` },
  ],
  "a Markdown page with a script": [
    outOfReach,
    { "a.js": exported, "/docs/b.md": `# B\n\n<script setup>\n${user("../src/a.js")}</script>` },
  ],
  "an example in the README": ["converted", { "a.js": exported, "/README.md": fenced(user("./src/a.js")) }],
  "a global that a declaration file gives": [
    outOfReach,
    { "a.js": exported, "auto.d.ts": 'export {};\ndeclare global { const check: typeof import("./a.js")["check"] }' },
  ],
  "a folder of auto-imports": [
    loaded,
    {
      "utils/a.js": exported,
      "/vite.config.js":
        'import AutoImport from "unplugin-auto-import/vite";\nexport default { plugins: [AutoImport({ dirs: ["src/utils/**"] })] };',
    },
  ],
  "a folder that Nuxt is told to import": [
    loaded,
    {
      "helpers/a.js": exported,
      "/nuxt.config.js": 'export default defineNuxtConfig({ imports: { dirs: ["helpers"] } });',
    },
  ],
  "a module that is listed for auto-import": [
    loaded,
    {
      "a.js": exported,
      "/vite.config.js": 'export default { plugins: [AutoImport({ imports: [{ "@/a": ["check"] }] })] };',
    },
  ],
  "a folder that Nuxt imports": [
    outOfReach,
    {
      "utils/a.js": exported,
      "app.vue": "<template>{{ check(2) }}</template>",
      "/package.json": manifest({ dependencies: { nuxt: "4" } }),
    },
  ],
  "a caller in a cache folder": [
    outOfReach,
    { "a.js": exported, "/.gitignore": ".cache", "/.cache/b.js": user("../src/a.js") },
  ],
  "the imports that Nuxt has listed": [
    outOfReach,
    { "x/a.js": exported, "/.nuxt/imports.d.ts": 'export { check } from "../src/x/a";' },
  ],
  "a build script with a namesake, loading from the working folder": [
    loaded,
    { "a.cjs": common, "index.js": "", "/build/index.js": 'require(path.resolve("src/a.cjs")).check(1)' },
  ],
  "a build script with a namesake, importing through an alias": [
    outOfReach,
    {
      "a.js": exported,
      "index.js": "",
      "/build/index.js": user("#a"),
      "/package.json": manifest({ imports: { "#a": "./src/a.js" } }),
    },
  ],
  "a build script that uses a compiled copy": [
    outOfReach,
    { "a.js": exported, "/dist/a.js": exported, "/build/a.js": exported, "/build/tool.js": user("./a.js") },
  ],
  "the front matter of an Astro page": [
    "converted",
    { "a.js": exported, "B.astro": `---\n${user("./a.js")}---\n<p/>` },
  ],
  "an example in a page": [
    "converted",
    { "a.js": exported, "/docs/use.html": "<pre><code>require('../src/a.js')</code></pre>" },
  ],
});
