import { cachedPer } from "../../../0-base/cached-per.js";
import type { Package } from "../../../0-base/packages.js";
import type { ts } from "../../../2-load/compiler/ts.js";
import type { ModuleResolver } from "../../../3-analyse/modules/resolver.js";
import type { Layout } from "../placement/layout.js";
import { evidenceIn, ImportHabits } from "./import-habits.js";
import { WaysBack } from "./ways-back.js";

/** A package's habits show well enough in this many files. */
const mostFiles = 60;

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

  of(source: ts.SourceFile): { habits: ImportHabits; mayLeadBack: (specifier: string) => boolean } {
    const { fileName } = source;
    return {
      habits: new ImportHabits(source, () => this.evidenceAround(this.layout.packageOf(fileName))),
      mayLeadBack: (specifier) => this.waysBack.mayLeadBack(specifier, fileName),
    };
  }
}
