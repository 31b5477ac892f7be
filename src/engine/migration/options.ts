import type { OptionKinds } from "../../0-base/script-options.js";
import type { Progress } from "../../0-model/job.js";
import type { Target } from "../../0-model/targets/target.js";

/** An option that is given wins over the project's config. */
export interface MigrateOptions {
  /** What paths are relative to, in the options and in the report. The process's working folder by default. */
  cwd?: string;
  /** Files, folders or globs. The whole of `cwd` by default. */
  paths?: readonly string[];
  /** Report the changes without writing them. */
  dryRun?: boolean;
  /** Names of transforms. They run in their own fixed order. */
  transforms?: readonly string[];
  /** Convert just these functions, each as `name` or `Class.method`, with their families and their calls. */
  only?: readonly string[];
  /** The name of the Result library to write for. The bundled runtime by default. */
  target?: string | Target;
  /** Where the runtime file goes, or a specifier to import instead. */
  runtime?: string;
  /** The tsconfig to use, instead of the one that each file belongs to. */
  project?: string;
  /** Globs of files to leave as they are, beside those that the config names. */
  ignore?: readonly string[];
  /** Also convert exported functions whose callers may be out of sight. */
  publicApi?: boolean;
  /** Leave a comment with the reason at each site left alone. */
  todo?: boolean;
  /** Also rewrite files that have uncommitted changes. */
  allowDirty?: boolean;
  /** Write the migration as a series of git commits. With `dryRun`, only list them. */
  commit?: boolean;
  /** Let Prettier run the project's config, where that is code, and its plug-ins. */
  runPrettierConfig?: boolean;
  /** A shell command, such as `npm test`, that must pass. Rewrites that it fails with are taken back. */
  verify?: string;
  /** The seconds that each run of that command may take. By default, this follows from its first run. */
  verifyTimeout?: number;
  onProgress?: (progress: Progress) => void;
}

export const optionKinds: OptionKinds<MigrateOptions> = {
  cwd: "string",
  paths: "strings",
  dryRun: "boolean",
  transforms: "strings",
  only: "strings",
  target: "target",
  runtime: "string",
  project: "string",
  ignore: "strings",
  publicApi: "boolean",
  todo: "boolean",
  allowDirty: "boolean",
  commit: "boolean",
  runPrettierConfig: "boolean",
  verify: "string",
  verifyTimeout: "number",
  onProgress: "function",
};
