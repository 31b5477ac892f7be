import { ts } from "../compiler/ts.js";
import { declaredDependencies, installedManifest, readManifest } from "./packages.js";
import { foldersUpFrom, join } from "./paths.js";

/** Major and minor as one number that compares: 5.4 is 504. */
export type TypeScriptVersion = number;

const assumedVersion = 509;

function parseVersion(text: unknown): TypeScriptVersion | undefined {
  const match = typeof text === "string" ? /(\d+)(?:\.(\d+))?/.exec(text) : null;
  return match ? Number(match[1]) * 100 + Number(match[2] ?? 0) : undefined;
}

/** The version that the nearest package installs, or else asks for. */
export function typeScriptVersionAt(start: string): TypeScriptVersion {
  for (const folder of foldersUpFrom(start)) {
    const installed = readManifest(join(folder, "node_modules/typescript/package.json"));
    if (installed) return parseVersion(installed.version) ?? assumedVersion;
    const manifest = readManifest(join(folder, "package.json"));
    const wanted = manifest && parseVersion(declaredDependencies({ folder, manifest }).typescript);
    if (wanted === undefined) continue;
    const hoisted = parseVersion(installedManifest("typescript", folder)?.version) ?? 0;
    return Math.floor(hoisted / 100) === Math.floor(wanted / 100) ? Math.max(hoisted, wanted) : wanted;
  }
  return assumedVersion;
}

function resolutionBefore6(module: ts.ModuleKind): ts.ModuleResolutionKind | undefined {
  if (module === ts.ModuleKind.CommonJS) return ts.ModuleResolutionKind.Node10;
  return module < ts.ModuleKind.Node16 ? ts.ModuleResolutionKind.Classic : undefined;
}

/** Spells out the defaults of the project's own compiler, where they differ from those of TypeScript 6. */
export function withDefaultsOf(version: TypeScriptVersion, options: ts.CompilerOptions): ts.CompilerOptions {
  if (version >= 600) return options;
  const forNode = options.module !== undefined && options.module >= ts.ModuleKind.Node16 && options.module < 200;
  const target = options.target ?? (forNode ? ts.ScriptTarget.ES2022 : ts.ScriptTarget.ES5);
  const module = options.module ?? (target > ts.ScriptTarget.ES5 ? ts.ModuleKind.ES2015 : ts.ModuleKind.CommonJS);
  return {
    ...options,
    target,
    module,
    moduleResolution: options.moduleResolution ?? resolutionBefore6(module),
    strict: options.strict ?? false,
    alwaysStrict: options.alwaysStrict ?? options.strict ?? false,
    types: options.types ?? ["*"],
    noUncheckedSideEffectImports: options.noUncheckedSideEffectImports ?? false,
    ignoreDeprecations: "6.0",
  };
}
