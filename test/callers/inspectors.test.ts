import { exported, loaded, outOfReach, testCases, user } from "./support.js";

const paths = "export const pathOf = (root, name) => ({ service: `${root}/${name}.service.js` });";
const tested = (body: string, more: Record<string, string> = {}): Record<string, string> => ({
  "a.service.js": exported,
  "main.js": user("./a.service.js"),
  "/test/paths.js": paths,
  "/test/a.test.js": `import { pathOf } from "./paths.js";\nconst { service } = pathOf(process.cwd(), "a");\n${body}`,
  ...more,
});
const looks = 'import { existsSync } from "node:fs";\nit("is there", () => expect(existsSync(service)).toBe(true));';

const templated = (file: string, text: string): Record<string, string> => ({
  "a.js":
    "class Users { create(age) { if (age < 0) throw new RangeError(); } }\nconst users = new Users();\nusers.create(1);\nexport {};",
  [file]: text,
});

const finds = 'import { existsSync } from "node:fs";\nexport function rootOf(at) { return existsSync(at) ? at : "/"; }';
const rooted = (finder: string, use: string): Record<string, string> => ({
  "server/a.js": exported,
  "server/db.js": `${user("./a.js")}import { dirname, join } from "node:path";\nimport { rootOf } from "../root.js";
${use.replace("ROOT", "rootOf(dirname(fileURLToPath(import.meta.url)))")}`,
  "root.js": finder,
});

testCases({
  "a framework's handler whose file is also named": [
    "framework-convention",
    {
      "migrations/a.js": "export function up(db) { if (!db) throw new Error(); }",
      "main.js": 'start({ entry: "./migrations/a.js" });',
    },
  ],
  "a folder that the project's own function looks at": ["converted", rooted(finds, 'open(join(ROOT, "data"));')],
  "a folder that such a function hands back": [loaded, rooted(finds, "start(ROOT);")],
  "a folder that it gives to a library": [
    loaded,
    rooted('import { scan } from "orm";\nexport const rootOf = (at) => scan(at);', 'open(join(ROOT, "data"));'),
  ],
  "a folder that it keeps": [
    loaded,
    rooted("export let last;\nexport const rootOf = (at) => (last = at);", 'open(join(ROOT, "data"));'),
  ],
  "a computed path that a test only looks at": ["converted", tested(looks)],
  "one that a test gives to a library": [loaded, tested('import { start } from "orm";\nstart(service);')],
  "one that a test gives to a global": [loaded, tested("jest.requireActual(service).check(2);")],
  "one that a test gives to its runner": [loaded, tested('import { vi } from "vitest";\nvi.importActual(service);')],
  "one that a test puts in the environment": [loaded, tested("process.env.SERVICE = service;")],
  "one that a test gives to a library through another file": [
    loaded,
    tested('import { start } from "./start.js";\nstart(service);', { "/test/start.js": 'export * from "orm";' }),
  ],
  "one that is exported to nobody in sight": [loaded, tested("export default { service };")],
  "a method's name in the text that a generator writes": [
    "converted",
    templated("/_templates/new/route.ejs.t", "return this.<%= name %>Service.create(input);"),
  ],
  "a method's name in a generator's tag": [
    outOfReach,
    templated("/_templates/new/route.ejs.t", "const id = <%= users.create(1) %>;"),
  ],
  "a method's name in a template of a script": [outOfReach, templated("/views/app.js.ejs", "users.create(<%= 1 %>);")],
});
