import type { ModuleForm } from "../../0-model/module-form.js";
import { markerFor } from "../../0-model/runtime-marker.js";
import type { Style } from "../../0-model/style.js";
import type { Target } from "../../0-model/targets/target.js";
import type { Code, Imported } from "../edits/code.js";
import { helperFunctions, type HelperFunction } from "../spelling/helper-functions.js";
import { printImport, type Binding } from "./import-statements.js";
import { inStyle } from "./runtime-text.js";

type Spell = (code: Code) => string;

/** Libraries' types often do not narrow on a type parameter, so the body is checked against plain types. */
function inTypeScript(
  { name, doc, isAsync, typeParameters, parameter, returns, body }: HelperFunction,
  spell: Spell,
): string {
  const signature = `(${parameter[0]}: ${spell(parameter[1])}): ${spell(returns)}`;
  const bound = typeParameters.includes("E extends Error") ? "Error" : "unknown";
  const plain = signature
    .replace(/\): Exclude<.*/, "): T")
    .replace(/\b(Awaited<T>|T\b)/g, "unknown")
    .replace(/\bE\b/g, bound);
  const overload =
    typeParameters.length > 0 ? `export function ${name}<${typeParameters.join(", ")}>${signature};\n` : "";
  return `/** ${doc} */\n${overload}export ${isAsync ? "async " : ""}function ${name}${plain} {\n  ${body.map(spell).join("\n  ")}\n}\n`;
}

function inJavaScript(
  { name, doc, isAsync, typeParameters, parameter, returns, body }: HelperFunction,
  spell: Spell,
): string {
  const templates = typeParameters.map((each) => `@template ${each.replace(/^(\w+) extends (\w+)$/, "{$2} $1")}`);
  const comment = [
    doc,
    ...templates,
    `@param {${spell(parameter[1])}} ${parameter[0]}`,
    `@returns {${spell(returns)}}`,
  ];
  return `/**\n * ${comment.join("\n * ")}\n */\nexport ${isAsync ? "async " : ""}function ${name}(${parameter[0]}) {\n  ${body.map(spell).join("\n  ")}\n}\n`;
}

/** The runtime file for another library: only what that lacks, built from its own constructors. */
export function helpersText(
  target: Target,
  form: ModuleForm,
  style: Style,
  specifierOf: (module: string) => string,
): string {
  const functions = helperFunctions(target);
  const taken = new Set([...functions.map(({ name }) => name), "error", "value", "result", "fn", "carried"]);
  const imports = new Map<string, Map<string, Binding>>();
  const bind = ({ name, isType, from = "" }: Imported): string => {
    if (isType && form.language === "js") return `import("${specifierOf(from)}").${name}`;
    const bindings = imports.get(from) ?? new Map<string, Binding>();
    const local = taken.has(name) ? `library${name.charAt(0).toUpperCase()}${name.slice(1)}` : name;
    imports.set(from, bindings.set(name, { name, local, isType: isType && (bindings.get(name)?.isType ?? true) }));
    return local;
  };
  const spell: Spell = (code) => {
    if (typeof code === "string") return code;
    return "kind" in code ? (code.kind === "imported" ? bind(code) : "") : code.map(spell).join("");
  };
  const printed = functions.map((helper) => (form.language === "ts" ? inTypeScript : inJavaScript)(helper, spell));
  const lines = [...imports].flatMap(([from, bindings]) =>
    printImport([...bindings.values()], specifierOf(from), form, style, () => "library"),
  );
  // Registered, so that the runtime files of several packages know each other's.
  const symbol = target.errorsOnly ? ['const carried = Symbol.for("try2result.carried");\n'] : [];
  const text = [
    `${markerFor(target.name)}\n`,
    ...(lines.length > 0 ? [`${lines.join("\n")}\n`] : []),
    ...symbol,
    ...printed,
  ].join("\n");
  return inStyle(text.replace(/"([^"'\n]*)"/g, `${style.quote}$1${style.quote}`), form, style);
}
