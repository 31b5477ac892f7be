import type { ModuleForm } from "../../0-model/module-form.js";
import type { Style } from "../../0-model/style.js";
import { exportedFunctions, runtimeText } from "./runtime-text.js";

function withoutAsyncFunctions(text: string): string {
  return text.replace(/\r?\n\/\*\*.*\*\/\r?\nexport (?:async )?function \w+Async\b[^]*?^\}\r?\n/gm, "");
}

function newlineOf(text: string): string {
  return text.includes("\r\n") ? "\r\n" : "\n";
}

/** A namespace is the one thing that `export =` can hand out with both values and types. */
function asNamespace(text: string, { indent, semicolon }: Style): string {
  const [marker = "", , ...lines] = text.trimEnd().split(/\r?\n/);
  const body = lines.map((line) => line && indent + line);
  return [marker, "", "namespace runtime {", ...body, "}", "", `export = runtime${semicolon}`, ""].join(
    newlineOf(text),
  );
}

/** Plain CommonJS once its types are stripped. `require` returns `any`, so `Runtime` says what it loads. */
function withModuleExports(text: string, { indent, semicolon }: Style): string {
  const names = exportedFunctions(text);
  const type = [
    "export type Runtime = {",
    ...names.map((name) => `${indent}${name}: typeof ${name}${semicolon}`),
    `}${semicolon}`,
  ];
  const exported = `module.exports = { ${names.join(", ")} }${semicolon}`;
  return text.replace(/^export (?!type )/gm, "") + ["", ...type, "", exported, ""].join(newlineOf(text));
}

/** How a runtime's text says that it must be imported. */
export function syntaxOfRuntime(text: string): ModuleForm["syntax"] {
  if (/^export = /m.test(text)) return "import-equals";
  return /^module\.exports\b/m.test(text) ? "require" : "import";
}

/** The runtime as the project's build accepts it. */
export function runtimeFor(form: ModuleForm, style: Style): string {
  if (form.language === "js") return runtimeText(form, style);
  const whole = runtimeText({ ...form, syntax: "import" }, style);
  const text = form.lacksAsync ? withoutAsyncFunctions(whole) : whole;
  if (form.syntax === "import") return text;
  return form.syntax === "require" ? withModuleExports(text, style) : asNamespace(text, style);
}
