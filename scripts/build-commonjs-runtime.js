// Makes the CommonJS build of `try2result/runtime` from the ES modules that tsc has just written.
import fs from "node:fs";
import { createRequire } from "node:module";

// An import would first scan the whole compiler for its exports.
const ts = createRequire(import.meta.url)("typescript");
const from = new URL("../dist/src/runtime/", import.meta.url);
const to = new URL("../dist/runtime-cjs/", import.meta.url);
const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 };

fs.mkdirSync(to, { recursive: true });
// This makes Node and TypeScript take the same file names for CommonJS.
fs.writeFileSync(new URL("package.json", to), `${JSON.stringify({ type: "commonjs", sideEffects: false })}\n`);
for (const name of fs.readdirSync(from, { recursive: true }).filter((file) => /\.[jt]s$/.test(file))) {
  fs.mkdirSync(new URL(".", new URL(name, to)), { recursive: true });
  const text = fs.readFileSync(new URL(name, from), "utf8");
  fs.writeFileSync(new URL(name, to), name.endsWith(".js") ? ts.transpile(text, compilerOptions) : text);
}
