import { ts } from "../2-load/compiler/ts.js";
import { exportedName, inBraces, listedNames, parse, spliced, withoutExportKeyword } from "./source-text.js";

type Modules = ReadonlyMap<string, string>;

function publicNames(modules: Modules, isWanted: (node: ts.ExportDeclaration) => boolean): string[] {
  return parse(modules.get("index") ?? "")
    .statements.filter(ts.isExportDeclaration)
    .filter(isWanted)
    .flatMap(listedNames);
}

function coreFunctions(modules: Modules): string[] {
  return publicNames(modules, (node) => !node.isTypeOnly && node.moduleSpecifier?.getText() === '"./core.js"');
}

function coreTypes(modules: Modules): ts.TypeAliasDeclaration[] {
  // The toolkit has a `Caught` of its own, which stands for the core's too.
  const types = parse(modules.get("core") ?? "").statements.filter(ts.isTypeAliasDeclaration);
  return types.filter(({ name }) => name.text !== "Caught");
}

/** The core's types and then every other module, in one scope. Only what `staysExported` keeps its `export`. */
function joined(
  modules: Modules,
  staysExported: (name: string, node: ts.Node) => boolean,
  types = coreTypes(modules).filter(({ name }) => publicNames(modules, () => true).includes(name.text)),
): string {
  const others = [...modules].filter(([name]) => name !== "index" && name !== "core").map(([, text]) => text);
  const texts = [types.map((node) => node.getText()).join("\n"), ...others].map((text) =>
    spliced(text, (node) => {
      if (ts.isImportDeclaration(node)) return [{ start: node.pos, end: node.end }];
      const name = exportedName(node);
      return name && !staysExported(name, node) ? [withoutExportKeyword(node)] : [];
    }).trim(),
  );
  return `${texts.join("\n\n")}\n`;
}

/** For `import toolkit = require()`. A namespace is the one thing that `export =` can hand out with its types. */
export function asNamespace(modules: Modules): string {
  const names = publicNames(modules, () => true);
  const body = `export const ${inBraces(coreFunctions(modules))} = core;\n\n${joined(modules, (name) => names.includes(name))}`;
  return `import core = require("./core.js");\n\nnamespace toolkit {\n${body.replace(/^(?=.)/gm, "  ")}}\n\nexport = toolkit;\n`;
}

/** Plain CommonJS once its types are stripped. `require` returns `any`, so `Toolkit` says what it loads. */
export function asErasableCommonJs(modules: Modules): string {
  const values = publicNames(modules, (node) => !node.isTypeOnly);
  return [
    `const ${inBraces(coreFunctions(modules))}: import("./core.js").Runtime = require("./core.js");\n`,
    joined(modules, (_name, node) => ts.isTypeAliasDeclaration(node)),
    `export type Toolkit = {\n${values.map((name) => `  ${name}: typeof ${name};\n`).join("")}};\n`,
    `module.exports = ${inBraces(values)};\n`,
  ].join("\n");
}

/** The types of a JavaScript copy, for editors and `checkJs`. */
export function asDeclarations(modules: Modules): string {
  const names = publicNames(modules, () => true);
  const core = parse(modules.get("core") ?? "").statements.filter(
    (node) => ts.isFunctionDeclaration(node) && names.includes(node.name?.text ?? ""),
  );
  const whole = [
    joined(modules, (name) => names.includes(name), coreTypes(modules)),
    ...core.map((node) => node.getFullText().trim()),
  ];
  return declarationsOf(whole.join("\n"));
}

export function declarationsOf(text: string): string {
  const { outputText } = ts.transpileDeclaration(text, {
    compilerOptions: { strict: true, newLine: ts.NewLineKind.LineFeed },
  });
  return outputText.replace(/^( {4})+/gm, (blanks) => blanks.slice(blanks.length / 2));
}
