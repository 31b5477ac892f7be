import type { Outsider } from "../../1-discover/outsiders.js";
import { ConfigAliases } from "./config-aliases.js";
import { OutsiderNames } from "./outsider-names.js";
import { PathLoaders } from "./path-loaders.js";
import type { FileKind } from "./reading/read-file.js";
import type { Link } from "./reading/reading.js";
import type { ModuleResolver } from "./resolver.js";
import { SourceIndex } from "./source-index.js";
import type { TakenPart } from "./taken-parts.js";
import { UnseenImports, type UnseenImport } from "./unseen-imports.js";

/** The files that the graph is made of. */
export interface ProjectFiles {
  sources: readonly string[];
  /** The modules that components' scripts make. They import as sources do, and no path leads to them. */
  scripts?: readonly string[];
  outsiders: readonly Outsider[];
  /** The folder that holds them all. */
  root: string;
  read(path: string): string | undefined;
}

/** What has been found out about a project's files. `buildImportGraph` fills it, and `ImportGraph` answers from it. */
export class GraphFacts {
  readonly takings: TakenPart[] = [];
  readonly outsiders: ReadonlySet<string>;
  readonly importers = new Map<string, Set<string>>();
  readonly imported = new Map<string, Set<string>>();
  readonly links = new Map<string, Link[]>();
  readonly declared = new Map<string, string[]>();
  readonly rewirers = new Map<string, string>();
  readonly rivals = new Map<string, string>();
  readonly standIns = new Map<string, string>();
  readonly programs = new Set<string>();
  /** The paths that code spells out, and the packages that it imports. */
  readonly spelled = new Set<string>();
  readonly parentReaders: string[] = [];
  readonly built = new Map<string, FileKind>();
  readonly scripts: readonly string[];
  readonly index: SourceIndex;
  readonly aliases: ConfigAliases;
  readonly loaders: PathLoaders;
  readonly unseen: UnseenImports;
  readonly names: OutsiderNames;
  readonly read: ProjectFiles["read"];
  unreadable: UnseenImport | undefined;

  constructor(
    files: ProjectFiles,
    readonly resolver: ModuleResolver,
  ) {
    this.read = files.read;
    this.outsiders = new Set(files.outsiders.flatMap(({ path, linksTo }) => (linksTo ? [] : path)));
    this.scripts = files.scripts ?? [];
    this.index = new SourceIndex(files.sources, resolver, files.root, files.outsiders);
    this.aliases = new ConfigAliases(this.index);
    this.loaders = new PathLoaders(this.index);
    this.names = new OutsiderNames(files.read);
    this.unseen = new UnseenImports(this.index, (file) => this.names.wordsIn(file));
  }
}
