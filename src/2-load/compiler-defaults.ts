import { ts } from "./compiler/ts.js";
import type { TypeScriptVersion } from "./typescript-version.js";

const { ModuleKind, ModuleResolutionKind, ScriptTarget } = ts;

export function isNodeModuleKind(module: ts.ModuleKind | undefined): boolean {
  return module !== undefined && module >= ModuleKind.Node16 && module <= ModuleKind.NodeNext;
}

function targetBefore6({ target, module }: ts.CompilerOptions): ts.ScriptTarget {
  // Our compiler takes ES3 for no target at all.
  if (target !== undefined) return Math.max(target, ScriptTarget.ES5);
  if (module === ModuleKind.NodeNext) return ScriptTarget.ESNext;
  if (module === ModuleKind.Node20) return ScriptTarget.ES2023;
  return isNodeModuleKind(module) ? ScriptTarget.ES2022 : ScriptTarget.ES5;
}

function resolutionBefore6(module: ts.ModuleKind): ts.ModuleResolutionKind | undefined {
  if (module === ModuleKind.CommonJS) return ModuleResolutionKind.Node10;
  return module < ModuleKind.Node16 ? ModuleResolutionKind.Classic : undefined;
}

/** Spells out the defaults of the project's own compiler, where they differ from those of TypeScript 6. */
export function withDefaultsOf(version: TypeScriptVersion, options: ts.CompilerOptions): ts.CompilerOptions {
  if (version >= 600) return options;
  const target = targetBefore6(options);
  const module = options.module ?? (target > ScriptTarget.ES5 ? ModuleKind.ES2015 : ModuleKind.CommonJS);
  const moduleResolution = options.moduleResolution ?? resolutionBefore6(module);
  const esModuleInterop = options.esModuleInterop ?? module >= ModuleKind.Node16;
  return {
    ...options,
    target,
    module,
    moduleResolution,
    esModuleInterop,
    allowSyntheticDefaultImports:
      options.allowSyntheticDefaultImports ??
      (esModuleInterop || module === ModuleKind.System || moduleResolution === ModuleResolutionKind.Bundler),
    strict: options.strict ?? false,
    alwaysStrict: options.alwaysStrict ?? options.strict ?? false,
    ...(version < 506 ? { strictBuiltinIteratorReturn: false } : {}),
    types: options.types ?? ["*"],
    noUncheckedSideEffectImports: options.noUncheckedSideEffectImports ?? false,
    ignoreDeprecations: "6.0",
  };
}

/** A `target`, `lib` or `module` that our compiler has not heard of is from a newer one, so its own newest is nearest. */
export function withNewestForUnknown(flags: readonly string[], options: ts.CompilerOptions): ts.CompilerOptions {
  return {
    ...options,
    ...(flags.includes("--target") ? { target: ScriptTarget.ESNext } : {}),
    ...(flags.includes("--module") ? { module: ModuleKind.NodeNext } : {}),
    ...(flags.includes("--lib") ? { lib: [...(options.lib ?? []).filter(Boolean), "lib.esnext.d.ts"] } : {}),
  };
}

function moduleFor(resolution: ts.ModuleResolutionKind | undefined): ts.ModuleKind {
  if (resolution === ModuleResolutionKind.Node16) return ModuleKind.Node16;
  return resolution === ModuleResolutionKind.NodeNext ? ModuleKind.NodeNext : ModuleKind.Preserve;
}

/** Stands in for a base config that is missing: the checks that it may turn on, and resolution that finds the most. */
export function withGuessedBase(options: ts.CompilerOptions): ts.CompilerOptions {
  const module = options.module ?? moduleFor(options.moduleResolution);
  const stated = Object.entries(options).filter(([, value]) => value !== undefined);
  return {
    strict: true,
    noImplicitReturns: true,
    noUnusedLocals: true,
    // A handler that treats its error as `any` then keeps that, which suits either setting.
    useUnknownInCatchVariables: false,
    target: ScriptTarget.ESNext,
    module,
    moduleResolution: isNodeModuleKind(module) ? undefined : ModuleResolutionKind.Bundler,
    esModuleInterop: true,
    experimentalDecorators: true,
    jsx: ts.JsxEmit.Preserve,
    ...Object.fromEntries(stated),
    isGuessed: options.strictNullChecks === undefined && options.strict === undefined,
  };
}
