import { dirname, relativePath } from "../../0-base/paths.js";
import { ts } from "../../2-load/compiler/ts.js";
import type { Tsconfig } from "../../2-load/tsconfig.js";
import type { Units } from "../../2-load/units.js";
import { indentationAt, startsLine } from "../../3-analyse/syntax/trivia.js";

/** Adds an item after the last one, in the layout of the list. */
function appended(text: string, items: ts.NodeArray<ts.Node>, item: string, json: ts.SourceFile): string {
  const last = items.at(-1);
  if (!last) return text.slice(0, items.pos) + item + text.slice(items.pos);
  const start = last.getStart(json);
  if (!startsLine(text, start)) return `${text.slice(0, last.end)}, ${item}${text.slice(last.end)}`;
  // A comment at the end of the last line stays with that line.
  const [rest = ""] = /^[ \t]*,?[ \t]*(\/\/.*)?/.exec(text.slice(last.end)) ?? [];
  const line = `${text.includes("\r\n") ? "\r\n" : "\n"}${indentationAt(text, start)}${item}`;
  const added = rest.trimStart().startsWith(",") ? `${rest}${line},` : `,${rest}${line}`;
  return text.slice(0, last.end) + added + text.slice(last.end + rest.length);
}

/** The text of a tsconfig that also lists `file`. */
export function withFileListed(text: string, config: Tsconfig, file: string): string {
  const json = ts.parseJsonText(config.path, text);
  const { properties } = json.statements[0]?.expression as ts.ObjectLiteralExpression;
  const files = properties
    .filter(ts.isPropertyAssignment)
    .find(({ name }) => (name as ts.StringLiteral).text === "files");
  const prefix = config.namedFiles.at(-1)?.startsWith("./") ? "./" : "";
  const entry = JSON.stringify(prefix + relativePath(dirname(config.path), file));
  if (files && ts.isArrayLiteralExpression(files.initializer))
    return appended(text, files.initializer.elements, entry, json);
  // A list of its own replaces the inherited one.
  const entries = [...config.namedFiles.map((name) => JSON.stringify(name)), entry];
  return appended(text, properties, `"files": [${entries.join(", ")}]`, json);
}

/** A composite project compiles only the files that it lists, or takes from a project that it references. */
export class RuntimeListings {
  /** The runtimes that were made for a config which does not cover them. */
  private readonly claimed = new Map<Tsconfig, Set<string>>();

  constructor(private readonly units: Units) {}

  /** Whether every config that compiles `file` can take the runtime without taking it away from another. */
  allowsImport(file: string, runtime: string): boolean {
    const holders = this.units.configsRead.filter((config) => this.holds(config, runtime));
    return this.units.configsListing(file).every((config) => {
      if (holders.includes(config)) return true;
      const isReferenced = holders.some(({ path }) => config.references.includes(path));
      // Outside a build of the whole solution, a referenced project's output may not be there.
      return config.options.composite ? isReferenced || holders.length === 0 : !isReferenced;
    });
  }

  claim(file: string, runtime: string): void {
    for (const config of this.configsMissing(runtime, [file]))
      this.claimed.set(config, (this.claimed.get(config) ?? new Set()).add(runtime));
  }

  /** The configs that have to list the runtime, for these files to import it. */
  configsMissing(runtime: string, importers: Iterable<string>): Tsconfig[] {
    const configs = new Set([...importers].flatMap((file) => this.units.configsListing(file)));
    const holders = this.units.configsRead.filter((config) => this.holds(config, runtime));
    return [...configs].filter(
      (config) =>
        config.options.composite &&
        !config.covers(runtime) &&
        !holders.some(({ path }) => config.references.includes(path)),
    );
  }

  private holds(config: Tsconfig, runtime: string): boolean {
    return config.covers(runtime) || (this.claimed.get(config)?.has(runtime) ?? false);
  }
}
