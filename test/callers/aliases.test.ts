import { exported, loaded, manifest, outOfReach, testCases, user } from "./support.js";

const kit = manifest({ devDependencies: { "@sveltejs/kit": "2" } });
const whole = (specifier: string) => `import * as all from "${specifier}";\nuse(all);`;

testCases({
  "Deno's import map": [
    outOfReach,
    { "a.js": exported, "b.js": whole("rules"), "/deno.jsonc": '{ /* ours */ "imports": { "rules": "./src/a.js" } }' },
  ],
  "a scope of an import map": [
    outOfReach,
    {
      "a.js": exported,
      "b.js": whole("rules"),
      "/map.json": JSON.stringify({ scopes: { "./src/": { rules: "./src/a.js" } } }),
    },
  ],
  "an import map that leads to a registry": [
    "converted",
    { "a.js": exported, "b.js": user("rules"), "/deno.json": '{ "imports": { "rules": "npm:rules" } }' },
  ],
  "the import map of a page": [
    outOfReach,
    {
      "a.js": exported,
      "b.js": whole("rules"),
      "/index.html": '<script type="importmap">{ "imports": { "rules": "/src/a.js" } }</script>',
    },
  ],
  "a bundler's alias for a dependency": [
    loaded,
    {
      "a.js": exported,
      "b.js": user("rules"),
      "/package.json": manifest({ dependencies: { rules: "1" } }),
      "/webpack.config.cjs":
        'const alias = { rules$: path.resolve(__dirname, "src/a.js") };\nmodule.exports = { resolve: { alias } };',
    },
  ],
  "an alias that nothing explains": [outOfReach, { "a.js": exported, "b.js": user("rules") }],
  "the same, taken whole": [outOfReach, { "a.js": exported, "b.cjs": 'const all = require("rules");\nall.check(2);' }],
  "the same, for another name": ["converted", { "a.js": exported, "b.js": 'import { other } from "rules";' }],
  "a dependency that is not installed": [
    "converted",
    { "a.js": exported, "b.js": user("rules"), "/package.json": manifest({ dependencies: { rules: "1" } }) },
  ],
  "SvelteKit's $lib in source": ["converted", { "lib/a.js": exported, "b.js": user("$lib/a"), "/package.json": kit }],
  "SvelteKit's $lib in a component": [
    outOfReach,
    { "lib/a.js": exported, "B.svelte": `<script>${user("$lib/a")}</script>{check(3)}`, "/package.json": kit },
  ],
  "a module that SvelteKit makes": [
    "converted",
    { "navigation.js": exported, "b.js": user("$app/navigation"), "/package.json": kit },
  ],
  "an import in another case": [outOfReach, { "rules.js": exported, "b.js": user("./Rules.js") }],
  "an ending that a bundler adds": [outOfReach, { "a.server.js": exported, "b.js": user("./a") }],
});
