import { isBuiltin } from "node:module";
import { basename, dirname, isInside, join } from "../../0-base/paths.js";
import { expandAlias } from "./reading/aliases.js";
import { unknownPart, type Alias } from "./reading/reading.js";
import { spellingsOf, type SourceIndex } from "./source-index.js";
const isDouble = /mock|fake|stub/i;

/** Where one config sends an import. */
export interface Redirection {
  config: string;
  /** As the config spells them. */
  paths: string[];
  /** The source files among them. */
  files: string[];
}

/** The aliases of bundlers, test runners and import maps. Each holds only under its tool, so none resolves an import. */
export class ConfigAliases {
  private readonly aliases: { alias: Alias; config: string; scope: string }[] = [];

  constructor(private readonly index: SourceIndex) {}

  add(aliases: readonly Alias[], config: string): void {
    for (const alias of aliases)
      this.aliases.push({ alias, config, scope: alias.isOfCompiler ? dirname(config) : this.index.homeOf(config) });
  }

  redirectionsOf(specifier: string, importer: string): Redirection[] {
    return this.aliases.flatMap(({ alias, config, scope }) => {
      const paths = isInside(scope, importer) ? expandAlias(alias, specifier) : [];
      if (paths.length === 0) return [];
      if (!alias.isOfCompiler)
        return { config, paths, files: paths.flatMap((path) => this.filesAt(path, config, importer)) };
      const files = paths.flatMap((path) => this.index.resolver.sourceExactlyAt(join(scope, path)) ?? []);
      return files.length > 0 && this.index.homeOf(importer) === this.index.homeOf(config)
        ? { config, paths, files }
        : [];
    });
  }

  /** The files that take the place of an installed package, which other packages may then call. */
  *shims(): Generator<{ config: string; files: string[] }> {
    for (const {
      alias: { find, targets, isOfCompiler },
      config,
    } of this.aliases) {
      const name = typeof find === "string" ? find : find.source.replace(/[\\^$]/g, "");
      if (!isOfCompiler && (isBuiltin(name) || this.index.resolver.isInstalled(name, config)))
        yield { config, files: targets.flatMap((path) => this.filesAt(path, config, config)) };
    }
  }

  private filesAt(path: string, config: string, importer: string): string[] {
    const { index } = this;
    if (path.includes(unknownPart)) return index.endingIn(path.replace(/^.*\0\/?/s, ""));
    const bases = index.holds(path) ? [""] : [...index.basesOf(config), dirname(importer)];
    return bases.flatMap((base) => index.resolver.sourceExactlyAt(join(base, path)) ?? []);
  }
}

/** Whether the tool loads another module than `target`. One of the same name that we cannot find is taken to be it. */
export function isSwap({ paths, files }: Redirection, target: string): boolean {
  if (files.length > 0) return !files.includes(target);
  const stems = spellingsOf(target).map((name) => basename(name));
  return paths.some(
    (path) =>
      (isDouble.test(path) && !isDouble.test(target)) ||
      !(path.endsWith(unknownPart) || stems.includes(basename(path))),
  );
}
