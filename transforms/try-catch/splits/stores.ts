import { ts } from "../../../src/2-load/compiler/ts.js";
import { CannotThrow } from "../../../src/3-analyse/semantics/cannot-throw.js";
import { isWrittenElsewhere, type Variable } from "../../../src/3-analyse/semantics/variables.js";
import { assignmentIn, isWritten } from "../../../src/3-analyse/syntax/expressions.js";
import { narrowingsIn, referenceKey } from "../../../src/3-analyse/syntax/narrowings.js";
import { ancestorsOf, contains, findInOwnCode, ownerOf } from "../../../src/3-analyse/syntax/tree.js";
import { isLink, nameOf } from "../narrowing/paths.js";
import type { Choices, TrySite } from "../site.js";
import { disposes, namesIn, type Cut } from "../tail.js";
import { deferredFields } from "./fields.js";
import { isPlainPlace } from "./places.js";
import { noStores, type Store, type Stores } from "./store.js";

/** Whether code that the compiler reaches from the block reads it: below it, or in the next turn of a loop. */
function isReadLater(uses: readonly ts.Node[], { head }: Cut, { statement, owner }: TrySite): boolean {
  const loop = ancestorsOf(statement, owner).findLast((above) => ts.isIterationStatement(above, false));
  const isLater = (use: ts.Node): boolean => use.pos >= (head.at(-1)?.end ?? 0) || (!!loop && contains(loop, use));
  return uses.some((use) => isLater(use) && !isWritten(use) && !head.some((node) => contains(node, use)));
}

function restatedVariables(cut: Cut, taken: readonly Variable[], site: TrySite): Variable[] {
  const { file, owner, block, isAsync } = site;
  const isNarrowing = (name: ts.Identifier): boolean =>
    isWritten(name) || (narrowingsIn(owner).get(name.text) ?? []).some(({ reference }) => reference === name);
  // Another task could assign it between an async thunk and what follows.
  const safe = new CannotThrow(file.variables, (variable) => !isAsync || !isWrittenElsewhere(variable, owner));
  const names = namesIn(cut.head).filter(
    (name) => ownerOf(name) === owner && isNarrowing(name) && safe.isAssignable(name),
  );
  const isPrecise = ({ declaration }: Variable): boolean => {
    const { flags } = file.checker.getTypeAtLocation(declaration.name);
    const isUnset = ts.isVariableDeclaration(declaration) && !declaration.initializer;
    return !isUnset && !(flags & (ts.TypeFlags.Union | ts.TypeFlags.Unknown | ts.TypeFlags.Any));
  };
  return [...new Set(names.flatMap((name) => file.variables.of(name) ?? []))].filter(
    (variable) =>
      !taken.includes(variable) &&
      !variable.reactivity &&
      !contains(block, variable.declaration) &&
      !isPrecise(variable) &&
      isReadLater(variable.references, cut, site),
  );
}

/** The properties that the block always sets, and later code reads. */
function restatedPlaces(cut: Cut, site: TrySite): Store[] {
  const { owner, isAsync } = site;
  const targets = isAsync ? [] : cut.head.flatMap((statement) => assignmentIn(statement)?.left ?? []).filter(isLink);
  const body = (owner as ts.FunctionLikeDeclaration).body ?? owner;
  const mentions = targets.length > 0 ? findInOwnCode(body, isLink) : [];
  const byText = new Map(targets.map((target) => [target.getText(), target]));
  return [...byText].flatMap(([text, target]) => {
    const key = nameOf(target)?.replace(/^#/, "");
    const uses = mentions.filter((node) => referenceKey(node) === referenceKey(target));
    const isNeeded = ts.isConstructorDeclaration(owner) || isReadLater(uses, cut, site);
    const isUsable = key !== undefined && /^[A-Za-z_$][\w$]*$/.test(key) && key !== "__proto__";
    return isUsable && isNeeded && isPlainPlace(target, site) ? [{ key, value: text, target: text, use: target }] : [];
  });
}

/**
 * What the thunk hands back to be stored outside it, besides the `taken` variables. The compiler does not see a closure
 * assign or test, so what must stay in the thunk is stored once more after it, with the value that it already has.
 */
export function storesOf(
  cut: Cut,
  taken: readonly Variable[],
  site: TrySite,
  { lift }: Choices,
  keepsStores: boolean,
): Stores {
  if (!site.file.isChecked || lift === "none" || disposes(site)) return noStores;
  const fields = keepsStores ? undefined : deferredFields(cut, site, lift !== "where-tidy");
  if (lift !== "restated" && lift !== "restated-first") return fields ?? noStores;
  const variables = restatedVariables(cut, taken, site);
  const restated = [
    ...variables.map(({ name, references }): Store => ({ key: name, value: name, target: name, use: references[0] })),
    ...(fields?.stores ?? restatedPlaces(cut, site)),
  ];
  const keys = [...taken.map(({ name }) => name), ...restated.map(({ key }) => key)];
  return new Set(keys).size === keys.length ? { ...(fields ?? noStores), stores: restated, variables } : noStores;
}
