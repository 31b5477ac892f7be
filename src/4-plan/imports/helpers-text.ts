import type { ModuleForm } from "../../0-model/module-form.js";
import { markerFor } from "../../0-model/runtime-marker.js";
import type { Style } from "../../0-model/style.js";
import type { Target } from "../../0-model/targets/target.js";
import type { Code, Imported } from "../edits/code.js";
import { guardTypes, rebuildsFailures, thrownType, type HelperType, type Signature } from "../spelling/guard-types.js";
import { helperFunctions, type HelperFunction } from "../spelling/helper-functions.js";
import { printImport, wholeModule, type Binding } from "./import-statements.js";
import { natural } from "./order/alphabets.js";
import { inStyle } from "./runtime-text.js";

type Spell = (code: Code) => string;

function signatureText({ parameter, returns }: Signature, spell: Spell): string {
  return `(${parameter[0]}: ${spell(parameter[1])}): ${spell(returns)}`;
}

/** Libraries' types often do not narrow on a type parameter, so the body is checked against plain types. */
function inTypeScript(helper: HelperFunction, spell: Spell): string {
  const { name, doc, isAsync, typeParameters, body, overloads = typeParameters.length > 0 ? [helper] : [] } = helper;
  const bound = typeParameters.includes("E extends Error") ? "Error" : "unknown";
  const plain = signatureText(helper, spell)
    .replace(/\): Exclude<.*/, "): T")
    .replace(/\b(Awaited<T>|T\b)/g, "unknown")
    .replace(/\bE\b(?!\.)/g, bound);
  const heads = overloads.map(
    (each) => `export function ${name}<${each.typeParameters.map(spell).join(", ")}>${signatureText(each, spell)};\n`,
  );
  return `/** ${doc} */\n${heads.join("")}export ${isAsync ? "async " : ""}function ${name}${plain} {\n  ${body.map(spell).join("\n  ")}\n}\n`;
}

function jsDoc(lines: readonly string[]): string {
  return `/**\n * ${lines.join("\n * ")}\n */\n`;
}

function templateTag(typeParameter: string): string {
  const [, name, bound, preset] = /^(\w+)(?: extends (.+?))?(?: = (.+))?$/.exec(typeParameter) ?? [];
  return `@template ${bound ? `{${bound}} ` : ""}${preset ? `[${name}=${preset}]` : name}`;
}

function inJavaScript(helper: HelperFunction, spell: Spell, format: 1 | 2): string {
  const { name, doc, isAsync, body, overloads } = helper;
  const { typeParameters, parameter, returns } = overloads?.[0] ?? helper;
  const comment = jsDoc([
    doc,
    ...typeParameters.map((each) => templateTag(spell(each))),
    `@param {${spell(parameter[1])}} ${parameter[0]}`,
    `@returns {${spell(returns)}}`,
  ]);
  // JSDoc has no looser signature for the body.
  const loosened = (lines: string[]): string[] =>
    parameter[0] === "result"
      ? ["const given = /** @type {any} */ (result);", ...lines.map((line) => line.replace(/\bresult\b/g, "given"))]
      : lines.map((line) => line.replace(/return (.*fn\(\).*|asCaught\(.*\));/, "return /** @type {any} */ ($1);"));
  const lines = format === 2 && typeParameters.length > 0 ? loosened(body.map(spell)) : body.map(spell);
  return `${comment}export ${isAsync ? "async " : ""}function ${name}(${parameter[0]}) {\n  ${lines.join("\n  ")}\n}\n`;
}

function typeText({ name, doc, typeParameters, type }: HelperType, isTyped: boolean, spell: Spell): string {
  if (!isTyped)
    return jsDoc([...(doc ? [doc] : []), ...typeParameters.map(templateTag), `@typedef {${spell(type)}} ${name}`]);
  const generics = typeParameters.length > 0 ? `<${typeParameters.join(", ")}>` : "";
  return `${doc ? `/** ${doc} */\nexport ` : ""}type ${name}${generics} = ${spell(type)};\n`;
}

