import { isDeclarationFile, isTypeScriptFile } from "../../0-base/file-kinds.js";
import { UserError } from "../../0-base/user-error.js";
import type { Job } from "../../0-model/job.js";
import { ts } from "../../2-load/compiler/ts.js";
import type { Units } from "../../2-load/units.js";
import type { ModuleResolver } from "../../3-analyse/modules/resolver.js";

/** A module name given as --runtime. JavaScript has no type check to notice that a file cannot import it. */
export class RuntimeSpecifier {
  /** The project's own source that the name leads to, if any. */
  readonly source: string | undefined;
  private readonly importable = new Map<string, boolean>();

  constructor(
    private readonly specifier: string,
    private readonly job: Job,
    private readonly units: Units,
    private readonly resolver: ModuleResolver,
  ) {
    const files = [...job.selected.keys()];
    const importer = files.find((file) => this.resolvedFrom(file)) ?? files.find((file) => this.usesAlias(file));
    if (files.length > 0 && importer === undefined) {
      throw new UserError(
        `The runtime "${specifier}" cannot be resolved. Install it, or give a path such as ./src/result.ts for a new file.`,
      );
    }
    const found = importer && this.resolvedFrom(importer);
    this.source = found && !isDeclarationFile(found) && !found.includes("/node_modules/") ? found : undefined;
  }

  isImportableFrom(file: string): boolean {
    if (!this.importable.has(file))
      this.importable.set(file, this.resolvedFrom(file) !== undefined || this.usesAlias(file));
    return this.importable.get(file) === true;
  }

  /** An alias that only a bundler knows is taken to work in a file that has it already. */
  private usesAlias(file: string): boolean {
    const prefix = /^([~$#][^/]*|@)\//.exec(this.specifier)?.[0];
    const text = this.job.selected.get(file) ?? "";
    return prefix !== undefined && ['"', "'"].some((quote) => text.includes(quote + prefix));
  }

  private resolvedFrom(file: string): string | undefined {
    const { options, loose } = this.units.of(file);
    // JavaScript that no tsconfig compiles runs as it is, without the tsconfig's aliases.
    const aliases = loose && !isTypeScriptFile(file) ? { paths: undefined, baseUrl: undefined } : {};
    const settings = { ...options, ...aliases, allowJs: true, moduleResolution: ts.ModuleResolutionKind.Bundler };
    const modes = [ts.ModuleKind.ESNext, ts.ModuleKind.CommonJS] as const;
    const resolved = modes.map(
      (mode) => ts.resolveModuleName(this.specifier, file, settings, ts.sys, undefined, undefined, mode).resolvedModule,
    );
    return this.resolver.inWorkspace(this.specifier) ?? resolved.find(Boolean)?.resolvedFileName;
  }
}
