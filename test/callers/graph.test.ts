import { expect, test } from "vitest";
import { Packages } from "../../src/0-base/packages.js";
import { relativePath } from "../../src/0-base/paths.js";
import { readText } from "../../src/0-base/read.js";
import { discover } from "../../src/1-discover/discover.js";
import { findOutsiders } from "../../src/1-discover/outsiders.js";
import { Units } from "../../src/2-load/units.js";
import { buildImportGraph } from "../../src/3-analyse/modules/build-graph.js";
import type { ImportGraph } from "../../src/3-analyse/modules/import-graph.js";
import { ModuleResolver } from "../../src/3-analyse/modules/resolver.js";
import { sandbox } from "../project/sandbox.js";

const store = "export class Store { save() {} }";

function graphOf(files: Record<string, string>): [ImportGraph, string] {
  const {
    cwd: root,
    roots,
    surrounding: sources,
  } = discover({ cwd: sandbox({ "package.json": "{}", "src/store.js": store, ...files }) });
  const packages = new Packages(root);
  const resolver = new ModuleResolver(sources, packages, new Units(root, packages, undefined));
  return [
    buildImportGraph({ sources, outsiders: findOutsiders(roots, sources), root, read: readText }, resolver),
    root,
  ];
}

test.for<[string, string, boolean]>([
  ["page.ejs", "Total: <%= store.save(1) %>", true],
  ["page.hbs", "{{#with store}}{{save}}{{/with}}", true],
  ["page.html", '<button (click)="save()">Go</button>', true],
  ["page.html", "<p>Please save your work</p>", false],
  ["page.tpl", "<% store.save() %>", true],
  ["Page.vue", "<script setup>const { save } = store;</script>", true],
  ["page.mdx", "{props.store.save()}", true],
  ["README.md", "Call `store.save()`, as in\n```js\nstore.save();\n```", false],
  ["local.js", "export default (store) => store.save();", true],
  ["local.js", "// store.save()", false],
  ["local.js", 'import { Store } from "./src/store.js";\nnew Store()[process.argv[2]]();', true],
  ["build/release.js", "export default (store) => store.save();", true],
  ["dist/store.js", `${store}\nnew Store().save();`, false],
  ["services.yml", "store:\n  class: Store\n  calls: [save]", true],
  ["labels.yml", "button: save", false],
])("whether %s may call a method: %s", ([file, text, mayCall]) => {
  const [graph, root] = graphOf({ ".gitignore": "local.js", [file]: text });
  const outsider = graph.outsiderNaming("save", `${root}/src/store.js`);
  expect(outsider && relativePath(root, outsider)).toBe(mayCall ? file : undefined);
});

test.for<[string, boolean]>([
  ["require(`./src/routes/${name}`);", true],
  ['require(path.join(root, "routes", name));', true],
  ['import.meta.glob("./src/routes/*.ts");', true],
  ['require("require-all")(__dirname + "/src/routes");', true],
  ['import.meta.glob("./src/routes/*.route.ts");', false],
  ["require(`./src/jobs/${name}`);", false],
  ["require(process.env.PLUGIN);", false],
])("whether a new file among the routes is loaded by %s", ([code, isLoaded]) => {
  const [graph, root] = graphOf({ "main.js": code, "src/routes/a.js": "" });
  expect(graph.isLoadedWholesale(`${root}/src/routes`)).toBe(isLoaded);
  expect(graph.isLoadedWholesale(root)).toBe(false);
});
