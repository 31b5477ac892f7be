import { componentOf, isTypeScriptFile } from "../../../0-base/file-kinds.js";
import type { Package } from "../../../0-base/packages.js";
import { basename, dirname, isInside, join, relativePath, resolvePath } from "../../../0-base/paths.js";
import { asRecord, asStrings } from "../../../0-base/read.js";
import { stringsIn } from "../../../3-analyse/modules/entry-points.js";
import { outputRootFor } from "./bounds.js";
import { loadsOnlyKnownNames } from "./folder-listing.js";
import { foldersWithin, hasRole, packagedFolderAround, sourceFolderNames } from "./folder-roles.js";
import type { Layout } from "./layout.js";

/** Finds the folders in which one more file is loaded by nobody but its importers. */
export class Places {
  private readonly plain = new Map<string, boolean>();
  private readonly unexplained = new Map<string, boolean>();

  constructor(private readonly layout: Layout) {}

  /** Where a runtime for the file could go, best first. Whether the file may import from there is not asked. */
  *foldersFor(file: string): Generator<string> {
    const { layout } = this;
    const home = layout.packageOf(file);
    const configs = layout.configsCompiling(file);
    const folders = layout.foldersOf(home);
    const isAlike = (other: string): boolean => isTypeScriptFile(other) === isTypeScriptFile(file);
    const holdsAlike = (root: string): boolean =>
      (componentOf(file) !== undefined && isInside(root, file)) ||
      folders.some((folder) => isInside(root, folder) && layout.filesIn(folder).some(isAlike));
    const named = sourceFolderNames.map((name) => join(home.folder, name)).filter(holdsAlike);
    const built = configs
      .flatMap((config) => outputRootFor(file, config) ?? [])
      .filter((root) => root !== home.folder && isInside(home.folder, root));
    const roots = [...built, ...named];
    const isOpen = (folder: string): boolean => !this.isScanned(folder, home);

    const packaged = packagedFolderAround(file, home);
    if (packaged && isOpen(packaged)) yield packaged;
    yield* roots.filter((root) => isOpen(root) && !this.isUnexplained(root));
    yield* roots.map((root) => join(root, "lib")).filter((folder) => this.holdsPlainModules(folder) && isOpen(folder));
    // A package that keeps its sources under another name, such as `server`.
    const own = foldersWithin(home, dirname(file)).at(-1);
    const isAllThere = own && folders.every((folder) => isInside(own, folder) || !layout.filesIn(folder).some(isAlike));
    if (isAllThere && isOpen(own) && this.holdsPlainModules(own)) yield own;
    if (!layout.isLoadedWholesale(home.folder)) yield home.folder;
    const depthOf = (folder: string): number => folder.split("/").length;
    for (const folder of folders.toSorted((a, b) => depthOf(a) - depthOf(b) || (a < b ? -1 : 1)))
      if (this.holdsPlainModules(folder) && isOpen(folder)) yield folder;
    yield* roots.filter((root) => isOpen(root) && !this.isGlobbed(root, home));
    if (layout.isLoadedWholesale(home.folder) && loadsOnlyKnownNames(file, layout)) yield* [...named, home.folder];
    const isWholeProgram = folders.flatMap((folder) => layout.filesIn(folder)).length === 1 && layout.standsAlone(file);
    if (isWholeProgram && isOpen(dirname(file))) yield dirname(file);
  }

  private isScanned(folder: string, home: Package): boolean {
    const commands = asStrings(asRecord(home.manifest.directories).bin).map((path) => resolvePath(home.folder, path));
    return (
      this.layout.isTest(join(folder, "_")) ||
      hasRole(folder, home, "scanned", "bundled") ||
      foldersWithin(home, folder).some((each) => commands.includes(each) || this.layout.isLoadedWholesale(each))
    );
  }

  /** At least half of its files are imported by name. Loaders pass over names that start with `_`. */
  private holdsPlainModules(folder: string): boolean {
    let holds = this.plain.get(folder);
    if (holds === undefined) {
      const files = this.layout.filesIn(folder).filter((file) => !/^[_.]/.test(basename(file)));
      const imported = files.filter((file) => this.layout.usersOf(file).length > 0);
      this.plain.set(folder, (holds = imported.length > 0 && imported.length * 2 >= files.length));
    }
    return holds;
  }

  /** A source root may have an entry point that nobody imports. Several such modules suggest a loader. */
  private isUnexplained(root: string): boolean {
    let is = this.unexplained.get(root);
    if (is === undefined) {
      const isOrphan = (file: string): boolean =>
        this.layout.usersOf(file).length === 0 && !this.layout.isEntryPoint(file) && this.layout.offersExports(file);
      is = !this.holdsPlainModules(root) && this.layout.filesIn(root).filter(isOrphan).length > 1;
      this.unexplained.set(root, is);
    }
    return is;
  }

  private isGlobbed(root: string, { folder, manifest }: Package): boolean {
    const glob = `${relativePath(folder, root)}/*`;
    return stringsIn([manifest.main, manifest.scripts]).some((text) => text.includes(glob));
  }
}
