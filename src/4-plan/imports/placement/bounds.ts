import { componentOf, isTypeScriptFile } from "../../../0-base/file-kinds.js";
import { declaredDependencies } from "../../../0-base/packages.js";
import { commonFolder, dirname, isInside, join, relativePath } from "../../../0-base/paths.js";
import type { Refusal } from "../../../0-model/reasons/index.js";
import type { Tsconfig } from "../../../2-load/tsconfig.js";
import { sourceRootOf } from "../../../2-load/units.js";
import { stringsIn } from "../../../3-analyse/modules/entry-points.js";
import { hasModuleSyntax } from "../../../3-analyse/modules/module-form.js";
import { isConfig } from "../../../3-analyse/modules/reading/code-mentions.js";
import { wordsOf } from "../../../3-analyse/modules/reading/words.js";
import { packageNameOf } from "../../../3-analyse/modules/resolver.js";
import { spellingsOf } from "../../../3-analyse/modules/source-index.js";
import { loadsIn } from "../ending-habits.js";
import { Deployments } from "./deployments.js";
import { foldersWithin, hasRole, isSourceFolder, packagedFolderAround } from "./folder-roles.js";
import type { Layout } from "./layout.js";
import { publishedFilesOf, type Shipment } from "./shipments.js";
import { takingsOf } from "./takings.js";

/** Something that keeps a file from importing just any path. */
export interface Bound {
  allows(runtime: string): boolean;
  refusal: Refusal;
}

export function emitsFiles({ options }: Tsconfig): boolean {
  return !options.noEmit && !options.emitDeclarationOnly && options.outDir !== undefined;
}

function outputOf(path: string, config: Tsconfig): string {
  const inRoot = relativePath(sourceRootOf(config) ?? dirname(config.path), path);
  return join(config.options.outDir ?? "", inRoot).replace(/\.([cm]?)tsx?$/, ".$1js");
}

/** The folder that the config's output mirrors. One that is only implied widens to take in an imported file. */
export function outputRootFor(file: string, config: Tsconfig): string | undefined {
  const root = sourceRootOf(config);
  if (root === undefined || isInside(root, file)) return root;
  return config.options.rootDir ? undefined : commonFolder([join(root, "_"), file]);
}

/** Says how far each file's imports may lead without breaking its build or its deployment. */
export class Bounds {
  private readonly deployments: Deployments;

  constructor(
    private readonly layout: Layout,
    private readonly cwd: string,
  ) {
    this.deployments = new Deployments(cwd, layout.imports.outsiders);
  }

  of(file: string): Bound[] {
    const home = this.layout.packageOf(file);
    const configs = this.layout.configsCompiling(file);
    const roots = configs.flatMap((config) => outputRootFor(file, config) ?? []);
    const island = this.islandAround(file, configs);
    const served = this.servedFolderAround(file);
    const packaged = packagedFolderAround(file, home);
    // A page may load it as a classic script or worker, whatever its neighbours are.
    if (served && !hasModuleSyntax(this.layout.parse(file)) && !this.layout.offersExports(file))
      return [{ allows: () => false, refusal: { reason: "stands-alone" } }];
    const forms = [
      (path: string) => path,
      ...configs.filter(emitsFiles).map((config) => (path: string) => outputOf(path, config)),
    ];
    const shipments = [
      publishedFilesOf(home) ?? [],
      this.deployments.around(file, home),
      takingsOf(file, this.layout, forms),
    ].flat();
    return [
      ...this.ofScript(file, configs),
      ...(served ? [this.within(served, "is served as it is")] : []),
      ...(packaged ? [this.within(packaged, "is all that is published")] : []),
      ...(island ? [this.within(island, "may be deployed alone")] : []),
      ...shipments.flatMap((shipment) => this.ofShipment(shipment, componentOf(file) ?? file, forms)),
      ...roots.map((root) => this.within(root, "is the root of its build")),
    ];
  }

  /** Whether the runtime lies in a part of the package that is shipped apart from the file. */
  isApart(runtime: string, file: string): boolean {
    const home = this.layout.packageOf(file);
    const configs = this.layout.configsCompiling(file);
    const hasNeighbours = this.layout.filesIn(dirname(runtime)).length > 0;
    const parts = [this.servedFolderAround(runtime), hasNeighbours ? this.islandAround(runtime, configs) : undefined];
    return parts.some((part) => part !== undefined && !isInside(part, file) && !isSourceFolder(part, home));
  }

