import type { Refusal } from "../../src/0-model/reasons/index.js";
import { ts } from "../../src/2-load/compiler/ts.js";
import { isPromiseLike } from "../../src/3-analyse/semantics/thenables.js";
import { isAsync, isPrimitiveLiteral, isUndefined } from "../../src/3-analyse/syntax/expressions.js";
import { canComplete } from "../../src/3-analyse/syntax/jumps.js";
import { keep, replace, type Edit } from "../../src/4-plan/edits/code.js";
import { resultNames } from "../../src/4-plan/edits/result-names.js";
import type { Rewrite } from "../../src/4-plan/transform.js";
import { describeHandler } from "./handler.js";
import { layOut } from "./layout.js";
import { captureNarrowed } from "./narrowing/narrowing.js";
import { place } from "./place.js";
import type { Choices, TrySite } from "./site.js";
import {
  endsInFailure,
  onlyReturns,
  splitReturning,
  splitWithOutcome,
  valuesReturnedBy,
  wouldBeAdopted,
} from "./splits/split-jumps.js";
import { finalValueOf, splitAtFinalValue } from "./splits/split-value.js";
import { deferredVariables, splitWithVariables } from "./splits/split-variables.js";
import type { Split } from "./split.js";
import type { Stages } from "./stages/stages.js";
import { splitAtEntry } from "./splits/split-entry.js";
import { splitAtLiteral } from "./splits/split-literal.js";
import { noStores } from "./splits/store.js";
import { storesOf } from "./splits/stores.js";
import { cutAt, cutTail, jumpsIn } from "./tail.js";
import { restateDeclarations } from "./types/outer-declarations.js";
import { opensWithinWidth } from "./thunk.js";
import { doubtAbout } from "./unverifiable.js";
import { writeBranch } from "./stages/write-branch.js";
import { writeStages } from "./stages/write-stages.js";

function splitBlock(site: TrySite, wanted: Choices, stages: Stages | undefined): Split {
  // Where the stages hold every assignment in the thunk, it may still be restated.
  const keepsStores = stages?.keepsAssignments ?? false;
  const { block, jumps, file } = site;
  const choices: Choices = keepsStores ? { ...wanted, lift: "none" } : wanted;
  const isOutside = choices.returnType === "outside" || choices.returnType === "outside-in-parts";
  const literal = isOutside ? splitAtLiteral(site, choices.returnType === "outside-in-parts") : undefined;
  if (literal) return literal;
  if (choices.returnType === "always" && endsInFailure(site)) return splitReturning(site, choices);
  const trimmed = cutTail(site, choices);
  const headJumps = jumpsIn(trimmed.head, site).length > 0;
  const values = valuesReturnedBy(jumps);
  const isPlainReturn =
    !headJumps &&
    (isOutside ||
      (trimmed.carried.length === 0 && values.every((value) => isPrimitiveLiteral(value) || isUndefined(value))));
  const isPlainTail = !headJumps && canComplete(block);
  if (onlyReturns(site) && !isPlainReturn && !isPlainTail && !wouldBeAdopted(values, site))
    return splitReturning(site, choices);
  const onlyHandsBack =
    trimmed.carried.length > 0 &&
    trimmed.tail.length === 1 &&
    trimmed.tail.every(ts.isReturnStatement) &&
    !isPlainReturn;
  const hasExits = headJumps || onlyHandsBack;
  const cut = hasExits && trimmed.carried.length > 0 ? cutAt(block.statements.length, site) : trimmed;
  const reachesEnd = cut.head.every(canComplete);
  // Beside jumps, handing variables back is worth its words only where the compiler needs it.
  const handsBack = !hasExits || (file.isChecked && reachesEnd && choices.lift !== "where-tidy");
  const deferred = handsBack ? deferredVariables(cut, site, choices) : [];
  const final = hasExits ? undefined : finalValueOf(cut, site, choices);
  const taken = [...deferred.map(({ variable }) => variable), ...cut.carried];
  const stores = reachesEnd ? storesOf(cut, taken, site, wanted, keepsStores) : noStores;
  if (hasExits && deferred.length + stores.stores.length === 0) return splitWithOutcome(cut, site, choices);
  const isWhole = !hasExits && !stages && deferred.length + stores.stores.length === 0;
  const entry = isWhole ? splitAtEntry(cut, site, choices) : undefined;
  if (entry) return entry;
  const isAlone =
    deferred.every(({ variable, opening }) => variable === final?.variable && opening === final.statement) &&
    stores.stores.every(({ target }) => target === final?.target.getText()) &&
    (stores.renamed?.size ?? 0) <= 1 &&
    !(wanted.lift === "restated-first" && stores.stores.length > 0);
  return final && isAlone
    ? splitAtFinalValue(final, cut, site, choices)
    : splitWithVariables(deferred, stores, cut, site, wanted);
}

/** At the top of a function, a lone string such as "use strict" would become a directive. */
function defuseDirective({ block }: TrySite): Edit[] {
  const [first] = block.statements;
  const isString = first && ts.isExpressionStatement(first) && ts.isStringLiteral(first.expression);
  return isString ? [replace(first.expression, ["(", keep(first.expression), ")"])] : [];
}

function noteOn({ jumps, owner, file }: TrySite): string | undefined {
  const isUnawaited = (value: ts.Expression): boolean => isPromiseLike(file.checker.getTypeAtLocation(value));
  return isAsync(owner) && valuesReturnedBy(jumps).some(isUnawaited)
    ? "The try block returns a promise without await, so the catch never saw it reject. That is unchanged, and may be a bug."
    : undefined;
}

/** A telling name gives way to a shorter one where it would push the line over the width. */
function namesFor({ subject, guarded, thunk }: Split, site: TrySite): string[] {
  const names = resultNames(subject, guarded);
  const fits = (name: string): boolean => opensWithinWidth(name, thunk, site);
  return [...(names.some(fits) ? names : ["result"]).filter(fits), ...names];
}

/** With `stages`, the awaits are guarded first, and the thunk is what is left of the block: it awaits nothing. */
export function rewrite(whole: TrySite, choices: Choices, stages?: Stages): Rewrite | Refusal {
  const site = stages ? { ...whole, isAsync: false } : whole;
  const { file, scope, statement } = site;
  const split = splitBlock(site, stages?.isConditional ? { ...choices, lift: "none" } : choices, stages);
  const result = file.names.fresh(namesFor(split, site), scope, statement);
  const captures = choices.capture
    ? captureNarrowed(split, site, [result])
    : { declarations: [], edits: [], reads: new Set<ts.Node>() };
  const doubt = doubtAbout(split, captures.reads, site);
  if (doubt) return doubt;
  const handler = describeHandler(result, site, choices);
  const ownEdits = [...split.edits, ...defuseDirective(site), ...captures.edits, ...handler.edits];
  if (choices.capture) ownEdits.push(...restateDeclarations(split, captures.reads, site));
  const staging = stages?.isConditional
    ? writeBranch(stages, site, result)
    : stages && writeStages(stages, split, site, result, ownEdits);
  const edits = [...ownEdits, ...(staging?.edits ?? [])];
  const layout = layOut({
    site,
    result,
    thunk: split.thunk,
    success: split.success(file.spell.value(result)),
    handler,
    edits,
    staged: staging?.attempt,
  });
  const statements = [...captures.declarations, ...layout.statements];
  return {
    edits: place({ statements, declares: layout.declares || captures.edits.length > 0 }, edits, site),
    note: noteOn(site),
  };
}
