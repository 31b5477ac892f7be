import { hasSourceExtension } from "../../../0-base/file-kinds.js";
import { ts } from "../../../2-load/compiler/ts.js";
import type { ImportGraph } from "../../../3-analyse/modules/import-graph.js";
import type { ModuleResolver } from "../../../3-analyse/modules/resolver.js";
import { findAll } from "../../../3-analyse/syntax/tree.js";
import type { Layout } from "../placement/layout.js";
import { modulesUsedOnLoad } from "./early-code.js";

/** A file and those whose loading may load it, each with the ones among them that it loads. */
type Routes = ReadonlyMap<string, readonly string[]>;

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

/** Finds the imports that may lead back to the importing file and call its functions before it has loaded. */
export class WaysBack {
  private readonly direct = new Map<string, string[] | "any">();
  private readonly erased = new Map<string, Set<string>>();
  private readonly all = new Map<string, Routes | "any">();
  private readonly used = new Map<string, string[] | "any">();

  constructor(
    private readonly layout: Layout,
    private readonly resolver: ModuleResolver,
  ) {}

  mayCallBack(specifier: string, file: string): boolean {
    const target = this.targetOf(specifier, file);
    if (target === "external") return false;
    const routes = this.routesTo(file);
    if (routes === "any") return true;
    if (target === undefined) return routes.size > 1;
    const cycle = new Set(routes.has(target) ? [target] : []);
    for (const each of cycle) {
      if (each === file) continue;
      if (this.usesOnLoad(each, routes)) return true;
      for (const next of routes.get(each) ?? []) cycle.add(next);
    }
    return false;
  }

  private targetOf(specifier: string, file: string): string | undefined {
    const target = this.resolver.resolve(specifier, file);
    return target === undefined && this.resolver.isDependency(specifier, file) ? "external" : target;
  }

  /** Whether loading the file may do more with those on the routes than import them. */
  private usesOnLoad(file: string, routes: Routes): boolean {
    const { layout, graph } = this;
    if (routes.get(file)?.some((next) => graph.loadersOf(next).some((loader) => loader.file === file))) return true;
    let used = this.used.get(file);
    if (!used) this.used.set(file, (used = layout.files.has(file) ? modulesUsedOnLoad(layout.parse(file)) : "any"));
    if (used === "any") return true;
    return used.map((each) => this.targetOf(each, file)).some((target) => target === undefined || routes.has(target));
  }

  private get graph(): ImportGraph {
    return this.layout.imports;
  }

  /** "any" when an import that cannot be followed may load the file. */
  private routesTo(file: string): Routes | "any" {
    let found = this.all.get(file);
    if (!found) this.all.set(file, (found = this.search(file)));
    return found;
  }

  private search(file: string): Routes | "any" {
    const found = new Map<string, string[]>([[file, []]]);
    for (const each of found.keys()) {
      let loaders = this.direct.get(each);
      if (!loaders) this.direct.set(each, (loaders = this.directLoadersOf(each)));
      if (loaders === "any") return loaders;
      for (const loader of loaders) {
        if (!found.has(loader)) found.set(loader, []);
        found.get(loader)?.push(each);
      }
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
