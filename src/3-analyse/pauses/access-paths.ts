import { cachedPer } from "../../0-base/cached-per.js";
import { groupBy } from "../../0-base/group-by.js";
import { ts } from "../../2-load/compiler/ts.js";
import type { FileFacts } from "../semantics/file-facts.js";
import { ancestorsOf, contains, isClosure, ownerOf } from "../syntax/tree.js";
import type { Effects } from "./effects.js";
import { sourceOf, type Source } from "./object-sources.js";
import { anyKey, type ObjectUse } from "./object-uses.js";
import { argumentsFor } from "./stored-functions.js";

/** The way to an object: from a variable, or from the `this` of a class, through these keys. */
interface Path {
  root: ts.Node;
  keys: readonly string[];
}

type PlacedUse = Omit<ObjectUse, "object"> & Path;

const MOST_KEYS = 4;

function nameOf(node: ts.Node): string | undefined {
  const { name } = node as ts.NamedDeclaration;
  return name && ts.isMemberName(name) ? name.text : undefined;
}

/** The same in every version of its file. */
const idOf = cachedPer((root: ts.Node): string =>
  [root.getSourceFile().fileName, ...[root, ...ancestorsOf(root)].map(nameOf).filter(Boolean)].join(" "),
);

/** Finds the objects behind the names on one side of a pause, by what the calls of that side give to their callees. */
class Paths {
  private readonly known = new Map<Source, Path[]>();

  constructor(
    private readonly given: Effects["given"],
    private readonly owner: ts.Node,
    private readonly file: FileFacts,
  ) {}

  of(source: Source): Path[] {
    if (!this.known.has(source)) {
      // A value that comes from itself adds no path.
      this.known.set(source, []);
      const paths = [...this.held(source), ...source.from.flatMap((link) => this.through(link))];
      this.known.set(source, [
        ...new Map(paths.map((path) => [`${idOf(path.root)} ${path.keys.join()}`, path])).values(),
      ]);
    }
    return this.known.get(source) ?? [];
  }

  private through({ source, key }: Source["from"][number]): Path[] {
    return this.of(source).map((path) =>
      key !== undefined && path.keys.length < MOST_KEYS ? { ...path, keys: [...path.keys, key] } : path,
    );
  }

  private held({ holder, isKept }: Source): Path[] {
    if (!holder || isKept) return [];
    const isSelf = isClosure(holder);
    const scope = isSelf ? holder : ownerOf(holder);
    const isAround = scope.getSourceFile() === this.owner.getSourceFile() && contains(scope, this.owner);
    const outer = isAround && ts.isParameter(holder) ? argumentsFor(holder, this.file) : [];
    const sources = [...(this.given.get(holder) ?? []), ...outer.map((value) => sourceOf(value, this.file))];
    // The variables of a function that this side calls end with that call.
    const own = isAround || !this.given.has(scope) ? [{ root: isSelf ? holder.parent : holder, keys: [] }] : [];
    return [...own, ...sources.flatMap((source) => this.of(source))];
  }
}

function startsWith(keys: readonly string[], start: readonly string[]): boolean {
  return start.length <= keys.length && start.every((key, at) => [key, keys[at]].includes(anyKey) || key === keys[at]);
}

function isChange({ kind }: Pick<ObjectUse, "kind">): boolean {
  return kind === "set" || kind === "command";
}

/** The way out of a try block that the two sides lie around. */
interface Crossing {
  owner: ts.Node;
  isFailure: boolean;
}

/** Whether `other` can tell that `change` has happened. Both start from one root. */
function isSeenBy(change: PlacedUse, other: PlacedUse, { owner, isFailure }: Crossing): boolean {
  if (!isChange(change)) return false;
  const isSameObject = change.keys.length === other.keys.length && startsWith(change.keys, other.keys);
  if (change.kind === "command") {
    const looks = other.kind === "survey" || other.isForeign === true;
    if (!isFailure) return isSameObject && (looks || other.kind === "command");
    // A handler may answer through the `res` whose use has just failed.
    return isSameObject && looks && (ts.isClassLike(change.root) || ownerOf(change.root) !== owner);
  }
  if (other.key === undefined) return startsWith(change.keys, other.keys);
  return isSameObject && startsWith([change.key ?? anyKey], [other.key]);
}

/** One side lies in one function, so its effects alone can be the key. */
const placedUses = new WeakMap<Effects, Map<string, PlacedUse[]>>();

function usesByRoot(effects: Effects, owner: ts.Node, file: FileFacts): Map<string, PlacedUse[]> {
  const paths = new Paths(effects.given, owner, file);
  const place = (use: ObjectUse<Source>): PlacedUse[] => paths.of(use.object).map((path) => ({ ...use, ...path }));
  const placed = placedUses.get(effects) ?? groupBy(effects.uses.flatMap(place), ({ root }) => idOf(root));
  placedUses.set(effects, placed);
  return placed;
}

/** The name of an object that one side changes and the other uses, under whatever names they know it. */
export function sharedObject(near: Effects, far: Effects, crossing: Crossing, file: FileFacts): string | undefined {
  if (!near.uses.some(isChange) && !far.uses.some(isChange)) return undefined;
  const farUses = usesByRoot(far, crossing.owner, file);
  if (farUses.size === 0) return undefined;
  const found = [...usesByRoot(near, crossing.owner, file).values()]
    .flat()
    .find((use) =>
      farUses.get(idOf(use.root))?.some((other) => isSeenBy(use, other, crossing) || isSeenBy(other, use, crossing)),
    );
  return found && [(!ts.isClassLike(found.root) && nameOf(found.root)) || "this", ...found.keys].join(".");
}
