import type { Container } from "./containers/container.js";

/** Exports that a framework calls by their name or their place. */
export interface Convention {
  /** Applies only where the package depends on one of these. Without it, the place alone is telling enough. */
  dependencies?: RegExp;
  /** Matched against the path within the package, without its extension. Any file by default. */
  files?: RegExp;
  /** Every export by default. */
  exports?: RegExp;
}

/** A folder that means something to a framework. */
export interface FolderConvention {
  /** Applies only where the package depends on one of these. */
  dependencies?: RegExp;
  /** Matched against the folder's path within the package, with a slash at its end. */
  path: RegExp;
  /**
   * "scanned": every file in it is loaded. "bundled": the same, by a build that follows imports wherever they lead.
   * "served": sent to browsers as it is. "deployed": uploaded without the rest of the package.
   * "packaged": all that is published, copied file by file.
   */
  role: "scanned" | "bundled" | "served" | "deployed" | "packaged";
}

/** What we know of one framework, platform or tool. It is data, so that every layer can read it. */
export interface Framework {
  /** As it stands in a sentence: "`load` is called by SvelteKit". */
  name: string;
  folders?: readonly FolderConvention[];
  calledExports?: readonly Convention[];
  /** Methods that it calls by name. */
  calledMethods?: RegExp;
  container?: Container;
  /** Files whose exports any other file may use without an import. `files` is matched within the package. */
  autoImports?: { dependencies: RegExp; files: RegExp };
  /** Specifiers that it answers itself, with no file of the project behind them. */
  virtualModules?: RegExp;
  /** The folder of the package that each of its built-in aliases stands for. */
  aliases?: { dependencies: RegExp; folders: Readonly<Record<string, string>> };
  /** Functions and members that work only until the code that it has called first awaits. */
  sameTurnNames?: RegExp;
  /** Its compiler rewrites the awaits of functions that are given to these calls, or that stand in these files. */
  rewritesAwaits?: { calls?: RegExp; files?: RegExp };
  /** Calls that send the source text of a function elsewhere. Matched against the end of the callee, as `a.b` and as `package:b`. */
  serialisingCalls?: RegExp;
  /** Properties whose function, or whose object's functions, it sends elsewhere as text. */
  serialisingKeys?: RegExp;
  /** Directives under which a function keeps its imports, its closures and the meaning of its awaits. */
  harmlessDirectives?: RegExp;
  /** Its classes that call only those methods of a subclass which their own types declare. */
  quietBases?: { packages: RegExp; classes: RegExp };
  /** Its functions that look at an object, and neither call its methods nor keep it. */
  onlookers?: {
    packages: RegExp;
    calls: RegExp;
    /** The chains after such a call that do not run a function that it was given. */
    sparingMatchers?: RegExp;
  };
  /** Its packages whose objects keep their methods while a handler runs. Some loggers, say, swap theirs. */
  steadyMethods?: RegExp;
  /** The objects whose `fn`, `spyOn` and `mocked` work as Jest's do. */
  mockFunctions?: { packages: RegExp; objects: RegExp };
}
