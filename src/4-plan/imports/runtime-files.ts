import { existsSync, lstatSync, statSync } from "node:fs";
import { isAbsolute } from "node:path";
import { cachedPer } from "../../0-base/cached-per.js";
import { isTypeScriptFile, withoutExtension } from "../../0-base/file-kinds.js";
import { basename, dirname, join, relativePath, resolvePath } from "../../0-base/paths.js";
import type { Job } from "../../0-model/job.js";
import type { ModuleForm } from "../../0-model/module-form.js";
import type { Refusal } from "../../0-model/reasons/index.js";
import { isRuntimeText, libraryOfRuntime } from "../../0-model/runtime-marker.js";
import { isRuntimePath } from "../../0-model/runtime-option.js";
import type { Style } from "../../0-model/style.js";
import { formatOf } from "../../3-analyse/modules/module-form.js";
import { ownFunctionsOf } from "../spelling/helper-functions.js";
import { helpersText } from "./helpers-text.js";
import { Bounds } from "./placement/bounds.js";
import type { Layout, LayoutSources } from "./placement/layout.js";
import { Places } from "./placement/places.js";
import { RuntimeListings } from "./runtime-listing.js";
import { runtimeFor, syntaxOfRuntime } from "./runtime-variants.js";

/** A file of the project, or a module name to import as it is. */
export type RuntimeModule = { path: string } | { specifier: string };

const runtimeNames = ["result", "try2result"];

/** The plain extension first, if the package gives it the right format; then the explicit one. */
function extensionsFor({ language, syntax, format }: ModuleForm, plainFormat: ModuleForm["format"]): string[] {
  const isModule = language === "js" ? syntax === "import" : format === "module";
  const explicit = `.${isModule ? "m" : "c"}${language}`;
  if (format !== plainFormat) return [explicit];
  return language === "ts" ? [".ts"] : [".js", explicit];
}

/** Finds the runtime that a file should import, and plans a new one where none suits. */
export class RuntimeFiles {
  /** The text of each runtime that is not on disk yet. */
  readonly planned = new Map<string, string>();
  readonly listings: RuntimeListings;
  private readonly job: Job;
  private readonly chosenPath: string | undefined;
  private readonly survey = cachedPer((layout: Layout) => ({
    bounds: new Bounds(layout, this.job.cwd),
    places: new Places(layout),
  }));
  private readonly found = new Map<string, string | Refusal>();

  constructor(private readonly sources: LayoutSources & { readonly layout: Layout }) {
    const { job, units } = sources;
    this.job = job;
    this.listings = new RuntimeListings(units);
    this.chosenPath =
      job.runtime && isRuntimePath(job.runtime, job.cwd) ? resolvePath(job.cwd, job.runtime) : undefined;
  }

  /** The module name to import as it is, when --runtime is not a path. */
  get specifier(): string | undefined {
    return this.chosenPath ? undefined : this.job.runtime;
  }

  /** The user's own module, when --runtime names a file that we did not write. */
  get foreignFile(): string | undefined {
    if (!this.chosenPath) return undefined;
    const file = ["", ".ts", ".js", ".mjs", ".cjs"]
      .map((extension) => this.chosenPath + extension)
      .find((path) => existsSync(path) && statSync(path).isFile());
    return file && !isRuntimeText(this.job.readText(file) ?? "") ? file : undefined;
  }

  /** Why no runtime can serve the file, if none can. The user's own choice is not questioned. */
  obstacleFor(file: string, form: ModuleForm): Refusal | undefined {
    const path = this.job.runtime ? undefined : this.pathFor(file, form);
    return typeof path === "object" ? path : undefined;
  }

  /** Plans the runtime if it is new. Undefined where there is an obstacle. */
  moduleFor(
    file: string,
    form: ModuleForm,
    style: Style,
    specifierOf: (path: string) => string,
  ): RuntimeModule | undefined {
    const { specifier, foreignFile } = this;
    if (specifier) return { specifier };
    if (foreignFile) return { path: foreignFile };
    const stems = this.chosenStems();
    const path = stems ? this.pathAmong(stems, form) : this.pathFor(file, form);
    if (typeof path === "object") return undefined;
    if (this.suits(path, form)) return { path };
    const { target } = this.job;
    // A file of the project is named as the importer would name it, but from where the runtime is.
    const fromRuntime = (module: string): string =>
      isAbsolute(module)
        ? relativePath(dirname(path), join(dirname(file), specifierOf(module))).replace(/^(?!\.\.\/)/, "./")
        : module;
    this.planned.set(
      path,
      target.from === undefined ? runtimeFor(form, style) : helpersText(target, form, style, fromRuntime),
    );
    this.listings.claim(file, path);
    // The new file takes a name, and may serve others.
    this.found.clear();
    return { path };
  }

