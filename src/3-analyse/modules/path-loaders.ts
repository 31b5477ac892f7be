import { append } from "../../0-base/group-by.js";
import { exportsNamedBy, filesNamedBy } from "./named-files.js";
import { isPattern, patternsOfFolder, patternsOfMention, type PathPattern } from "./path-patterns.js";
import { unknownPart, type Mention } from "./reading/reading.js";
import type { SourceIndex } from "./source-index.js";

/** A file that loads another, where no import shows it. */
export interface Loader {
  file: string;
  /** It only names the other, for someone else to load. */
  onlyNames?: boolean;
  /** The one export that it asks for. */
  name?: string;
}

/** Who may load each source file by a computed path, or names it for a platform or a library to load. */
export class PathLoaders {
  private readonly byTarget = new Map<string, Loader[]>();
  private readonly aimed: PathPattern[] = [];

  constructor(private readonly index: SourceIndex) {}

  of(file: string): readonly Loader[] {
    return this.byTarget.get(file) ?? [];
  }

  entries(): Iterable<[string, readonly Loader[]]> {
    return this.byTarget;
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
      this.index.files.filter((file) => patterns.some((pattern) => pattern.matches(file))),
      loader,
    );
  }

  addMentions(mentions: readonly Mention[], file: string): void {
    const { index } = this;
    const loader = { file, onlyNames: true };
    const distinct = new Map(mentions.map((each) => [[each.isLoose, each.opensFolder, each.path].join(), each]));
    for (const mention of distinct.values()) {
      const { path } = mention;
      if (mention.opensFolder && !isPattern(path.replace(/^\0\//, "")))
        this.addPatterns(patternsOfFolder(mention, file, index), loader);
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
}
