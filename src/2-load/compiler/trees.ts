import { isDeclarationFile } from "../../0-base/file-kinds.js";
import { cachedPer } from "../../0-base/cached-per.js";
import { pageGlobals } from "../../0-frameworks/platform/dom.js";
import { readLibraryFile } from "./libraries.js";
import { parseWithinLimits } from "./parse.js";
import { ts } from "./ts.js";

export type ParseOptions = ts.ScriptTarget | ts.CreateSourceFileOptions;

const settingsKeys = ts.createDocumentRegistry();
const mentionsPage = new RegExp(String.raw`\b(${pageGlobals.join("|")})\b`);
const libraries = new Map<string, ts.SourceFile>();

/** The compiler's own key also holds the base of `paths`, which differs in each package and shapes no tree. */
const settingsOf = cachedPer((options: ts.CompilerOptions): string =>
  settingsKeys.getKeyForCompilationSettings({ ...options, pathsBasePath: undefined }),
);

/** A declaration file is parsed and bound alike under all settings. */
function keyOf(path: string, parseOptions: ParseOptions, options: ts.CompilerOptions): string {
  const format = typeof parseOptions === "object" ? parseOptions.impliedNodeFormat : undefined;
  return `${path} ${format} ${isDeclarationFile(path) ? "" : settingsOf(options)}`;
}

/**
 * The compiler puts JavaScript without imports or exports into one global scope, where the names of separate
 * programs collide. Only a page's scripts really share one.
 */
function withOwnScope(path: string, text: string, options: ParseOptions): ParseOptions {
  if (typeof options !== "object" || !/\.jsx?$/.test(path) || mentionsPage.test(text)) return options;
  return {
    ...options,
    setExternalModuleIndicator(source) {
      options.setExternalModuleIndicator?.(source);
      (source as { externalModuleIndicator?: unknown }).externalModuleIndicator ??= true;
    },
  };
}

/** One of the compiler's `lib.*.d.ts`, which is parsed once in a process. */
export function libraryTree(path: string, parseOptions: ParseOptions): ts.SourceFile | undefined {
  let tree = libraries.get(path);
  const text = tree ? undefined : readLibraryFile(path);
  if (text !== undefined) libraries.set(path, (tree = ts.createSourceFile(path, text, parseOptions)));
  return tree;
}

/** The trees of one file: as it stands, and as it was last tried. */
type Versions = Partial<Record<"current" | "tried", ts.SourceFile>>;

/** The parsed files that programs share, as an editor's projects do. */
export class Trees {
  private inUse = new Map<string, Versions>();
  private idle = new Map<string, Versions>();

  /** The tree of a file that never changes, if it was parsed before. */
  known(path: string, parseOptions: ParseOptions, options: ts.CompilerOptions): ts.SourceFile | undefined {
    return this.versionsAt(keyOf(path, parseOptions, options)).current;
  }

  of(
    path: string,
    text: string,
    version: keyof Versions,
    parseOptions: ParseOptions,
    options: ts.CompilerOptions,
  ): ts.SourceFile {
    const versions = this.versionsAt(keyOf(path, parseOptions, options));
    return (versions[version] =
      [versions.current, versions.tried].find((tree) => tree?.text === text) ??
      parseWithinLimits(path, text, withOwnScope(path, text, parseOptions)));
  }

  /** Lets go of every tree that `load` does not ask for. */
  keepOnlyThoseOf<T>(load: () => T): T {
    [this.idle, this.inUse] = [this.inUse, new Map()];
    try {
      return load();
    } finally {
      this.idle = new Map();
    }
  }

  private versionsAt(key: string): Versions {
    let versions = this.inUse.get(key);
    if (!versions) this.inUse.set(key, (versions = this.idle.get(key) ?? {}));
    return versions;
  }
}
