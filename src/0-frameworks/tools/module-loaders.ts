/** Packages that load every file of a folder that they are told of. */
export const autoloaderPackages =
  /require-?(all|dir|glob)|auto-?(load|import)|import-modules|include-all|consign|express-load|unimport/;

/** Those of them that load the folder of the calling file, when they are given no other. */
export const ownFolderLoaders = /^require-?(all|dir|directory)$|^import-modules$/;

/** Methods that do the same: those of yargs and Awilix. */
export const autoloaderMethods = /^(commandDir|loadModules)$/;

/** Functions that give a `require` of their own. */
export const loaderFactories = /^(createRequire|createJiti|jiti)$/;

/** Packages that call the exports of whichever file loads them. */
export const parentReaders = /^make-runnable(\/|$)/;

/** Calls that run a text as code, in a scope that the caller can reach into. */
export const evaluatingCalls = /^(eval|Function)$|(^|\.)(runIn\w*Context|Script|compileFunction|_compile|eval)$/;

/** Packages whose `require` member loads from the project's root. */
export const rootLoaders = /^app-root-path$/;

/** Functions that load the module which their first argument names. */
export const loaderFunctions =
  /^(ssrLoadModule|importFresh|importFrom|importCwd|tsImport|requireFresh|__non_webpack_require__)$/;

/** Packages whose names say that their functions do the same. */
export const loaderPackages = /^(?![.#~])(.*[-/])?(import|require|load-(plugin|module|esm))(-[\w-]+)?$/;

/** Settings whose value is a folder of modules to load. */
export const folderSettings =
  /^dirs$|^director(y|ies)$|plugin|migration|seed|handler|command|route|controller|function|job|task|hook|entities|subscriber|resolver|rules?dir/i;

/** A word with no slash or dot is taken for a path only under such a name. */
export const placeNames = /load|scan|dir(s|ectory|ectories)?$|paths?$|folders?$|root$|cwd/i;

/** The fields with which an OpenAPI document names a module, with no folder or ending. */
export const moduleSettings = /^x-[\w-]*(controller|handler)$/;

/** The settings and flags with which Cloud Functions names an export of the package's main file. */
export const exportSettings = /^(--target|--entry-point|entry_?point|FUNCTION_TARGET)$/i;

/** Where a config maps one specifier to another. */
export const aliasSettings = /^(alias|resolveAlias|_moduleAliases)$/;

/** Calls that run a command line. */
export const commandCalls = /(^|\.)(exec|execa|execaCommand|spawn)(Sync|Async)?$/;