/** A library may freeze its failures, and a bare one is the user's own error, so nothing is written on them. */
function caughtMarks(isTyped: boolean, target: Target): string {
  const doc = "Tells a failure that `tryResult` caught from one that its `fn` returned.";
  const markDoc = "Marks the failure as caught, and types it so that any function can pass it on.";
  const exported = rebuildsFailures(target) ? "export " : "";
  const heads = isTyped
    ? [
        `/** ${doc} */\nexport function wasThrown(result: unknown): result is CaughtMark`,
        `/** ${markDoc} */\n${exported}function asCaught(failure: unknown): Caught;\n${exported}function asCaught(failure: unknown): unknown`,
      ]
    : [
        `${jsDoc([doc, "@param {unknown} result", "@returns {result is CaughtMark}"])}export function wasThrown(result)`,
        `${jsDoc([markDoc, "@param {any} failure", "@returns {Caught}"])}${exported}function asCaught(failure)`,
      ];
  return `// One set for all runtime files, so that each knows what the others caught.
const caughtKey = Symbol.for("try2result.caught");
const caughtFailures = Reflect.get(globalThis, caughtKey) || new WeakSet();
Reflect.defineProperty(globalThis, caughtKey, { value: caughtFailures });

${heads[0]} {
  return caughtFailures.has(result);
}

${heads[1]} {
  caughtFailures.add(Object(failure));
  return failure;
}
`;
}

/** The runtime file for another library: only what that lacks, built from its own constructors. */
export function helpersText(
  target: Target,
  form: ModuleForm,
  style: Style,
  specifierOf: (module: string) => string,
  format: 1 | 2 = 2,
): string {
  const functions = helperFunctions(target, format);
  const taken = new Set([...functions.map(({ name }) => name), "error", "value", "result", "fn", "carried"]);
  const imports = new Map<string, Map<string, Binding>>();
  const bind = ({ name, isType, from }: Imported): string => {
    if (from === undefined) return name;
    const isWhole = name === target.namespace?.name;
    if (isType && form.language === "js") return `import("${specifierOf(from)}")${isWhole ? "" : `.${name}`}`;
    const bindings = imports.get(from) ?? new Map<string, Binding>();
    const local = taken.has(name) ? `library${name.charAt(0).toUpperCase()}${name.slice(1)}` : name;
    const isOnlyType = isType && (bindings.get(name)?.isType ?? true);
    imports.set(from, bindings.set(name, { name: isWhole ? wholeModule : name, local, isType: isOnlyType }));
    return local;
  };
  const spell: Spell = (code) => {
    if (typeof code === "string") return code;
    return "kind" in code ? (code.kind === "imported" ? bind(code) : "") : code.map(spell).join("");
  };
  const isTyped = form.language === "ts";
  const types = [...guardTypes(target), ...(isTyped ? [thrownType] : [])];
  const printed = functions.flatMap((helper) => [
    ...(helper.name === "tryResult" && format === 2
      ? [...types.map((type) => typeText(type, isTyped, spell)), caughtMarks(isTyped, target)]
      : []),
    isTyped ? inTypeScript(helper, spell) : inJavaScript(helper, spell, format),
  ]);
  // An upgrade knows format 1 by its text.
  const inOrder = (all: Binding[]): Binding[] => (format === 1 ? all : all.sort((a, b) => natural(a.local, b.local)));
  const lines = [...imports].flatMap(([from, bindings]) =>
    printImport(inOrder([...bindings.values()]), specifierOf(from), form, style, () => "library"),
  );
  // Registered, so that the runtime files of several packages know each other's.
  const symbol = target.errorsOnly ? ['const carried = Symbol.for("try2result.carried");\n'] : [];
  const text = [
    `${markerFor(target.name)}\n`,
    ...(lines.length > 0 ? [`${lines.join("\n")}\n`] : []),
    ...symbol,
    ...printed,
  ].join("\n");
  return inStyle(text, form, style);
}
