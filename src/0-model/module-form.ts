/** What a file needs of a module that it imports. */
export interface ModuleForm {
  language: "ts" | "js";
  /** "import-equals" is TypeScript's `import a = require()`. */
  syntax: "import" | "require" | "import-equals";
  /** The project cannot compile an async function. */
  lacksAsync?: boolean;
  /** How Node would load the file, by its extension and its package. */
  format: "module" | "commonjs";
}
