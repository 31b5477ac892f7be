import { append, groupBy } from "../../0-base/group-by.js";
import { dirname } from "../../0-base/paths.js";
import { sourceTools } from "../../0-frameworks/tools/file-readers.js";
import { exportsNamedBy, filesNamedBy } from "./named-files.js";
import {
  foldersLike,
  foldersNamedBy,
  holdsAllSource,
  isPattern,
  patternsOfLoad,
  patternsOfMention,
  type PathPattern,
} from "./path-patterns.js";
import { isConfig } from "./reading/code-mentions.js";
import { unknownPart, type Mention } from "./reading/reading.js";
import type { SourceIndex } from "./source-index.js";

/** A file that loads another, where no import shows it. */
export interface Loader {
  file: string;
  /** It only names the other, for someone else to load. */
  onlyNames?: boolean;
  /** Nobody names the other, but its folder is full of modules that nothing imports. `file` is that folder. */
  isHost?: boolean;
  /** The one export that it asks for. */
  name?: string;
}

/** Who may load each source file by a computed path, or names it for a platform or a library to load. */
export class PathLoaders {
  private readonly byTarget = new Map<string, Loader[]>();
  private readonly aimed: PathPattern[] = [];

  private readonly workplaces: { folder: string; file: string; isAimed: boolean }[] = [];

  constructor(private readonly index: SourceIndex) {}

  of(file: string): readonly Loader[] {
    return this.byTarget.get(file) ?? [];
  }

  /** Whether a load that is known to point there would take a file at this path. */
  wouldLoad(file: string): boolean {
    return this.aimed.some((pattern) => pattern.matches(file));
  }

  add(targets: Iterable<string>, loader: Loader): void {
    for (const target of targets) append(this.byTarget, target, loader);
  }

  addPatterns(patterns: readonly PathPattern[], loader: Loader): void {
    if (patterns.length === 0) return;
    this.aimed.push(...patterns.filter(({ isAimed }) => isAimed));
    this.add(
      this.index.files.filter((file) =>
        this.index.pathsOf(file).some((path) => patterns.some(({ matches }) => matches(path))),
      ),
      loader,
    );
  }

  addMentions(mentions: readonly Mention[], file: string): void {
    const { index } = this;
    const loader = { file, onlyNames: true };
    const distinct = new Map(
      mentions.map((each) => [
        [each.isLoose, each.opensFolder, each.mayOpenFolder, each.isListed, each.path].join(),
        each,
      ]),
    );
    for (const mention of distinct.values()) {
      const { path } = mention;
      if (mention.isListed) {
        this.addListing(mention, file);
        continue;
      }
      if (mention.isLoad) this.addPatterns(patternsOfLoad(path, file, index), { file });
      if (mention.opensFolder) this.addFolder(mention, file);
      if (mention.mayOpenFolder) this.addPossibleFolder(mention, file);
      if (isPattern(path)) this.addPatterns(patternsOfMention(path, file, index), loader);
      // A file that names itself does so to log, or to see whether it is the program.
      else
        this.add(
          filesNamedBy(mention, file, index).filter((target) => target !== file),
          loader,
        );
      // A handler whose export is computed.
      if (path.endsWith(`.${unknownPart}`))
        this.add(filesNamedBy({ path: path.slice(0, -2), isLoose: true }, file, index), loader);
      for (const { file: target, name } of exportsNamedBy(path, file, index)) this.add([target], { ...loader, name });
    }
  }

  /**
   * A package's root or source root is mostly handed over as a place to work in. It is loaded where nothing else
   * explains its files. Call this once all imports are known.
   */
  openWorkplaces(isUnexplained: (file: string) => boolean): void {
    const { index } = this;
    const byFolder = groupBy(
      index.files.filter((file) => !isConfig(file)),
      (file) => dirname(file),
    );
    for (const { folder, file, isAimed } of this.workplaces) {
      const inside = (byFolder.get(folder) ?? []).filter((each) => each !== file && (isAimed || !index.isTest(each)));
      if (inside.filter(isUnexplained).length * 2 > inside.length)
        this.addPatterns([{ isAimed, matches: (each) => dirname(each) === folder }], { file, onlyNames: true });
    }
    // Any other folder needs no mention: a host may know it by its name.
    for (const [folder, files] of byFolder) {
      const inside = files.filter((file) => !index.isTest(file));
      const unexplained = holdsAllSource(folder, `${folder}/_`, index) ? [] : inside.filter(isUnexplained);
      if (unexplained.length > 1 && unexplained.length * 2 > inside.length)
        this.add(inside, { file: folder, isHost: true });
    }
  }

  /** It holds back the exports, but is too little to keep a new file out. */
  private addPossibleFolder(mention: Mention, file: string): void {
    const { index } = this;
    const loader = { file, onlyNames: true };
    const { path } = mention;
    if (isPattern(path.replace(/^\0\//, "")) && /\/[\w-]+$/.test(path)) {
      const patterns = [`${path}/**`, `${path}.js`].flatMap((each) => patternsOfMention(each, file, index));
      return this.addPatterns(
        patterns.map((each) => ({ ...each, isAimed: false })),
        loader,
      );
    }
    for (const folder of foldersLike(mention, file, index)) {
      const home = index.homeOf(`${folder}/_`);
      if (holdsAllSource(folder, `${folder}/_`, index)) {
        if (folder !== home && !sourceTools.test(file)) this.workplaces.push({ folder, file, isAimed: false });
        continue;
      }
      const patterns = patternsOfLoad(`${folder}/${unknownPart}`, file, index);
      const matches = (other: string): boolean =>
        patterns.some((each) => each.matches(other)) && index.homeOf(other) === home;
      this.addPatterns([{ isAimed: false, matches }], loader);
    }
  }

  /** A listing calls nothing, but a new file would show in it. A test that lists the sources only inspects them. */
  private addListing(mention: Mention, file: string): void {
    if (this.index.isTest(file)) return;
    for (const folder of foldersNamedBy(mention, file, this.index))
      this.aimed.push({ isAimed: true, matches: (each) => dirname(each) === folder });
  }

  private addFolder(mention: Mention, file: string): void {
    const { index } = this;
    // The path of an entry of a folder, such as `jobs/${name}`, stands for the folder.
    const path = mention.path.replace(/\/\0+(\.[cm]?[jt]sx?)?$/, "");
    if (isPattern(path.replace(/^\0\//, ""))) return;
    for (const folder of foldersNamedBy({ ...mention, path }, file, index)) {
      if (!holdsAllSource(folder, file, index))
        this.addPatterns(patternsOfLoad(`${folder}/${unknownPart}`, file, index), { file, onlyNames: true });
      else if (!mention.isLoose) this.workplaces.push({ folder, file, isAimed: true });
    }
  }
}
