import { check, common, exported, loaded, manifest, outOfReach, testCases, user } from "./support.js";

const command = (text: string) => ({ "tasks/a.cjs": common, "/run.sh": text });
const loader = (text: string) => ({ "tasks/a.cjs": common, "boot/main.cjs": text });

testCases({
  "a shell variable in a path": [loaded, command(`node -e "require('./src/tasks/$1').check(2)"`)],
  "an argument added to a path": [loaded, command(`node -e "require('./src/tasks/' + process.argv[1]).check(2)"`)],
  "a variable in the path of another folder": ["converted", command(`node -e "require('./src/jobs/$1').check(2)"`)],
  "a variable of Ruby": [loaded, command(`sh "node -p \\"require('./src/tasks/#{name}').check(2)\\""`)],
  "a path added to the working folder": [loaded, command(`node -e "require(process.cwd() + '/src/tasks/a').check(2)"`)],
  "a path inside a container": [loaded, command(`node -e "require('/app/src/tasks/a').check(2)"`)],
  "a placeholder of another language": [loaded, command(`run(f"require('{ROOT}/src/tasks/a').check(2)")`)],
  "the package itself": [loaded, { "/index.js": exported, "/run.sh": `node -p "require('.').check(2)"` }],
  "code as one argument": [loaded, loader(`spawn("node", ["-p", "require('./src/tasks/a.cjs').check(2)"]);`)],
  "a load from the main module": [loaded, loader('require.main.require("./tasks/" + name);')],
  "createRequire under another name": [
    loaded,
    loader('const { createRequire: make } = require("module");\nmake(__filename)(name).check(2);'),
  ],
  "a folder's entry, given to a library": [loaded, loader('runFile(path.join(__dirname, "../tasks", name));')],
  "a folder's entry, read as text": ["converted", loader('fs.readFileSync(path.join(__dirname, "../tasks", name));')],
  "the start of a name on the search path": [loaded, { "job-a.cjs": common, "b.cjs": 'require("job-" + name);' }],
  "every loaded module": [loaded, loader("for (const each of Object.values(require.cache)) each.exports.check(2);")],
  "a module's children": [loaded, loader("for (const each of module.children) each.exports.check(2);")],
  "a computed load through the package's imports": [
    loaded,
    {
      "tasks/a.js": exported,
      "jobs/main.js": "await import(`#jobs/${name}`);",
      "/package.json": manifest({ imports: { "#jobs/*": "./src/tasks/*.js" } }),
    },
  ],
  "a linked package under another name": [
    "passed-as-value",
    {
      "/libs/checks/a.js": exported,
      "/libs/checks/package.json": manifest({ name: "checks", private: true }),
      "main.js": 'import { check } from "rules/a.js";\nsetTimeout(check);',
      "/package.json": manifest({ dependencies: { rules: "file:./libs/checks" } }),
    },
  ],
  "a copy that a build makes": [outOfReach, { "shared/a.js": exported, "fn/main.js": user("./vendor/a.js") }],
  "a fragment": [outOfReach, { "a.js": exported, "main.js": user("./a.js#v2") }],
  "an escaped space": [outOfReach, { "my lib/a.js": exported, "main.js": user("./my%20lib/a.js") }],
  "a scheme of one's own": [outOfReach, { "a.js": exported, "main.js": user("app:a") }],
  "a folder of one's own named coverage": [outOfReach, { "a.js": exported, "/coverage/b.js": user("../src/a.js") }],
  "a function.json without a file": [loaded, { "orders/index.js": exported, "orders/function.json": "{}" }],
  "a linter's formatter": [loaded, command("eslint -f ./src/tasks/a.cjs src")],
  "a plugin of a tool that reads files": [
    loaded,
    { "a.js": exported, "/jest.config.json": '{ "watchPlugins": ["./src/a.js"] }' },
  ],
  "a load from the project's root": [
    outOfReach,
    loader('const load = require("app-root-path").require;\nload("/src/tasks/a").check(2);'),
  ],
  "a glob with a base": [
    loaded,
    { "tasks/a.js": exported, "boot/main.js": 'import.meta.glob("./*.js", { base: "../tasks" });' },
  ],
  "an OpenAPI controller": [loaded, { "orders.js": exported, "/api.yaml": "x-swagger-router-controller: orders\n" }],
  "a formatter's plugin": [
    loaded,
    { "a.js": exported, "/package.json": manifest({ prettier: { plugins: ["./src/a.js"] } }) },
  ],
  "an address that a template fills in": [
    outOfReach,
    {
      "js/a.js": exported,
      "/page.html": `<script type="module">import * as a from "{% static 'js/a.js' %}"; a[name]();</script>`,
    },
  ],
  "inline code for a watcher": [
    loaded,
    { "a.js": exported, "/nodemon.json": `{ "exec": "node -e \\"require('./src/a')\\"" }` },
  ],
  "inline code for staged files": [
    loaded,
    { "a.js": exported, "/package.json": manifest({ "lint-staged": { "*.md": `node -e "require('./src/a')"` } }) },
  ],
  "inline code for git": [loaded, command(`git bisect run node -e "require('./src/tasks/a.cjs').check(2)"`)],
  "a default export that only a test imports": [
    outOfReach,
    { "bot.js": `export default ${check}`, "bot.test.js": 'import check from "./bot.js";\ncheck(2);' },
  ],
});
