import { existsSync, readdirSync } from "node:fs";
import { parseDocument, visit } from "yaml";
import type { Package } from "../../../0-base/packages.js";
import { basename, dirname, foldersUpFrom, isInside, join, repositoryRoot } from "../../../0-base/paths.js";
import { readText } from "../../../0-base/read.js";
import { deploymentTemplates } from "../../../0-frameworks/server/aws-sam.js";
import { containerFiles } from "../../../0-frameworks/tools/docker.js";
import { ignoreFiles } from "../../../0-frameworks/tools/file-takers.js";
import { shipmentOf, shipmentPast, type Shipment } from "./shipments.js";

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

/** Each instruction as its words, the first in capitals. The JSON form of a list gives the same words. */
function instructionsIn(dockerfile: string): string[][] {
  return dockerfile
    .replace(/^\s*#.*\r?\n/gm, "")
    .replace(/\\\s*\n/g, " ")
    .split("\n")
    .map((line) => line.split(/[\s,"[\]]+/).filter(Boolean))
    .map(([keyword = "", ...words]) => [keyword.toUpperCase(), ...words]);
}

/** Another stage holds the project under a folder that we do not know: `/app/lib` may be `app/lib` or `lib`. */
function tailsOf(path: string): string[] {
  return path
    .split("/")
    .filter(Boolean)
    .map((_, index, parts) => parts.slice(index).join("/"));
}

/** What has been copied wherever the image runs a command, and at the end of each stage. */
function imageShipments(path: string, name: string, outermost: string): Shipment[] {
  const stages = new Map<string, string[]>();
  const moments = new Set<string[]>();
  const local: string[] = [];
  let [stage, copied]: [string, string[]] = ["", []];
  for (const [keyword, ...words] of instructionsIn(readText(path) ?? "")) {
    const operands = words.filter((word) => !word.startsWith("--"));
    if (keyword === "RUN" || keyword === "FROM") moments.add(copied);
    if (keyword === "FROM") [stage, copied] = [operands[2] ?? "", stages.get(operands[0] ?? "") ?? []];
    if (keyword !== "COPY" && keyword !== "ADD") continue;
    const isFromStage = words.some((word) => word.startsWith("--from"));
    const sources = operands.slice(0, -1);
    if (!isFromStage) local.push(...sources.filter((source) => !/[*?$:]/.test(source)));
    stages.set(stage, (copied = [...copied, ...(isFromStage ? sources.flatMap(tailsOf) : sources)]));
  }
  // The build's context is not written down: it is the nearest folder that has most of what is copied.
  const found = (folder: string): number => local.filter((source) => existsSync(join(folder, source))).length;
  const [context = dirname(path)] = [...foldersUpFrom(dirname(path))]
    .filter((folder) => isInside(outermost, folder))
    .sort((a, b) => found(b) - found(a));
  return [...moments.add(copied)].map((patterns) => shipmentOf(name, context, patterns));
}

function templateShipments(path: string, name: string): Shipment[] {
  const shipments: Shipment[] = [];
  visit(parseDocument(readText(path) ?? ""), {
    Pair(_, { key, value }) {
      if (deploymentTemplates.folderKeys.includes(String(key)))
        shipments.push(shipmentOf(name, dirname(path), [String(value)]));
    },
  });
  return shipments;
}

/** Reads what the Dockerfiles, deployment templates and ignore files around a file take with them. */
export class Deployments {
  private readonly byFolder = new Map<string, Shipment[]>();

  /** An image can be built from any folder above its Dockerfile, wherever that is kept. */
  private readonly imageFolders: string[];

  constructor(
    private readonly cwd: string,
    projectFiles: Iterable<string>,
  ) {
    this.imageFolders = [...projectFiles]
      .filter((file) => containerFiles.names.test(basename(file)))
      .map((file) => dirname(file));
  }

  around(file: string, home: Package): Shipment[] {
    const outermost = repositoryRoot(home.folder) ?? (isInside(this.cwd, home.folder) ? this.cwd : home.folder);
    const near = [...foldersUpFrom(dirname(file))]
      .filter((folder) => isInside(outermost, folder))
      .flatMap((folder) => [folder, ...containerFiles.folders.map((name) => join(folder, name))]);
    return [...new Set([...near, ...this.imageFolders])].flatMap((folder) => this.declaredIn(folder, outermost));
  }

  private declaredIn(folder: string, outermost: string): Shipment[] {
    let shipments = this.byFolder.get(folder);
    if (!shipments) {
      shipments = namesIn(folder).flatMap((name) => {
        if (containerFiles.names.test(name)) return imageShipments(join(folder, name), name, outermost);
        if (ignoreFiles.test(name) || name.endsWith(containerFiles.ignoreFile)) return shipmentPast(join(folder, name));
        return deploymentTemplates.names.test(name) ? templateShipments(join(folder, name), name) : [];
      });
      this.byFolder.set(folder, shipments);
    }
    return shipments;
  }
}
