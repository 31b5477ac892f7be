import path from "node:path";
import picomatch from "picomatch";
import { foldersUpFrom, holds, prefixOf, relativePath } from "../0-base/paths.js";
import { asRecord, asStrings, readLenientJson, readText } from "../0-base/read.js";

/** The workspace that the nearest package is a member of, else that package; undefined without a package.json. */
export function projectRoot(folder: string): string | undefined {
  const candidates = foldersOfSameProject(folder);
  const nearest = candidates.findIndex((candidate) => holds(candidate, "package.json"));
  const packageRoot = candidates[nearest];
  if (packageRoot === undefined) return undefined;
  return candidates.slice(nearest + 1).find((candidate) => hasMember(candidate, packageRoot)) ?? packageRoot;
}

/** A package.json above the repository, or above node_modules, belongs to someone else. */
function foldersOfSameProject(folder: string): string[] {
  const folders = [...foldersUpFrom(folder)];
  const last = folders.findIndex((each) => path.basename(each) === "node_modules" || holds(each, ".git"));
  return last === -1 ? folders : folders.slice(0, last + 1);
}

function hasMember(workspace: string, packageRoot: string): boolean {
  const member = relativePath(workspace, packageRoot);
  const matches = (pattern: string): boolean => {
    const glob = pattern.replace(/^!?(\.\/)?|\/+$/g, "");
    return glob !== "" && picomatch.isMatch(member, glob, { dot: true });
  };
  const patterns = [...npmMembers(workspace), ...pnpmMembers(workspace)].filter(matches);
  return patterns.length > 0 && !patterns.some((pattern) => pattern.startsWith("!"));
}

function npmMembers(workspace: string): string[] {
  const { workspaces } = readLenientJson(`${prefixOf(workspace)}package.json`);
  return asStrings(Array.isArray(workspaces) ? workspaces : asRecord(workspaces).packages);
}

/** Reads the one list that matters, in block or flow style, which spares every run a YAML parser. */
function pnpmMembers(workspace: string): string[] {
  const yaml = (readText(`${prefixOf(workspace)}pnpm-workspace.yaml`) ?? "").replace(/\r|(?<=^|\s)#.*/gm, "");
  const list = /^["']?packages["']?:(.*(?:\n(?:[ \t-].*)?)*)/m.exec(yaml)?.[1]?.trim() ?? "";
  const items = list.startsWith("[") ? list.match(/"[^"]*"|'[^']*'|[^\s,[\]]+/g) : list.match(/(?<=^\s*- ).*/gm);
  return (items ?? []).map((item) => item.trim().replace(/^["']|["']$/g, ""));
}
