import { isTypeScriptFile } from "../../0-base/file-kinds.js";
import { basename, dirname, isInside, join, relativePath } from "../../0-base/paths.js";
import { isGeneratedName } from "../../1-discover/build-output.js";
import type { Outsider } from "../../1-discover/outsiders.js";
import { looksMinified } from "../../1-discover/read-sources.js";
import { normalised } from "./reading/partial-paths.js";
import { isDataFile } from "./reading/read-data.js";
import { kindOf, readFile } from "./reading/read-file.js";
import { emptyReading, type Reading } from "./reading/reading.js";
import { isRelative } from "./resolver.js";
import type { SourceIndex } from "./source-index.js";

/** An outsider, as the graph takes it in. */
export interface OutsiderReading {
  reading: Reading;
  /** A build seems to have made it from other files of the project, and the next one will replace it. */
  isBuilt: boolean;
}

const otherOutput = /^(lib|es|esm|cjs|umd|types|typings|compiled|(dist|build|out)[-_.][\w.-]+)$/;

/** The build folder around the file. Some names are those of one only where git ignores them. */
function outputAround({ path, output, isIgnored }: Outsider, index: SourceIndex): string | undefined {
  if (output !== undefined || !isIgnored) return output;
  const home = index.homeOf(path);
  const [first = ""] = relativePath(home, dirname(path)).split("/");
  return otherOutput.test(first) && !index.hasFolder(join(home, first)) ? join(home, first) : undefined;
}

function isMarkedAsBuilt(path: string, text: string): boolean {
  return isGeneratedName(basename(path)) || looksMinified(path, text) || /^\/\/# sourceMappingURL=/m.test(text);
}

/** Whether any path in the text can lead out of the folder. Most copies need not be parsed. */
function mayLeave(file: string, folder: string, text: string): boolean {
  const depth = relativePath(folder, file).split("/").length;
  return text.includes("../".repeat(depth)) || /["']\.\.["']/.test(text);
}

/**
 * In a build folder, an import of a neighbour says nothing about the sources. Of a compiled copy only a path that
 * leads out of the folder counts, since its original says the rest.
 */
function readBuilt(outsider: Outsider, output: string, text: string, index: SourceIndex): OutsiderReading {
  const { path, isIgnored, isInOutDir } = outsider;
  const hasOriginal = index.resolver.sourceAt(path.replace(/\.d(\.[cm]?ts)$/, "$1")) !== undefined;
  const isMarked = isMarkedAsBuilt(path, text);
  // People keep scripts of their own in a folder named build.
  const isBuilt = isMarked || isIgnored || isInOutDir === true || basename(output) !== "build";
  if (!isBuilt && !hasOriginal) return { isBuilt, reading: readFile(path, text) };
  const isCopy = isBuilt && (isMarked || hasOriginal);
  if ((isCopy || isDataFile(path)) && !mayLeave(path, output, text)) return { isBuilt, reading: emptyReading() };
  // No source explains it, and git keeps it: the next build leaves it as it is, beside new neighbours.
  const isKeptByHand = !isCopy && !isIgnored;
  const reading = readFile(path, text);
  const leaves = (written: string, ifUnplaced: boolean): boolean => {
    if (!isRelative(written) && !written.startsWith("/")) return ifUnplaced;
    return !isInside(output, normalised(isRelative(written) ? `${dirname(path)}/${written}` : written));
  };
  return {
    isBuilt,
    reading: {
      ...(isBuilt ? emptyReading() : reading),
      // A page that is kept beside the output says how that output is loaded.
      ...(isCopy || isIgnored || kindOf(path, text) !== "page" ? {} : { takings: reading.takings }),
      links: reading.links.filter(({ specifier }) => isKeptByHand || leaves(specifier, !isCopy)),
      loads: reading.loads.filter((load) => leaves(load, !isBuilt || (!isCopy && /\w\//.test(load)))),
      mentions: reading.mentions.filter((mention) => !isCopy && leaves(mention.path, !isBuilt)),
    },
  };
}

export function readOutsider(outsider: Outsider, text: string, index: SourceIndex): OutsiderReading {
  const { path, isIgnored } = outsider;
  const output = outputAround(outsider, index);
  if (output !== undefined) return readBuilt(outsider, output, text, index);
  // Without an outDir, the compiler writes beside the source.
  const original = index.resolver.sourceExactlyAt(path.replace(/\.d\.([cm]?)ts$/, ".$1js"));
  if (isIgnored && original !== undefined && isTypeScriptFile(original))
    return { isBuilt: true, reading: emptyReading() };
  if (!isGeneratedName(basename(path))) {
    const reading = readFile(path, text);
    // A list that git ignores is a tool's record of the files that it found.
    return {
      isBuilt: false,
      reading: { ...reading, takings: reading.takings.filter(({ isList }) => !(isList && isIgnored)) },
    };
  }
  // A bundle has a module system of its own inside.
  const links = /["']\.\.?\//.test(text) ? readFile(path, text).links : [];
  return {
    isBuilt: true,
    reading: { ...emptyReading(), links: links.filter(({ specifier }) => isRelative(specifier)) },
  };
}
