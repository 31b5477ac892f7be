import type { ConvertedSite, FileError, Location, Route, SiteReport } from "./migration-report.js";
import type { Refusal } from "./reasons/index.js";
import type { Target } from "./targets/target.js";

export interface Progress {
  /** What is going on, such as "try-catch". */
  stage: string;
  done: number;
  total: number;
  /** The folder of the package that is being planned, relative to `cwd`. */
  package?: string;
  /** A line that is worth keeping on the screen, such as the outcome of a run of the `verify` command. */
  message?: string;
}

/** What the engine is asked to do. Every path is absolute, with `/`. */
export interface Job {
  cwd: string;
  /** The decoded text, without a byte-order mark, of each file that may be rewritten. */
  selected: ReadonlyMap<string, string>;
  /** Every source file of the surrounding project, selected or not. Runtime files and callers are looked for here. */
  surrounding: readonly string[];
  /** The root of each project that they lie in. Any text file below may call a function. */
  roots: readonly string[];
  /** Decodes any other file; undefined when it cannot be read. */
  readText(path: string): string | undefined;
  project?: string;
  runtime?: string;
  target: Target;
  /** Nothing has chosen the target, so a Result of the project's own may take its place. */
  targetIsOpen?: boolean;
  /** The module of that Result, once it has. */
  ownResult?: string;
  keepThrowing: readonly FunctionPattern[];
  /** The only functions to convert, each as `name` or `Owner.member`. All of them by default. */
  only?: readonly string[];
  /** Sites to leave alone without a look, by their `siteId`. */
  heldBack?: ReadonlyMap<string, Refusal>;
  /** Jobs with the same object here are plans of one reading of a project, and share the work that is the same. */
  series?: object;
  todo: boolean;
  publicApi: boolean;
  onProgress?(progress: Progress): void;
}

export interface JobResult {
  /** The new text of each changed or created file, by absolute path. */
  texts: Map<string, string>;
  sites: SiteReport[];
  /** The sites that were rewritten, in that order. Those of one family are together, and any other is on its own. */
  rewrites: ConvertedSite[][];
  routes: Route[];
  /** For each runtime file in use, the files that import it. */
  runtimeImporters: ReadonlyMap<string, ReadonlySet<string>>;
  /** Whether loading a module may run code of the file that imports it. */
  mayLeadBack(specifier: string, file: string): boolean;
  errors: FileError[];
  notices: string[];
}

/** The same for a site in every plan of one project. */
export function siteId({ file, line, column }: Location): string {
  return `${file}:${line}:${column}`;
}

/** Functions that must keep throwing. */
export interface FunctionPattern {
  /** As the config has it. */
  entry: string;
  /** A glob of the files to look in; all of them by default. */
  files?: string;
  /** `name` or `Class.method`, with `*` for any part of a name. */
  name: string;
}