  private within(folder: string, why: string): Bound {
    const message = `${relativePath(this.cwd, folder) || "The package"} ${why}, and has no folder that is known to hold plain modules`;
    return { allows: (runtime) => isInside(folder, runtime), refusal: { reason: "no-place-for-runtime", message } };
  }

  private ofScript(file: string, configs: readonly Tsconfig[]): Bound[] {
    const home = this.layout.packageOf(file);
    const isInSources = foldersWithin(home, dirname(file)).some(
      (folder) => isSourceFolder(folder, home) || configs.some((config) => sourceRootOf(config) === folder),
    );
    if ((isInSources && this.isBuilt(file, configs)) || this.isBundled(file) || !this.layout.standsAlone(file))
      return [];
    // The package's root holds everything, so there the script's folder says nothing of what goes with it.
    const mayImport = dirname(file) !== home.folder || this.isBuilt(file, configs) || this.runsInPlace(file);
    return [
      { allows: (runtime) => mayImport && isInside(dirname(file), runtime), refusal: { reason: "stands-alone" } },
    ];
  }

  /** Whether the script is the package's program, is started by its manifest, or needs what is installed there. */
  private runsInPlace(file: string): boolean {
    const { layout } = this;
    const home = layout.packageOf(file);
    const { main, bin, scripts } = home.manifest;
    const words = stringsIn([main, bin, scripts]).flatMap(wordsOf);
    const others = layout.foldersOf(home).flatMap((folder) => layout.filesIn(folder));
    return (
      others.every((other) => other === file || isConfig(other)) ||
      words.some((word) => spellingsOf(file).includes(join(home.folder, word))) ||
      loadsIn(layout.parse(file)).some(({ specifier }) => packageNameOf(specifier) in declaredDependencies(home))
    );
  }

  private ofShipment({ name, holds }: Shipment, file: string, forms: readonly ((path: string) => string)[]): Bound[] {
    const message = `${name} takes this file, and no folder that is known to hold plain modules`;
    return forms
      .filter((form) => holds(form(file)))
      .map((form) => ({
        allows: (runtime) => holds(form(runtime)),
        refusal: { reason: "no-place-for-runtime", message },
      }));
  }

  /** A build carries imports along, so what it compiles is cut off only where a platform is known to do that. */
  private islandAround(file: string, configs: readonly Tsconfig[]): string | undefined {
    const home = this.layout.packageOf(file);
    if (this.layout.isTest(file) || this.isBundled(file)) return undefined;
    const isBuilt = this.isBuilt(file, configs);
    const folders = foldersWithin(home, dirname(file));
    const isInSources = folders.some((folder) => isSourceFolder(folder, home));
    // Among the package's sources, files that only lie side by side are its commands or jobs, and no program apart.
    const isProgram = (folder: string): boolean =>
      !isInSources || this.layout.filesIn(folder).some((each) => this.layout.usersOf(each).length > 0);
    const island = folders.find(
      (folder) =>
        !isSourceFolder(folder, home) &&
        (hasRole(folder, home, "deployed") || (!isBuilt && isProgram(folder))) &&
        this.layout.isIsland(folder),
    );
    return island ?? (isBuilt || isInSources ? undefined : folders.find((each) => this.layout.holdsWholeProgram(each)));
  }

  private servedFolderAround(file: string): string | undefined {
    const home = this.layout.packageOf(file);
    // Deeper down, the name may as well mean a public API: there it counts only if no import crosses it.
    return foldersWithin(home, dirname(file)).find(
      (folder) =>
        hasRole(folder, home, "served") &&
        (dirname(folder) === home.folder || (!isTypeScriptFile(file) && this.layout.isIsland(folder))),
    );
  }

  private isBuilt(file: string, configs: readonly Tsconfig[]): boolean {
    return configs.some((config) => isTypeScriptFile(file) || emitsFiles(config));
  }

  private isBundled(file: string): boolean {
    return componentOf(file) !== undefined || hasRole(dirname(file), this.layout.packageOf(file), "bundled");
  }
}
