import { statSync } from "node:fs";
import {
  declaredDependencies,
  installedManifest,
  Packages,
  readManifest,
  type Manifest,
  type Package,
} from "../0-base/packages.js";
import { basename, foldersUpFrom, isInside, join, relativePath, resolvePath } from "../0-base/paths.js";
import { readText } from "../0-base/read.js";
import { sourceAt } from "../0-base/source-lookup.js";
import { UserError } from "../0-base/user-error.js";
import { isRuntimeText, libraryOfRuntime } from "../0-model/runtime-marker.js";
import { isRuntimePath } from "../0-model/runtime-option.js";
import { bundledTarget, targetNamed, targets } from "../0-model/targets/index.js";
import type { Preset, Target } from "../0-model/targets/target.js";

export interface TargetRequest {
  cwd: string;
  target: string | Target | undefined;
  runtime: string | undefined;
  /** The files to migrate. */
  selected: readonly string[];
  /** All source files of the project, where they have been looked for. */
  surrounding?: readonly string[];
  /** The texts of the files to migrate, where they have been read. */
  texts?: ReadonlyMap<string, string>;
}

export interface TargetChoice {
  /** A `from` that names a file of the project is its absolute path. */
  target: Target;
  runtime: string | undefined;
  /** Neither the user nor a dependency has chosen it. */
  targetIsOpen?: boolean;
  notices: string[];
}

function presetsOf({ folder }: Package, cwd: string): Preset[] {
  // A workspace's root may declare it for all of its members.
  const folders = [...foldersUpFrom(folder)].filter((above) => above === folder || isInside(cwd, above));
  const dependencies = folders.flatMap((above) =>
    Object.keys(declaredDependencies({ folder: above, manifest: readManifest(join(above, "package.json")) ?? {} })),
  );
  return targets.filter((preset) => preset !== bundledTarget && !preset.isCopied && dependencies.includes(preset.name));
}

function librariesOf(home: Package, cwd: string): Preset[] {
  return presetsOf(home, cwd).filter(({ isGeneral }) => !isGeneral);
}

/** The library that `migrate` would write for in this package, if any. */
export function libraryInUse(folder: string, cwd: string, wanted: string | Target | undefined): string | undefined {
  const { name } =
    typeof wanted === "string"
      ? { name: wanted }
      : (wanted ?? detect([new Packages(cwd).of(join(folder, "package.json"))], cwd, []));
  return name === bundledTarget.name ? undefined : name;
}

function detect(homes: readonly Package[], cwd: string, notices: string[]): Preset {
  const found = homes.map((home) => librariesOf(home, cwd));
  const all = [...new Set(found.flat())];
  const [only] = all;
  if (only && all.length === 1 && found.every((libraries) => libraries.length === 1)) {
    notices.push(
      `Writing for ${only.name}, as package.json depends on it. Use --target try2result for the bundled runtime.`,
    );
    return only;
  }
  const names = all.map(({ name }) => name).join(" and ");
  if (only)
    notices.push(
      `Writing for the bundled runtime: the project uses ${names}, but no one library throughout. Choose with --target.`,
    );
  return bundledTarget;
}

/** A general library is written for unasked only where every runtime file shows that an earlier run was asked to. */
function continued(homes: readonly Package[], request: TargetRequest, notices: string[]): Preset | undefined {
  const { cwd, texts, surrounding = [] } = request;
  const general = [...new Set(homes.flatMap((home) => presetsOf(home, cwd)))].filter(({ isGeneral }) => isGeneral);
  if (general.length === 0) return undefined;
  // A run on one folder does not select the runtime file.
  const isUnselectedRuntime = (file: string): boolean => !texts?.has(file) && /^(try2)?result\b/.test(basename(file));
  const others = surrounding.filter(isUnselectedRuntime).map((file) => readText(file) ?? "");
  const earlier = [...(texts?.values() ?? []), ...others].filter(isRuntimeText).map(libraryOfRuntime);
  if (earlier.length === 0) {
    notices.push(
      ...general.map(({ name }) => `The project depends on ${name}. To write for it, use --target ${name}.`),
    );
    return undefined;
  }
  const preset = general.find(({ name }) => earlier.every((library) => library === name));
  if (preset) notices.push(`Writing for ${preset.name}, as the runtime file of an earlier run is for it.`);
  return preset;
}

