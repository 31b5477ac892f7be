import { cachedPer } from "../../../0-base/cached-per.js";
import { declaredDependencies, readManifest, type Package } from "../../../0-base/packages.js";
import { foldersUpFrom, holds, join } from "../../../0-base/paths.js";
import { importSorters, type ImportSorter } from "../../../0-frameworks/tools/import-sorters.js";
import type { ts } from "../../../2-load/compiler/ts.js";
import type { ModuleResolver } from "../../../3-analyse/modules/resolver.js";
import type { Layout } from "../placement/layout.js";
import { evidenceIn, ImportHabits } from "./import-habits.js";
import { WaysBack } from "./ways-back.js";

/** A package's habits show well enough in this many files. */
const mostFiles = 60;

/** A workspace keeps its tools at the root. */
const sorterOf = cachedPer((home: Package): ImportSorter | undefined => {
  for (const folder of foldersUpFrom(home.folder)) {
    const declared = declaredDependencies({ folder, manifest: readManifest(join(folder, "package.json")) ?? {} });
    const found = importSorters.find(
      ({ packages, configs }) =>
        packages.some((name) => name in declared) || configs.some((name) => holds(folder, name)),
    );
    if (found) return found.name;
  }
  return undefined;
});

/** What decides where a new import goes among a file's own. */
export class Arrangement {
  private readonly waysBack: WaysBack;
  private readonly evidenceAround = cachedPer((home: Package) => {
    const { layout } = this;
    const files = [...layout.files].filter((file) => layout.packageOf(file).folder === home.folder);
    const step = Math.ceil(files.length / mostFiles);
    return evidenceIn(files.filter((_, index) => index % step === 0).map((file) => layout.parse(file)));
  });

  constructor(
    private readonly layout: Layout,
    resolver: ModuleResolver,
  ) {
    this.waysBack = new WaysBack(layout, resolver);
  }

  of(source: ts.SourceFile): { habits: ImportHabits; mayCallBack: (specifier: string) => boolean } {
    const { fileName } = source;
    const home = this.layout.packageOf(fileName);
    return {
      habits: new ImportHabits(source, () => this.evidenceAround(home), sorterOf(home)),
      mayCallBack: (specifier) => this.waysBack.mayCallBack(specifier, fileName),
    };
  }
}