  /** Whether the file can import a module of the project wherever it is built, shipped and run. */
  mayImport(file: string, module: string): boolean {
    const { layout, packages } = this.sources;
    const isAlike =
      isTypeScriptFile(file) === isTypeScriptFile(module) &&
      this.formatAt(file) === this.formatAt(module) &&
      packages.of(file).folder === packages.of(module).folder;
    return isAlike && (layout.imports.importersOf(module).has(file) || this.mayShare(file, module));
  }

  private mayShare(file: string, path: string): boolean {
    const { bounds } = this.survey(this.sources.layout);
    return (
      bounds.of(file).every(({ allows }) => allows(path)) &&
      this.listings.allowsImport(file, path) &&
      !bounds.isApart(path, file)
    );
  }

  private pathFor(file: string, form: ModuleForm): string | Refusal {
    const key = `${form.syntax} ${file}`;
    let path = this.found.get(key);
    if (!path) this.found.set(key, (path = this.findPath(file, form)));
    return path;
  }

  private findPath(file: string, form: ModuleForm): string | Refusal {
    const { layout, units } = this.sources;
    const { bounds, places } = this.survey(layout);
    const earlier = layout.runtimesOf(layout.packageOf(file)).filter((path) => this.suits(path, form));
    const imported = earlier.find((path) => layout.imports.importersOf(path).has(file));
    const reused = imported ?? earlier.find((path) => this.mayShare(file, path));
    if (reused) return reused;

    const limits = bounds.of(file);
    const isAllowed = (path: string): boolean => limits.every(({ allows }) => allows(path));
    const isShared = (path: string): boolean => this.listings.allowsImport(file, path);

    const configs = units.configsListing(file);
    const tried: string[] = [];
    const outsideInclude: string[] = [];
    for (const folder of places.foldersFor(file)) {
      const path = this.pathAmong(
        runtimeNames.map((name) => join(folder, name)),
        form,
      );
      tried.push(path);
      if (!isAllowed(path) || bounds.isApart(path, file)) continue;
      // A config that names its files one by one covers no new file, wherever that is.
      if (isShared(path) && configs.every((config) => config.covers(path) || config.namedFiles.length > 0)) return path;
      outsideInclude.push(path);
    }
    const blamed = limits.find(({ allows }) => !tried.every(allows));
    return outsideInclude.find(isShared) ?? outsideInclude[0] ?? blamed?.refusal ?? { reason: "no-place-for-runtime" };
  }

  /** The runtime that has one of these names already, or else a free path. */
  private pathAmong(stems: string[], form: ModuleForm): string {
    const paths = stems.flatMap((stem) =>
      extensionsFor(form, this.formatAt(`${stem}.js`)).map((extension) => stem + extension),
    );
    return paths.find((path) => this.suits(path, form)) ?? this.freePath(stems, form);
  }

  private chosenStems(): string[] | undefined {
    const path = this.chosenPath;
    if (!path) return undefined;
    const isFolder = /[\\/]$/.test(this.job.runtime ?? "") || (existsSync(path) && statSync(path).isDirectory());
    return isFolder ? runtimeNames.map((name) => join(path, name)) : [withoutExtension(path)];
  }

  private formatAt(path: string): ModuleForm["format"] {
    return formatOf(path, this.sources.packages.of(path).manifest);
  }

  private suits(path: string, form: ModuleForm): boolean {
    const text = this.planned.get(path) ?? (existsSync(path) ? this.job.readText(path) : undefined);
    if (text === undefined || !isRuntimeText(text) || isTypeScriptFile(path) !== (form.language === "ts")) return false;
    const { name, from } = this.job.target;
    if (syntaxOfRuntime(text) !== form.syntax || libraryOfRuntime(text) !== (from && name)) return false;
    // A preset that has been corrected since may spell things through functions that the file never had.
    if (!ownFunctionsOf(this.job.target).every((name) => text.includes(`function ${name}`))) return false;
    return extensionsFor(form, this.formatAt(`${withoutExtension(path)}.js`)).some((extension) =>
      path.endsWith(extension),
    );
  }

  /** A name that hides nothing: `result.ts` would also answer to `./result.js`, and to a folder `./result`. */
  private freePath(stems: string[], form: ModuleForm): string {
    const isTaken = (path: string): boolean =>
      this.planned.has(path) ||
      lstatSync(path, { throwIfNoEntry: false }) !== undefined ||
      (!this.chosenPath && this.sources.layout.imports.isSpokenFor(path));
    for (const stem of stems) {
      for (const extension of extensionsFor(form, this.formatAt(`${stem}.js`))) {
        const marker = /^\.([cm]?)/.exec(extension)?.[1] ?? "";
        const rivals = [
          `.${marker}js`,
          `.${marker}ts`,
          `.d.${marker}ts`,
          ...(marker ? [] : ["", ".tsx", ".jsx", ".json"]),
        ];
        if (!rivals.some((rival) => isTaken(stem + rival))) return stem + extension;
      }
    }
    const last = stems.at(-1) ?? "";
    return this.pathAmong([join(dirname(last), `${basename(last)}-runtime`)], form);
  }
}
