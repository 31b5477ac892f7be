import { withoutExtension } from "../0-base/file-kinds.js";
import { extname, join, relativePath } from "../0-base/paths.js";
import { readText } from "../0-base/read.js";
import { offersCaught } from "../0-model/runtime-marker.js";
import type { Style } from "../0-model/style.js";
import { ts } from "../2-load/compiler/ts.js";
import { asCommonJs } from "./commonjs.js";
import { withMarker } from "./marker.js";
import type { Placement } from "./placement.js";
import { asDeclarations, asErasableCommonJs, asNamespace, declarationsOf } from "./single-file.js";
import { readModules, spliced } from "./source-text.js";
import { stripTypes } from "./strip-types.js";

const uncheckedNote = "// @ts-nocheck The types are in the declaration file beside the index.\n";

/** Each file's name and text, still in our own style and with our own specifiers. */
function variantFor({ form, core, hasRxjs }: Placement): [name: string, text: string][] {
  const modules = readModules();
  // The index does not import the operator, so that only its users need RxJS.
  const operator = hasRxjs ? modules.get("rxjs") : undefined;
  modules.delete("rxjs");
  // Only the package needs these names: declarations that use a copy can import them from its core.
  modules.set("index", (modules.get("index") ?? "").replace(/^export type \{ Caught as .*\n/m, ""));
  // The project's core may be of format 1, and is reused as it is.
  if (!offersCaught(core.text ?? readText(core.path) ?? ""))
    modules.set("index", (modules.get("index") ?? "").replace(", wasThrown", ""));
  const extension = extname(core.path);
  const separate = [...modules].filter(([name]) => name !== "core");
  if (operator) separate.push(["rxjs", operator]);
  if (form.language === "ts") {
    if (form.syntax === "import") return separate.map(([name, text]) => [name + extension, text]);
    // Without `import` and `export`, modules cannot share values and types in a readable way.
    return [[`index${extension}`, form.syntax === "require" ? asErasableCommonJs(modules) : asNamespace(modules)]];
  }
  const scripts = separate.flatMap(([name, text]): [string, string][] => {
    const script = stripTypes(text);
    if (script === "") return [];
    return [[name + extension, uncheckedNote + (form.syntax === "require" ? asCommonJs(script) : script)]];
  });
  const declared = `.d${extension.replace("js", "ts")}`;
  if (operator) scripts.push([`rxjs${declared}`, declarationsOf(operator.replaceAll("./core.js", "./index.js"))]);
  return [...scripts, [`index${declared}`, asDeclarations(modules)]];
}

function withSpecifiers(text: string, { core, folder, ending }: Placement): string {
  const toCore = withoutExtension(relativePath(folder, core.path)).replace(/^(?!\.\.\/)/, "./");
  return text.replace(/"\.\/([\w-]+)\.js"/g, (_match, name) =>
    JSON.stringify((name === "core" ? toCore : `./${name}`) + ending),
  );
}

function inStyle(text: string, { quote, indent, semicolon }: Style): string {
  return spliced(text, (node) =>
    ts.isStringLiteral(node) && !node.text.includes(quote)
      ? [{ start: node.getStart(), end: node.end, text: quote + node.getText().slice(1, -1) + quote }]
      : [],
  )
    .replace(/^( {2})+/gm, (blanks) => indent.repeat(blanks.length / 2))
    .replace(/;$/gm, semicolon);
}

/** The text of each file of the toolkit, by its path in the project. */
export function toolkitFiles(placement: Placement): Map<string, string> {
  const { folder, style } = placement;
  return new Map(
    variantFor(placement).map(([name, text]) => [
      join(folder, name),
      withMarker(inStyle(withSpecifiers(text, placement), style), style.lineEnding),
    ]),
  );
}
