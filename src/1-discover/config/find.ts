import { foldersUpFrom, holds, isInside, join, relativePath } from "../../0-base/paths.js";
import { asRecord, describeFailure, readContent, readText } from "../../0-base/read.js";
import { UserError } from "../../0-base/user-error.js";
import { projectRoot } from "../project-root.js";

const fileName = "try2result.config.json";
const manifestKey = "try2result";

export interface FoundConfig {
  folder: string;
  /** How messages name it. */
  origin: string;
  value: unknown;
}

function readJson(file: string, name: string): unknown {
  let text: string;
  try {
    text = readContent(file).text;
  } catch (error) {
    throw new UserError(`${name}: cannot be read: ${describeFailure(error)}.`);
  }
  try {
    return JSON.parse(text);
  } catch (error) {
    const cause = describeFailure(error)
      .replace(/\s+/g, " ")
      .replace(/(?: in JSON)? at position (\d+).*/, (_, at: string) => {
        return ` on line ${text.slice(0, Number(at)).split("\n").length}`;
      });
    throw new UserError(`${name}: not valid JSON: ${cause}.`);
  }
}

function configIn(folder: string, cwd: string): FoundConfig | undefined {
  const [file, manifest] = [join(folder, fileName), join(folder, "package.json")];
  const [name, manifestName] = [relativePath(cwd, file), relativePath(cwd, manifest)];
  const inManifest = holds(folder, "package.json") ? valueInManifest(manifest, manifestName) : undefined;
  if (!holds(folder, fileName)) {
    return inManifest === undefined
      ? undefined
      : { folder, origin: `${manifestName}, under "${manifestKey}"`, value: inManifest };
  }
  if (inManifest !== undefined) {
    throw new UserError(`Both ${name} and the "${manifestKey}" key of ${manifestName} hold a config. Keep one.`);
  }
  return { folder, origin: name, value: readJson(file, name) };
}

/** A broken package.json is our concern only if it seems to hold a config, which must not be passed over. */
function valueInManifest(file: string, name: string): unknown {
  const seemsToHoldOne = readText(file)?.includes(`"${manifestKey}"`);
  return seemsToHoldOne ? asRecord(readJson(file, name))[manifestKey] : undefined;
}

/** The nearest config from `start` up to the project's root; without a package.json, up to the repository's. */
export function findConfig(start: string, cwd = start): FoundConfig | undefined {
  const folders = [...foldersUpFrom(start)];
  const root = projectRoot(start) ?? folders.find((folder) => holds(folder, ".git")) ?? start;
  for (const folder of folders.filter((each) => isInside(root, each))) {
    const found = configIn(folder, cwd);
    if (found) return found;
  }
  return undefined;
}
