import { existsSync } from "node:fs";
import { cachedPer } from "../../0-base/cached-per.js";
import { hasSourceExtension, isDeclarationFile, isTypeScriptFile } from "../../0-base/file-kinds.js";
import { dirname, join } from "../../0-base/paths.js";
import { sourceAt } from "../../0-base/source-lookup.js";
import type { ModuleForm } from "../../0-model/module-form.js";
import { walk } from "../../3-analyse/syntax/tree.js";
import { ts } from "../../2-load/compiler/ts.js";
import { isRelative } from "../../3-analyse/modules/resolver.js";
import { requiredSpecifier } from "./import-statements.js";

/** How an import ends: with the file's real ending, with that of its compiled form, or with none. */
export type Ending = "ts" | "js" | "none";

interface Written {
  specifier: string;
  isRequire: boolean;
}

/** The imports that are still there at run time. One of types is erased, so its ending has never been tried. */
export const loadsIn = cachedPer((source: ts.SourceFile): Written[] => {
  const found: Written[] = [];
  const add = (node: ts.Node | undefined, isRequire: boolean): void => {
    if (node && ts.isStringLiteralLike(node)) found.push({ specifier: node.text, isRequire });
  };
  walk(source, (node) => {
    if (ts.isImportDeclaration(node) && node.importClause?.phaseModifier !== ts.SyntaxKind.TypeKeyword)
      add(node.moduleSpecifier, false);
    if (ts.isExportDeclaration(node) && !node.isTypeOnly) add(node.moduleSpecifier, false);
    if (ts.isExternalModuleReference(node)) add(node.expression, true);
    if (ts.isCallExpression(node) && requiredSpecifier(node) !== undefined) add(node.arguments[0], true);
  });
  return found;
});

const onDisk = { has: (path: string): boolean => hasSourceExtension(path) && existsSync(path) };

/** Undefined unless it names a source file of the importer's own language: `./a.js` may really be JavaScript. */
function endingOf(specifier: string, importer: string): Ending | undefined {
  const target = isRelative(specifier) ? sourceAt(join(dirname(importer), specifier), onDisk) : undefined;
  if (!target || isDeclarationFile(target) || isTypeScriptFile(target) !== isTypeScriptFile(importer)) return undefined;
  if (isTypeScriptFile(specifier)) return "ts";
  if (!hasSourceExtension(specifier)) return "none";
  // `.mjs` and `.cjs` cannot be left out, so writing them is no habit.
  return /\.[cm]js$/.test(specifier) ? undefined : "js";
}

function commonest(endings: readonly Ending[]): Ending | undefined {
  const count = (ending: Ending): number => endings.filter((each) => each === ending).length;
  return (["ts", "js", "none"] as const).filter(count).sort((a, b) => count(b) - count(a))[0];
}

const habitsOf = cachedPer((source: ts.SourceFile) => {
  const habit = (loads: Written[]): Ending | undefined =>
    commonest(loads.flatMap(({ specifier }) => endingOf(specifier, source.fileName) ?? []));
  const loads = loadsIn(source);
  return {
    import: habit(loads.filter(({ isRequire }) => !isRequire)),
    require: habit(loads.filter(({ isRequire }) => isRequire)),
  };
});

/** What most of these files do. `require` finds a file without its ending, so it says nothing about `import`. */
export function habitAmong(sources: readonly ts.SourceFile[], { language, syntax }: ModuleForm): Ending | undefined {
  const alike = sources.filter(({ fileName }) => isTypeScriptFile(fileName) === (language === "ts"));
  return commonest(alike.flatMap((source) => habitsOf(source)[syntax === "import" ? "import" : "require"] ?? []));
}
