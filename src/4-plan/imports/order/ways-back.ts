import { hasSourceExtension } from "../../../0-base/file-kinds.js";
import { ts } from "../../../2-load/compiler/ts.js";
import type { ImportGraph } from "../../../3-analyse/modules/import-graph.js";
import type { ModuleResolver } from "../../../3-analyse/modules/resolver.js";
import { findAll } from "../../../3-analyse/syntax/tree.js";
import type { Layout } from "../placement/layout.js";

/** The files whose loading may load a given one. "any" when an import that cannot be followed may. */
type Loaders = ReadonlySet<string> | "any";

function isErased({ parent }: ts.StringLiteralLike): boolean {
  if (ts.isImportDeclaration(parent)) return parent.importClause?.phaseModifier === ts.SyntaxKind.TypeKeyword;
  return ts.isExportDeclaration(parent) ? parent.isTypeOnly : ts.isLiteralTypeNode(parent);
}

/** The specifiers that a file uses for types and nothing else. */
function erasedSpecifiersIn(source: ts.SourceFile): Set<string> {
  const strings = findAll(source, ts.isStringLiteralLike);
  const loaded = new Set(strings.filter((node) => !isErased(node)).map(({ text }) => text));
  return new Set(strings.map(({ text }) => text).filter((text) => !loaded.has(text)));
}

/** Finds the imports that may lead back to the importing file, and so call its functions before it has loaded. */
export class WaysBack {
  private readonly direct = new Map<string, string[] | "any">();
  private readonly erased = new Map<string, Set<string>>();
  private readonly all = new Map<string, Loaders>();

  constructor(
    private readonly layout: Layout,
    private readonly resolver: ModuleResolver,
  ) {}

  mayLeadBack(specifier: string, file: string): boolean {
    const target = this.resolver.resolve(specifier, file);
    if (target === "external" || (target === undefined && this.resolver.isDependency(specifier, file))) return false;
    const loaders = this.loadersOf(file);
    return loaders === "any" || (target === undefined ? loaders.size > 1 : loaders.has(target));
  }

  private get graph(): ImportGraph {
    return this.layout.imports;
  }

  private loadersOf(file: string): Loaders {
    let found = this.all.get(file);
    if (!found) this.all.set(file, (found = this.search(file)));
    return found;
  }

  private search(file: string): Loaders {
    const found = new Set([file]);
    for (const each of found) {
      let loaders = this.direct.get(each);
      if (!loaders) this.direct.set(each, (loaders = this.directLoadersOf(each)));
      if (loaders === "any") return loaders;
      for (const loader of loaders) found.add(loader);
    }
    return found;
  }

  private directLoadersOf(file: string): string[] | "any" {
    const { graph } = this;
    if (graph.possibleImportOf(file) || graph.rivalOf(file)) return "any";
    const importers = [...graph.importersOf(file)].filter((importer) => {
      const specifiers = graph.specifiersOf(file, importer);
      return specifiers.length === 0 || specifiers.some((specifier) => !this.erasedIn(importer).has(specifier));
    });
    return [
      ...importers,
      ...graph
        .loadersOf(file)
        .map((loader) => loader.file)
        .filter(hasSourceExtension),
    ];
  }

  private erasedIn(file: string): Set<string> {
    const { layout } = this;
    let erased = this.erased.get(file);
    if (!erased) {
      const hasTypeImports = layout.files.has(file) && /\b(im|ex)port\s+type\b/.test(layout.textOf(file));
      this.erased.set(file, (erased = hasTypeImports ? erasedSpecifiersIn(layout.parse(file)) : new Set()));
    }
    return erased;
  }
}
