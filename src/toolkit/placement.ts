import { declaredDependencies, installedManifest, Packages, type Package } from "../0-base/packages.js";
import { basename, dirname, join, relativePath } from "../0-base/paths.js";
import { readText } from "../0-base/read.js";
import { UserError } from "../0-base/user-error.js";
import type { ModuleForm } from "../0-model/module-form.js";
import { isRuntimePath } from "../0-model/runtime-option.js";
import type { Style } from "../0-model/style.js";
import { bundledTarget } from "../0-model/targets/index.js";
import { walk } from "../1-discover/walk.js";
import type { Unit } from "../2-load/units.js";
import { importSettingOf } from "../engine/import-setting.js";
import { Workspace } from "../engine/workspace.js";
import { recordedChecksum } from "./marker.js";
import { imaginedSample, rankSamples } from "./sample.js";

export interface PlacementRequest {
  cwd: string;
  root: string;
  /** The folder that the user named. */
  dir: string | undefined;
  /** The config's `runtime` setting. */
  runtime: string | undefined;
}

/** Where the core and the toolkit go, and in what form. */
export interface Placement {
  /** With a text, unless it is on disk already. */
  core: { path: string; text: string | undefined };
  folder: string;
  /** What an import of one of these files ends in, such as ".js". */
  ending: string;
  form: ModuleForm;
  style: Style;
  unit: Unit;
  hasRxjs: boolean;
}

const folderName = "result-toolkit";

/** Before 7.2 the operators that we import had another home. */
function usesRxjs(home: Package): boolean {
  const installed = "rxjs" in declaredDependencies(home) ? installedManifest("rxjs", home.folder) : undefined;
  return installed !== undefined && !/^([0-6]\.|7\.[01]\.)/.test(installed.version ?? "");
}

/** Asks what `migrate` would do for this file. Undefined if the file can import nothing. */
function placeFor(
  [path, text]: [string, string],
  cwd: string,
  surrounding: string[],
  runtime: string | undefined,
): Placement | undefined {
  const workspace = new Workspace({
    cwd,
    selected: new Map([[path, text]]),
    surrounding: surrounding.includes(path) ? surrounding : [...surrounding, path],
    roots: [],
    readText,
    runtime,
    target: bundledTarget,
    keepThrowing: [],
    todo: false,
    publicApi: false,
  });
  // The user's own Result module is no core for the toolkit.
  if (workspace.runtimeFiles.foreignFile) return placeFor([path, text], cwd, surrounding, undefined);
  const unit = workspace.units.of(path);
  const program = workspace.compilerFor(unit).program();
  // Binding is what gives nodes their parents.
  program.getTypeChecker();
  const source = program.getSourceFile(path);
  const setting = source && importSettingOf(source, program, workspace);
  if (!setting?.runtimePath) return undefined;
  const { runtimePath, form, style } = setting;
  return {
    core: { path: runtimePath, text: workspace.runtimeFiles.planned.get(runtimePath) },
    folder: join(dirname(runtimePath), folderName),
    ending: /\.[cm]?[jt]s$/.exec(setting.runtime)?.[0] ?? "",
    form,
    style,
    unit,
    hasRxjs: usesRxjs(workspace.packages.of(path)),
  };
}

/** Each try loads the project, so a folder of plain scripts is not tried to its end. */
const samplesTried = 5;

export function placeToolkit({ cwd, root, dir, runtime }: PlacementRequest): Placement {
  const packages = new Packages(cwd);
  const home = packages.of(join(dir ?? cwd, folderName));
  const { files: surrounding } = walk(root, root);
  const own = surrounding.filter((file) => packages.of(file).folder === home.folder);
  const ranked = rankSamples(own, home, dir ?? cwd);
  if (!dir && ranked.length === 0 && own.length < surrounding.length && home.folder === root) {
    const member = packages.of(surrounding.find((file) => !own.includes(file)) ?? root).folder;
    throw new UserError(
      `The source files here belong to other packages, such as ${relativePath(cwd, member)}. Run the command in one of them.`,
    );
  }
  const samples = ranked.slice(0, samplesTried).map((path): [string, string] => [path, readText(path) ?? ""]);
  const configured = runtime !== undefined && isRuntimePath(runtime, cwd) ? runtime : undefined;
  const earlier = own.find((file) => /^index\./.test(basename(file)) && recordedChecksum(readText(file) ?? ""));

  for (const sample of [...samples, imaginedSample(home)]) {
    const usual =
      placeFor(sample, cwd, surrounding, configured) ?? (dir && placeFor(sample, cwd, surrounding, `${dir}/`));
    if (!usual) continue;
    if (!dir) return earlier ? { ...usual, folder: dirname(earlier) } : usual;
    const isCoreSettled = usual.core.text === undefined || configured !== undefined;
    const placement = isCoreSettled ? usual : (placeFor(sample, cwd, surrounding, `${dir}/`) ?? usual);
    return { ...placement, folder: join(dir, folderName) };
  }
  throw new UserError(
    `No file in ${relativePath(cwd, home.folder) || "this folder"} can import a runtime from a safe place. Name a folder for it.`,
  );
}
