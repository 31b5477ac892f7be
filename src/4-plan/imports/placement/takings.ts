import { cachedPer } from "../../../0-base/cached-per.js";
import { relativePath } from "../../../0-base/paths.js";
import type { Layout } from "./layout.js";
import { shipmentOf, type Shipment } from "./shipments.js";

/** The parts of the project that its own scripts, settings and code take somewhere else. */
const shipmentsOf = cachedPer(({ imports: { takings, root } }: Layout) =>
  takings.map(({ file, patterns, isGuess }) => ({ ...shipmentOf(relativePath(root, file), root, patterns), isGuess })),
);

/**
 * Those that may be all that the file has with it. One that lacks something which the file imports cannot be, and a
 * file that other code imports is no program for an unknown tool to take.
 */
export function takingsOf(file: string, layout: Layout, forms: readonly ((path: string) => string)[]): Shipment[] {
  if (layout.isTest(file)) return [];
  const holding = shipmentsOf(layout).filter(
    ({ holds, isGuess }) => forms.some((form) => holds(form(file))) && !(isGuess && layout.usersOf(file).length > 0),
  );
  const needed = holding.length > 0 ? [...layout.imports.dependenciesOf([file])] : [];
  return holding.filter(({ holds }) =>
    forms.some((form) => needed.every((each) => !layout.files.has(each) || holds(form(each)))),
  );
}
