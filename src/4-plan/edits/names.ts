import { ts } from "../../2-load/compiler/ts.js";
import { componentCompilerOf } from "../../3-analyse/syntax/component-syntax.js";
import { countNamed } from "../../3-analyse/syntax/identifiers.js";
import { ancestorsOf } from "../../3-analyse/syntax/tree.js";

const ordinals = ["second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth"];

/** Joins identifiers into one in camel case: `JSON` and `parse` give `jsonParse`. */
export function camelCase(...names: string[]): string {
  const words = names.flatMap((name) => name.split(/[_$#]+/)).filter((word) => word !== "");
  const text = words
    .map((word) => (/^[A-Z\d]+$/.test(word) ? word.toLowerCase() : word))
    .map((word) => word.charAt(0).toUpperCase() + word.slice(1))
    .join("");
  return text.replace(/^\d+/, "").replace(/^[A-Z]+(?=[A-Z][a-z])|^./, (start) => start.toLowerCase());
}

/** Whether no variable may have this name. Words that only TypeScript's grammar uses, such as `type`, are free. */
export function isReserved(name: string): boolean {
  const kind = ts.identifierToKeywordKind(ts.factory.createIdentifier(name));
  return (
    (kind !== undefined && kind <= ts.SyntaxKind.LastFutureReservedWord) ||
    /^(arguments|eval|await|undefined)$/.test(name)
  );
}

/** The node within which a declaration in `block` could clash: a body shares its scope with the parameters. */
export function scopeAround(block: ts.Node): ts.Node {
  const { parent } = block;
  if (ts.isCaseOrDefaultClause(block)) return parent;
  return parent && (ts.isFunctionLike(parent) || ts.isCatchClause(parent)) ? parent : block;
}

/** Hands out the new names of one file, so that none shadows, captures or repeats another. */
export class Names {
  /** For each name: the scopes that were given it, and the scopes around those. */
  private readonly claims = new Map<string, { given: Map<ts.Node, ts.Node>; around: Map<ts.Node, Set<ts.Node>> }>();
  private readonly lastNumbers = new Map<ts.Node, number>();
  private readonly numbered = new Map<ts.Node, Map<string, string>>();

  constructor(private readonly checker: ts.TypeChecker) {}

  /** The first free candidate for a declaration in `scope`. Asking again for the same `site` may reuse its names. */
  fresh(candidates: readonly string[], scope: ts.Node, site: ts.Node, avoid: readonly string[] = []): string {
    const [first = "result"] = candidates;
    const counted = ordinals.map((ordinal) => camelCase(ordinal, first));
    const isUsable = (name: string): boolean => !avoid.includes(name) && this.isFree(name, scope, site);
    const name = candidates.find(isUsable) ?? counted.find(isUsable) ?? this.number(first, scope, site);
    this.claim(name, scope, site);
    return name;
  }

  /** Whether a name declared inside `from` can be declared in the wider `scope` instead. Claims it if so. */
  widen(name: string, from: ts.Node, scope: ts.Node, site: ts.Node): boolean {
    const isFree = countNamed(name, scope) === countNamed(name, from) && !this.isClaimed(name, scope, site);
    if (isFree) this.claim(name, scope, site);
    return isFree;
  }

  private number(base: string, scope: ts.Node, site: ts.Node): string {
    const ofSite = this.numbered.get(site) ?? new Map<string, string>();
    this.numbered.set(site, ofSite);
    let name = ofSite.get(base);
    while (name === undefined || !this.isFree(name, scope, site)) {
      const number = (this.lastNumbers.get(scope) ?? ordinals.length + 1) + 1;
      this.lastNumbers.set(scope, number);
      name = `${base}${number}`;
    }
    ofSite.set(base, name);
    return name;
  }

  private isFree(name: string, scope: ts.Node, site: ts.Node): boolean {
    return (
      countNamed(name, scope) === 0 &&
      !this.isClaimed(name, scope, site) &&
      !this.checker.resolveName(name, site, ts.SymbolFlags.Value | ts.SymbolFlags.Alias, true)
    );
  }

  private isClaimed(name: string, scope: ts.Node, site: ts.Node): boolean {
    // In Svelte, a new `user` would become the store that `$user` subscribes to.
    if (componentCompilerOf(scope) === "Svelte" && countNamed(`$${name}`, scope) > 0) return true;
    const claims = this.claims.get(name);
    if (!claims) return false;
    const inner = claims.around.get(scope);
    if (inner && inner.size > Number(inner.has(site))) return true;
    return [scope, ...ancestorsOf(scope)].some((node) => (claims.given.get(node) ?? site) !== site);
  }

  private claim(name: string, scope: ts.Node, site: ts.Node): void {
    const claims = this.claims.get(name) ?? { given: new Map(), around: new Map() };
    this.claims.set(name, claims);
    claims.given.set(scope, site);
    for (const node of ancestorsOf(scope)) claims.around.set(node, (claims.around.get(node) ?? new Set()).add(site));
  }
}
