import { isDeclarationFile, isTypeScriptFile } from "../../0-base/file-kinds.js";
import { pageGlobals } from "../../0-frameworks/platform/dom.js";
import { isNodeModuleKind } from "../compiler-defaults.js";
import { readLibraryFile } from "./libraries.js";
import { parseWithinLimits } from "./parse.js";
import { ts } from "./ts.js";

export type ParseOptions = ts.ScriptTarget | ts.CreateSourceFileOptions;

const settingsKeys = ts.createDocumentRegistry();
const mentionsPage = new RegExp(String.raw`\b(${pageGlobals.join("|")})\b`);
const libraries = new Map<string, ts.SourceFile>();

/** What a tree depends on, beside its text and its module format. Trees with the same key can be shared. */
export function treeKeysUnder(options: ts.CompilerOptions): (path: string, isChecked: boolean) => string {
  // The compiler's own key also holds the base of `paths`, which differs in each package and shapes no tree.
  const whole = settingsKeys.getKeyForCompilationSettings({ ...options, pathsBasePath: undefined });
  // The other settings decide only which errors a TypeScript file has, and not what its exports are.
  const { jsx, jsxImportSource, importHelpers, module, moduleDetection } = options;
  const { Auto, Force } = ts.ModuleDetectionKind;
  const forExports = [
    jsx === ts.JsxEmit.ReactJSX || jsx === ts.JsxEmit.ReactJSXDev ? jsx : "",
    jsxImportSource,
    importHelpers === true,
    moduleDetection ?? (isNodeModuleKind(module) ? Force : Auto),
  ].join();
  return (path, isChecked) =>
    isDeclarationFile(path) ? "" : isChecked || !isTypeScriptFile(path) ? whole : forExports;
}

function keyOf(path: string, parseOptions: ParseOptions, settings: string): string {
  return `${path} ${typeof parseOptions === "object" ? parseOptions.impliedNodeFormat : ""} ${settings}`;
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
  /** The `package.json` files that resolution has read. */
  readonly manifests = ts.createModuleResolutionCache("/", (path) => path).getPackageJsonInfoCache();
  private inUse = new Map<string, Versions>();
  private idle = new Map<string, Versions>();

  /** The tree of a file that never changes, if it was parsed before. */
  known(path: string, parseOptions: ParseOptions, settings: string): ts.SourceFile | undefined {
    return this.versionsAt(keyOf(path, parseOptions, settings)).current;
  }

  of(path: string, text: string, version: keyof Versions, parseOptions: ParseOptions, settings: string): ts.SourceFile {
    const versions = this.versionsAt(keyOf(path, parseOptions, settings));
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
