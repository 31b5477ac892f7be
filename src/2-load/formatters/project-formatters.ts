import ignore from "ignore";
import { remembered } from "../../0-base/cached-per.js";
import { declaredDependencies, readManifest } from "../../0-base/packages.js";
import { dirname, extname, foldersUpFrom, isInside, join, relativePath, repositoryRoot } from "../../0-base/paths.js";
import { readText } from "../../0-base/read.js";
import { biomeConfigFolderOf, biomeFormatter } from "./biome.js";
import { installedFolder, type Formatter } from "./formatter.js";
import { prettierOptionsFor } from "./prettier-config.js";
import { InstalledPrettier } from "./prettier.js";
import { editorOptions, StatedStyles } from "./stated-styles.js";

const flag = "--run-prettier-config";
const needsPlugIn = /\.(svelte|astro)$/;

/** Finds the formatters that a project has chosen, by a config or a dependency, and has installed. */
export class ProjectFormatters {
  readonly notices = new Set<string>();
  private readonly styles: StatedStyles;
  private readonly prettierIn = remembered((folder: string) => new InstalledPrettier(folder));
  private readonly ignoredIn = remembered((folder: string) =>
    ignore().add(readText(join(folder, ".prettierignore")) ?? ""),
  );
  private readonly dependenciesIn = remembered((folder: string) =>
    declaredDependencies({ folder, manifest: readManifest(join(folder, "package.json")) ?? {} }),
  );

  constructor(
    private readonly cwd: string,
    private readonly mayRunConfig: boolean,
  ) {
    // Planning has already reported a broken config.
    this.styles = new StatedStyles(cwd, () => {});
  }

  /** The one with a config comes last. `text` is the file as it was, and undefined for a new one. */
  of(file: string, text: string | undefined): Formatter[] {
    const top = repositoryRoot(dirname(file));
    const folders = [...foldersUpFrom(dirname(file))].filter((folder) => !top || isInside(top, folder));
    const biomeHome = biomeConfigFolderOf(dirname(file));
    const biome = this.chosen("@biomejs/biome", "Biome", biomeHome !== undefined, folders);
    const found = [
      biome && biomeFormatter(biome, biomeHome ?? dirname(file), file),
      this.prettier(file, text, folders),
    ];
    return (biomeHome ? found.reverse() : found).flatMap((each) => each || []);
  }

  private chosen(name: string, title: string, hasConfig: boolean, folders: readonly string[]): string | undefined {
    const isDeclared = folders.some((folder) => name in this.dependenciesIn(folder));
    const installed = hasConfig || isDeclared ? installedFolder(name, folders[0] as string) : undefined;
    if (isDeclared && !installed)
      this.notices.add(`${title} is not installed, so new code follows each file's habits and may not pass it.`);
    return installed;
  }

  /** Prettier's complaint names the file, and would be repeated for each. */
  private passingOverUnknown(formatter: Formatter, file: string): Formatter {
    const format = (text: string): Promise<string> =>
      formatter.format(text).catch((error: Error) => {
        if (!needsPlugIn.test(file) || !/No parser could be inferred/.test(error.message)) throw error;
        this.notices.add(
          `${extname(file)} files were not formatted, since Prettier's config names no plug-in for them.`,
        );
        return text;
      });
    return { ...formatter, format };
  }

  private prettier(file: string, text: string | undefined, folders: readonly string[]): Formatter | undefined {
    if (folders.some((folder) => this.ignoredIn(folder).ignores(relativePath(folder, file)))) return undefined;
    const { prettier: config, editor } = this.styles.configsOf(file);
    const installed = this.chosen("prettier", "Prettier", config !== undefined, folders);
    if (!installed || config?.isBroken) return undefined;
    const prettier = this.prettierIn(installed);
    // A checkout may have other line ends than the repository, and they are not ours to change.
    const fixed = text === undefined ? {} : { endOfLine: "auto" };
    if (this.mayRunConfig) {
      const options = async (): Promise<Record<string, unknown>> => ({
        ...(await prettier.resolvedOptions(file, config?.file)),
        ...fixed,
      });
      return this.passingOverUnknown(prettier.formatterFor(file, options), file);
    }
    if (needsPlugIn.test(file)) {
      this.notices.add(
        `${extname(file)} files were not formatted, since Prettier needs a plug-in for them. ${flag} allows it.`,
      );
      return undefined;
    }

    const options = config ? prettierOptionsFor(file, config) : {};
    const name = config && relativePath(this.cwd, config.file);
    if (!options) {
      this.notices.add(`New code was not formatted, since Prettier would have to run ${name}. ${flag} allows that.`);
      return undefined;
    }
    if ([options.plugins ?? []].flat().length > 0)
      this.notices.add(`Prettier ran without the plug-ins that ${name} names. ${flag} allows them.`);
    return prettier.formatterFor(file, () => prettier.inert({ ...editorOptions(editor), ...options, ...fixed }));
  }
}
