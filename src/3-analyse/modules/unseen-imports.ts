import { unescape } from "node:querystring";
import { isDeclarationFile } from "../../0-base/file-kinds.js";
import { append } from "../../0-base/group-by.js";
import { dirname, isInside, join } from "../../0-base/paths.js";
import { frameworks } from "../../0-frameworks/index.js";
import type { Link } from "./reading/reading.js";
import { isRelative, packageNameOf } from "./resolver.js";
import type { SourceIndex } from "./source-index.js";

/** An import that no compiler follows to its file. */
export interface UnseenImport extends Partial<Link> {
  importer: string;
}

/** Whether an import takes one of these exports. `undefined` stands for the module itself, or for any export. */
export function mayTake({ names }: Partial<Link>, exports: readonly (string | undefined)[]): boolean {
  return !names || exports.some((name) => (name === undefined ? names.length > 0 : names.includes(name)));
}

const asset =
  /\.(s?css|sass|less|json5?|ya?ml|svg|png|jpe?g|gif|webp|ico|woff2?|ttf|wasm|node|txt|html|mdx?|vue|svelte|astro|g(raph)?ql)$/;

/** A development server serves the project's own files. */
const ownServer = /^https?:\/\/(localhost|127\.0\.0\.1)(:\d+)?/;

/** The imports that do not resolve, and all that each of them might reach. */
export class UnseenImports {
  private readonly byTarget = new Map<string, UnseenImport[]>();
  /** An alias can lead anywhere, so these reach every file that has what they ask for. */
  private readonly byName = new Map<string, UnseenImport[]>();
  /** Those that take a whole module, and whose path is like that of no file. */
  private readonly ofWholeModules: UnseenImport[] = [];

  constructor(
    private readonly index: SourceIndex,
    private readonly wordsIn: (file: string) => ReadonlySet<string>,
  ) {}

  addTo(target: string, unseen: UnseenImport): void {
    append(this.byTarget, target, unseen);
  }

  add(link: Link, importer: string): void {
    const { resolver } = this.index;
    // A template may fill in the address of a file that it names, as in `{% static 'js/cart.js' %}`.
    const named = /^(?:\{[{%]|<[%?]).*?["']([^"']+\.[cm]?[jt]sx?)["']/.exec(link.specifier)?.[1];
    const specifier = unescape((named ?? link.specifier).replace(ownServer, "").replace(/\?.*|^.*!|(?!^)#.*/g, ""));
    if (isRelative(specifier)) {
      if (asset.test(specifier)) return;
      const spelled = this.index.spelledLike(join(dirname(importer), specifier));
      // A build may copy a file to where the path leads. Of the many index files, none is more likely than another.
      const copied = spelled.length > 0 ? [] : this.index.endingMostLike(specifier.replace(/\/index(\.\w+)?$/, ""));
      for (const target of [...spelled, ...copied]) this.addTo(target, { ...link, importer });
      return;
    }
    const isInstalled = resolver.isDependency(specifier, importer) && !resolver.isInWorkspace(packageNameOf(specifier));
    if (isInstalled || /^(node|npm|jsr|bun|https?|data):/.test(specifier)) return;
    if (frameworks.some(({ virtualModules }) => virtualModules?.test(specifier))) return;
    const alike = this.index.endingMostLike(specifier.replace(/^[@~$#]+|^[\w-]+:/, ""));
    const unseen = { ...link, importer };
    for (const target of alike) this.addTo(target, unseen);
    if (link.isMock || asset.test(specifier) || isDeclarationFile(importer)) return;
    // A virtual module may pass a source's exports on by name. Its default is what its plug-in makes.
    const mayBeAnyFile = alike.length === 0 && !specifier.includes(":");
    if (!link.names && mayBeAnyFile) this.ofWholeModules.push(unseen);
    for (const name of link.names ?? []) if (name !== "default" || mayBeAnyFile) append(this.byName, name, unseen);
  }

  /** The first of `exports` is the export's own name, and the rest are other ways to it. */
  of(file: string, exports: readonly (string | undefined)[], declared: readonly string[]): UnseenImport | undefined {
    const byPath = this.byTarget.get(file)?.find((unseen) => mayTake(unseen, exports));
    const isNear = ({ importer }: UnseenImport): boolean =>
      importer !== file && isInside(this.index.homeOf(importer), file);
    const names = exports[0] === undefined ? declared : [exports[0]];
    const byName = names.flatMap((name) =>
      (this.byName.get(name) ?? []).filter((unseen) =>
        name === "default" ? isNear(unseen) : unseen.importer !== file,
      ),
    )[0];
    const isRead = ({ importer }: UnseenImport): boolean =>
      names.some((name) => name === "default" || this.wordsIn(importer).has(name));
    // The default export of CommonJS is the whole module.
    const defaults = exports.includes("default") ? (this.byName.get("default") ?? []) : [];
    return byPath ?? byName ?? [...this.ofWholeModules, ...defaults].find((unseen) => isNear(unseen) && isRead(unseen));
  }
}