function forInstalledVersion(preset: Preset, homes: readonly Package[]): Preset {
  const { name, before } = preset;
  if (!before) return preset;
  const isOlder = homes.map(({ folder }) => parseInt(installedManifest(name, folder)?.version ?? "") < before.major);
  if (!isOlder.includes(true)) return preset;
  if (!isOlder.includes(false)) return { ...preset, ...before.spelling };
  throw new UserError(
    `Some packages have ${name} ${before.major} and others an earlier version, which spells a Result differently. Migrate them in separate runs.`,
  );
}

function requireInstalled(preset: Preset, homes: readonly Package[], cwd: string): void {
  const lacking = homes.find(({ folder }) => !installedManifest(preset.name, folder));
  if (!lacking) return;
  const where = relativePath(cwd, lacking.folder).replace(/^(\.\.\/?)+$/, "");
  throw new UserError(
    `The target ${preset.name} is not installed${where && ` for ${where}`}. Run: ${preset.install ?? `npm install ${preset.name}`}`,
  );
}

function isEsmOnly(manifest: Manifest | undefined): boolean {
  return manifest?.type === "module" && !/"require"|\.cjs"/.test(JSON.stringify([manifest.exports, manifest.main]));
}

function withOwnModule(target: Target, from: string, { cwd }: TargetRequest): Target {
  if (!isRuntimePath(from, cwd)) return { ...target, from };
  const file = sourceAt(resolvePath(cwd, from), {
    has: (path) => statSync(path, { throwIfNoEntry: false })?.isFile() ?? false,
  });
  if (!file)
    throw new UserError(
      `${relativePath(cwd, resolvePath(cwd, from))}: the module of the target ${target.name} does not exist.`,
    );
  return { ...target, from: file };
}

function limitsOf({ name, errorsOnly, failureProperties, triedAgainst }: Target & Partial<Preset>): string[] {
  return [
    triedAgainst &&
      `The ${name} preset was tried against the source of ${triedAgainst}, and has not been tested against the package.`,
    errorsOnly &&
      `In ${name} a failure is an Error. Any other thrown value travels as the cause of one, and thrown() gives it back.`,
    failureProperties &&
      `In ${name} a success is the bare value, so a value that looks like a failure is taken for one. ` +
        "Sites where the types show this were left alone; behind `any`, `unknown` or a type parameter, or in JavaScript, it can still happen.",
  ].filter((limit) => typeof limit === "string");
}

function earlierRuntimeNotices({ name }: Preset, { cwd, texts }: TargetRequest): string[] {
  const [file] = [...(texts ?? [])].find(([, text]) => isRuntimeText(text) && !libraryOfRuntime(text)) ?? [];
  if (!file) return [];
  return [
    `${relativePath(cwd, file)} is the bundled runtime, from an earlier run. Its Results do not mix with those of ${name}.`,
  ];
}

/** Settles which library to write for, before the compiler is loaded. */
export function chooseTarget(request: TargetRequest): TargetChoice {
  const { cwd, target: wanted, runtime } = request;
  if (typeof wanted === "object") {
    return { target: withOwnModule(wanted, wanted.from ?? wanted.name, request), runtime, notices: limitsOf(wanted) };
  }
  const packages = new Packages(cwd);
  const homes = [...new Set(request.selected.map((file) => packages.of(file)))];
  const notices: string[] = [];
  const unasked = (): Preset => continued(homes, request, notices) ?? detect(homes, cwd, notices);
  const preset = wanted === undefined ? (runtime ? bundledTarget : unasked()) : targetNamed(wanted);
  if (wanted === undefined && preset !== bundledTarget) notices.push(...earlierRuntimeNotices(preset, request));
  notices.push(...limitsOf(preset));
  if (preset === bundledTarget) {
    const targetIsOpen = wanted === undefined && !runtime && homes.every((home) => librariesOf(home, cwd).length === 0);
    return { target: preset, runtime, targetIsOpen, notices };
  }
  if (preset.isCopied) {
    if (!runtime)
      throw new UserError(`${preset.name} is copied into a project. Say where it is with --runtime <path>.`);
    return { target: withOwnModule(preset, runtime, request), runtime: undefined, notices };
  }
  requireInstalled(preset, homes, cwd);
  if (
    homes.some(
      ({ folder, manifest }) => manifest.type !== "module" && isEsmOnly(installedManifest(preset.name, folder)),
    )
  )
    notices.push(`${preset.name} is an ES module only. CommonJS code can require it from Node 20.19 and 22.12 on.`);
  return { target: { from: preset.name, ...forInstalledVersion(preset, homes) }, runtime, notices };
}
