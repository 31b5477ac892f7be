import { cachedPer } from "../../../0-base/cached-per.js";
import { relativePath } from "../../../0-base/paths.js";
import type { Layout } from "./layout.js";
import { shipmentOf, type Shipment } from "./shipments.js";

/** The parts of the project that its own scripts, settings and code take somewhere else. */
const shipmentsOf = cachedPer(({ imports: { takings, root } }: Layout) =>
  takings.map(({ file, patterns, ...kind }) => ({ ...shipmentOf(relativePath(root, file), root, patterns), ...kind })),
);

/**
 * Those that may be all that the file has with it. One that lacks something which the file imports cannot be, and a
 * file that other code imports is no program for an unknown tool to take. A mere list counts where it names both ends
 * of an import, which no tool that follows imports would need.
 */
export function takingsOf(file: string, layout: Layout, forms: readonly ((path: string) => string)[]): Shipment[] {
  if (layout.isTest(file)) return [];
  const users = layout.usersOf(file);
  const holding = shipmentsOf(layout).filter(({ holds, isGuess, isList }) => {
    const takes = (other: string): boolean => forms.some((form) => holds(form(other)));
    if (!takes(file)) return false;
    if (!isList) return !isGuess || users.length === 0;
    const isImported = (other: string): boolean => other !== file && layout.files.has(other) && takes(other);
    return users.some(takes) || [...layout.imports.dependenciesOf([file])].some(isImported);
  });
  const needed = holding.length > 0 ? [...layout.imports.dependenciesOf([file])] : [];
  return holding.filter(({ holds }) =>
    forms.some((form) => needed.every((each) => !layout.files.has(each) || holds(form(each)))),
  );
}
