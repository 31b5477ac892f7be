import { common, exported, loaded, manifest, testCases } from "./support.js";

const script = (start: string) => ({ "a.js": exported, "/package.json": manifest({ scripts: { start } }) });

testCases({
  "a handler in serverless.yml": [
    loaded,
    { "a.cjs": common, "/serverless.yml": "functions:\n  content:\n    handler: src/a.check" },
  ],
  "another handler of the same file": [
    "converted",
    { "a.cjs": common, "/serverless.yml": "functions:\n  one:\n    handler: src/a.other" },
  ],
  "a handler in a SAM template": [
    loaded,
    {
      "a.js": exported,
      "/template.yaml":
        "Resources:\n  One:\n    Properties:\n      Role: !GetAtt Role.Arn\n      CodeUri: src/\n      Handler: a.check",
    },
  ],
  "a handler in Terraform": [
    loaded,
    { "a.js": exported, "/infra/main.tf": 'resource "aws_lambda_function" "one" {\n  handler = "dist/a.check"\n}' },
  ],
  "a handler in a Dockerfile": [loaded, { "a.js": exported, "/Dockerfile": 'FROM lambda\nCMD ["a.check"]' }],
  "a handler in a CDK stack": [
    loaded,
    { "a.js": exported, "/stack.js": 'new Lambda(this, "One", { handler: "a.check", code: Code.fromAsset("src") });' },
  ],
  "an entry in a CDK stack": [
    loaded,
    {
      "a.js": exported,
      "/infra/stack.js": 'new NodejsFunction(this, "One", { entry: "src/a.js", handler: "check" });',
    },
  ],
  "a file in wrangler.toml": [loaded, { "a.js": exported, "/wrangler.toml": 'main = "src/a.js"' }],
  "a built file in function.json": [
    loaded,
    { "a.js": exported, "/one/function.json": '{ "scriptFile": "../dist/a.js", "entryPoint": "check" }' },
  ],
  "a target of Cloud Functions": [
    loaded,
    { "index.js": exported, "/Procfile": "web: functions-framework --target=check" },
  ],
  "a workflow's script": [
    loaded,
    {
      "a.cjs": common,
      "/.github/workflows/one.yml":
        "jobs:\n  one:\n    steps:\n      - with:\n          script: |\n            require('./src/a.cjs').check(2)",
    },
  ],
  "a glob in a config": [loaded, { "db/a.js": exported, "/ormconfig.json": '{ "subscribers": ["dist/db/*.js"] }' }],
  "a folder in a config": [
    loaded,
    { "steps/a.js": exported, "/db.json": '{ "migrations": { "directory": "./src/steps" } }' },
  ],
  "node -e in a script": [loaded, script(`node -e "import('./src/a.js').then((a) => a.check(2))"`)],
  "node -e in a string": [
    loaded,
    { "a.cjs": common, "/run.js": "execSync(`node -e \"require('./src/a.cjs').check(2)\"`);" },
  ],
  "a loader in a script": [loaded, script("node --import ./src/a.js main.js")],
  "a script that runs it as the program": ["converted", script("node src/a.js")],
  "a script that lints it": ["converted", script("eslint src/a.js && unknown-linter 'src/**/*.js'")],
  "globs for coverage, and a lockfile": [
    "converted",
    {
      "lib/a.js": exported,
      "/jest.config.js": 'export default { collectCoverageFrom: ["src/lib/*.js"] };',
      "/package-lock.json": '{ "bin": "src/lib/a.js" }',
      "/.prettierignore": "src/lib/a.js",
    },
  ],
  "a handler among a component's inputs": [
    loaded,
    { "a.js": exported, "/serverless.yml": "inputs:\n  handler: ${self:custom.root}/a.check" },
  ],
  "a variable from a file": [loaded, { "a.js": exported, "/serverless.yml": "stage: ${file(./src/a.js):check}" }],
  "a template of a deployment file": [
    loaded,
    { "a.js": exported, "/chart/job.yaml": "{{- if .Values.on }}\n  - handler: a.check\n{{- end }}" },
  ],
  "a variable of the environment": [loaded, { "a.js": exported, "/.gitignore": ".env", "/.env": "PLUGIN=./src/a.js" }],
  "node -p inside another command": [
    loaded,
    { "a.cjs": common, "/run.sh": `git tag $(node -p "require('./src/a.cjs').check(1)")` },
  ],
  "a handler whose export is computed": [
    loaded,
    { "a.js": exported, "/stack.js": "for (const n of names) make({ handler: `src/a.${n}` });" },
  ],
  "a glob as a key": [loaded, { "fns/a.js": exported, "/vercel.json": '{"functions":{"src/fns/*.js":{"memory":1}}}' }],
  "a handler below a computed folder": [
    loaded,
    {
      "functions/x/a.js": exported,
      "functions/x/index.js": "export default { handler: `${handlerPath(__dirname)}/a.check` };",
    },
  ],
  "a folder of functions": [loaded, { "fns/a.js": exported, "/netlify.toml": '[build]\nfunctions = "src/fns"' }],
  "a recipe in a Makefile": [loaded, { "a.cjs": common, "/Makefile": `go:\n\tnode -e 'require("./src/a").check(1)'` }],
  "a path with backslashes": [loaded, { "a.js": exported, "/run.cmd": "runner --plugin src\\a.js" }],
});
