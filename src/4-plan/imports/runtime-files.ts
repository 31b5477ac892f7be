import { existsSync, lstatSync, statSync } from "node:fs";
import { isAbsolute } from "node:path";
import { isTypeScriptFile, withoutExtension } from "../../0-base/file-kinds.js";
import type { Package, Packages } from "../../0-base/packages.js";
import { basename, dirname, isInside, join, relativePath, resolvePath } from "../../0-base/paths.js";
import type { Job } from "../../0-model/job.js";
import type { ModuleForm } from "../../0-model/module-form.js";
import { isRuntimeText, libraryOfRuntime } from "../../0-model/runtime-marker.js";
import { isRuntimePath } from "../../0-model/runtime-option.js";
import type { Style } from "../../0-model/style.js";
import type { Unit, Units } from "../../2-load/units.js";
import { formatOf } from "../../3-analyse/modules/module-form.js";
import { helpersText } from "./helpers-text.js";
import { boundaryOf, runtimeFolderFor } from "./runtime-folder.js";
import { RuntimeListings } from "./runtime-listing.js";
import { runtimeFor, syntaxOfRuntime } from "./runtime-variants.js";

/** A file of the project, or a module name to import as it is. */
export type RuntimeModule = { path: string } | { specifier: string };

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
  private readonly filesByPackage = new Map<string, string[]>();
  private readonly runtimesByPackage = new Map<string, string[]>();
  private readonly chosenPath: string | undefined;

  constructor(
    private readonly job: Job,
    private readonly packages: Packages,
    private readonly units: Units,
  ) {
    this.listings = new RuntimeListings(units);
    this.chosenPath =
      job.runtime && isRuntimePath(job.runtime, job.cwd) ? resolvePath(job.cwd, job.runtime) : undefined;
    for (const file of job.surrounding) {
      const { folder } = packages.of(file);
      if (!this.filesByPackage.has(folder)) this.filesByPackage.set(folder, []);
      this.filesByPackage.get(folder)?.push(file);
    }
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

  moduleFor(
    file: string,
    form: ModuleForm,
    unit: Unit,
    style: Style,
    specifierOf: (path: string) => string,
  ): RuntimeModule {
    const { specifier, foreignFile } = this;
    if (specifier) return { specifier };
    if (foreignFile) return { path: foreignFile };
    const home = this.packages.of(file);
    const stems = this.chosenStems();
    const boundary = boundaryOf(file, [unit.config ?? [], this.units.configsListing(file)].flat(), home);
    const reusable = stems
      ? stems.flatMap((stem) => extensionsFor(form, this.formatAt(`${stem}.js`)).map((extension) => stem + extension))
      : this.runtimesOf(home).filter((path) => isInside(boundary, path));
    const suitable = reusable.filter((path) => this.suits(path, form));
    const allowed = suitable.find((path) => stems ?? this.listings.allowsImport(file, path));
    if (allowed) return { path: allowed };
    const folder = stems
      ? ""
      : runtimeFolderFor(file, unit, boundary, home, this.filesByPackage.get(home.folder) ?? []);
    const inPlace = suitable.find((path) => dirname(path) === folder);
    if (inPlace) return { path: inPlace };
    const path = this.freePath(stems ?? ["result", "try2result"].map((name) => join(folder, name)), form);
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
    this.runtimesOf(home).push(path);
    return { path };
  }

  private chosenStems(): string[] | undefined {
    const path = this.chosenPath;
    if (!path) return undefined;
    const isFolder = /[\\/]$/.test(this.job.runtime ?? "") || (existsSync(path) && statSync(path).isDirectory());
    return isFolder ? [join(path, "result"), join(path, "try2result")] : [withoutExtension(path)];
  }

  private formatAt(path: string): ModuleForm["format"] {
    return formatOf(path, this.packages.of(path).manifest);
  }

  private runtimesOf({ folder }: Package): string[] {
    let runtimes = this.runtimesByPackage.get(folder);
    if (!runtimes) {
      const files = this.filesByPackage.get(folder) ?? [];
      runtimes = files.filter((file) => isRuntimeText(this.job.selected.get(file) ?? this.job.readText(file) ?? ""));
      this.runtimesByPackage.set(folder, runtimes);
    }
    return runtimes;
  }

  private suits(path: string, form: ModuleForm): boolean {
    const text = this.planned.get(path) ?? (existsSync(path) ? this.job.readText(path) : undefined);
    if (text === undefined || !isRuntimeText(text) || isTypeScriptFile(path) !== (form.language === "ts")) return false;
    const { name, from } = this.job.target;
    if (syntaxOfRuntime(text) !== form.syntax || libraryOfRuntime(text) !== (from && name)) return false;
    return extensionsFor(form, this.formatAt(`${withoutExtension(path)}.js`)).some((extension) =>
      path.endsWith(extension),
    );
  }

  /** A name that hides nothing: `result.ts` would also answer to `./result.js`, and to a folder `./result`. */
  private freePath(stems: string[], form: ModuleForm): string {
    const isTaken = (path: string): boolean =>
      this.planned.has(path) || lstatSync(path, { throwIfNoEntry: false }) !== undefined;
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
    return this.freePath([join(dirname(last), `${basename(last)}-runtime`)], form);
  }
}
