import { isComponentWithScripts } from "../0-base/file-kinds.js";
import { groupBy } from "../0-base/group-by.js";
import { Packages } from "../0-base/packages.js";
import { dirname, relativePath } from "../0-base/paths.js";
import { readText } from "../0-base/read.js";
import { suppressionWord } from "../0-model/suppressions.js";
import type { Discovery } from "../1-discover/discover.js";
import { Compiler, type FileTexts } from "../2-load/compiler/compiler.js";
import { Units } from "../2-load/units.js";
import { ModuleResolver } from "../3-analyse/modules/resolver.js";
import { idleIgnoresIn } from "../4-plan/requests/idle-ignores.js";
import { commentsOf, isIgnoredFile, syntaxErrorOf } from "./compiler-outline.js";
import type { ScannedFile } from "./outline.js";
import type { Scan } from "./scan.js";
import { unhandledResultsIn } from "./unhandled-result.js";

/** Adds what only types tell: the sites of `unhandled-result`, and idle comments. One program lives at a time. */
export function addTypedFacts(files: readonly ScannedFile[], { cwd, surrounding }: Discovery, scan: Scan): void {
  const packages = new Packages(cwd);
  const units = new Units(cwd, packages, undefined);
  const resolver = new ModuleResolver(surrounding, packages, units);
  const sources = files.filter(({ path }) => !isComponentWithScripts(path));
  const known = new Map(sources.map(({ path, text }) => [path, text]));
  const texts: FileTexts = {
    read: (path) => known.get(path) ?? readText(path),
    edited: () => undefined,
    created: () => [],
    // A sibling package has no build output before it is built.
    sourceFor: (specifier, isResolved) => (isResolved ? undefined : resolver.inWorkspace(specifier)),
  };

  for (const [unit, members] of groupBy(sources, ({ path }) => units.ofSelected(path))) {
    const program = new Compiler(unit, texts, unit.config ? dirname(unit.config.path) : cwd).program();
    const checker = program.getTypeChecker();
    for (const file of members) {
      const { path, text, outline } = file;
      const source = program.getSourceFile(path);
      const error = source ? syntaxErrorOf(source, program) : "Cannot be parsed: the compiler does not load it";
      if (error && !(source && isIgnoredFile(source))) scan.failures.set(path, error);
      if (error || !source) continue;
      const sites = unhandledResultsIn(source, checker);
      if (sites.length > 0) outline.comments = commentsOf(source);
      outline.sites = outline.sites.concat(sites);
      if (text.includes(suppressionWord)) {
        file.idleInMigrate = new Set(idleIgnoresIn(source, checker).map(({ start }) => start));
      }
    }
  }

  for (const { path } of units.configsRead.filter(({ missingBases }) => missingBases.length > 0)) {
    scan.notices.push(`${relativePath(cwd, path)} extends a missing config, so Results may go unseen. Install first.`);
  }
  if (sources.length < files.length) {
    scan.notices.push("unhandled-result does not look into .vue, .svelte and .astro files, which it has no types for.");
  }
}
