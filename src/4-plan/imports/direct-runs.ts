import picomatch from "picomatch";
import { hasSourceExtension, isTypeScriptFile } from "../../0-base/file-kinds.js";
import type { Package } from "../../0-base/packages.js";
import { basename, dirname, holds, join, relativePath } from "../../0-base/paths.js";
import { denoSigns } from "../../0-frameworks/platform/deno.js";
import { bundlerCommands } from "../../0-frameworks/tools/bundlers.js";
import { ts } from "../../2-load/compiler/ts.js";
import { stringsIn } from "../../3-analyse/modules/entry-points.js";
import { identifiersNamed } from "../../3-analyse/syntax/identifiers.js";
import { loadsIn } from "./ending-habits.js";
import { foldersWithin } from "./placement/folder-roles.js";
import type { Layout } from "./placement/layout.js";

/** Whether the words of a command start Deno, or Node with no loader that would resolve imports for it. */
function startsBareRuntime(words: readonly string[]): boolean {
  const programs = words.map((word) => basename(word));
  const hasLoader = words.some((word) =>
    /^(-r|--(require|import|(experimental-)?loader))(=|$)|node_modules\//.test(word),
  );
  return programs.includes("deno")
    ? !words.includes("lint") && !words.includes("fmt")
    : programs.includes("node") && !hasLoader;
}

function wordsOf(command: string): string[] {
  return command.split(/[\s"']+/).filter(Boolean);
}

/** The TypeScript files that the package's scripts hand to such a runtime, and all that those import. */
export function filesRunByScripts(home: Package, layout: Layout): Set<string> {
  const globs = stringsIn(home.manifest.scripts)
    .flatMap((script) => script.split(/[;&|]+/))
    .map(wordsOf)
    .filter(startsBareRuntime)
    // What follows a JavaScript file is that program's own input.
    .filter((words) => isTypeScriptFile(words.find(hasSourceExtension) ?? ""))
    .flatMap((words) => words.filter(isTypeScriptFile).map((word) => join(word)));
  if (globs.length === 0) return new Set();
  const isStarted = picomatch(globs, { dot: true });
  return layout.imports.dependenciesOf([...layout.files].filter((file) => isStarted(relativePath(home.folder, file))));
}

/** Whether the package's scripts build with the compiler alone, so that imports run as they are written. */
export function isBuiltByCompilerAlone({ manifest }: Package): boolean {
  const commands = stringsIn(manifest.scripts)
    .flatMap((script) => script.split(/[;&|]+/))
    .map(wordsOf);
  return (
    commands.some((words) => words.includes("tsc") && !words.includes("--noEmit")) &&
    !commands.flat().some((word) => bundlerCommands.test(word))
  );
}

/** Whether the file's own text says so. A compiled command has a plain `node` shebang too, meant for its output. */
export function saysItRunsAsItIs(source: ts.SourceFile, isCompiled: boolean): boolean {
  const shebang = wordsOf(ts.getShebang(source.text) ?? "");
  const isForOutput = isCompiled && !shebang.some((word) => /deno|-types$/.test(word));
  if (startsBareRuntime(shebang) && !isForOutput) return true;
  if (loadsIn(source).some(({ specifier }) => denoSigns.specifier.test(specifier))) return true;
  const mentions = identifiersNamed(denoSigns.global, source);
  const isUse = (name: ts.Node): boolean =>
    ts.isPropertyAccessExpression(name.parent) && name.parent.expression === name;
  // Portable code asks first, or declares the global itself.
  return mentions.length > 0 && mentions.every(isUse);
}

export function isInDenoProject(file: string, home: Package): boolean {
  return [...foldersWithin(home, dirname(file)), home.folder].some((folder) =>
    denoSigns.configs.some((name) => holds(folder, name)),
  );
}
