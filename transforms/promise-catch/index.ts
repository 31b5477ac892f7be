import type { Refusal } from "../../src/0-model/reasons/index.js";
import { ts } from "../../src/2-load/compiler/ts.js";
import { isResultChain } from "../../src/3-analyse/results/helpers.js";
import { mayHaveProperties } from "../../src/3-analyse/semantics/error-values.js";
import { callsHook } from "../../src/3-analyse/semantics/hooks.js";
import { hasDynamicScope } from "../../src/3-analyse/syntax/closure-hazards.js";
import { startsWithImport } from "../../src/3-analyse/syntax/other-tools.js";
import { findAll } from "../../src/3-analyse/syntax/tree.js";
import { scopeAround } from "../../src/4-plan/edits/names.js";
import { resultNames } from "../../src/4-plan/edits/result-names.js";
import type { LocalTransform, Rewrite } from "../../src/4-plan/transform.js";
import { runsAwayFromImports } from "../try-catch/obstacles.js";
import { armOf, plainArm } from "./arms.js";
import { describeCallback, needsItsReturnType } from "./callbacks.js";
import { describeChain, isChainCall, onlyRejects, type Chain, type ChainCall } from "./chain.js";
import { isIdle, layOut } from "./layout.js";
import { needsBlock, place, printerFor } from "./place.js";

function obstacleIn({ call, statement, promise, file }: Chain): Refusal | undefined {
  if (hasDynamicScope(statement)) return { reason: "dynamic-scope" };
  const displaced = runsAwayFromImports(call, file);
  if (displaced) return displaced;
  if (startsWithImport(promise))
    return { reason: "optional-import", message: "A bundler takes an `import()` with a handler to be optional" };
  const hasHook = findAll(promise, ts.isCallExpression).some((inner) => callsHook(inner, file));
  if (hasHook && onlyRejects(promise, file)) return { reason: "react-hook" };
  const { failureProperties } = file.spell.target;
  const isLookAlike =
    failureProperties && mayHaveProperties(file.checker.getTypeAtLocation(promise), failureProperties, file.checker);
  return isLookAlike ? { reason: "target-cannot-hold" } : undefined;
}

function rewrite(chain: Chain, storesPromise: boolean): Rewrite | Refusal {
  const { statement, promise, destination, file } = chain;
  const { spell, names } = file;
  const onValue = chain.onValue && describeCallback(chain.onValue, file);
  const onError = describeCallback(chain.onError, file);
  if (!onError || (chain.onValue && !onValue)) return { reason: "complex-handler" };
  const dropsType = chain.call.typeArguments || [onValue, onError].some((each) => needsItsReturnType(each, file));
  if (dropsType && destination.kind !== "nowhere")
    return { reason: "complex-handler", message: "The type that it gives its value would be lost" };
  const printer = printerFor(chain);
  const scope = needsBlock(chain) ? statement : scopeAround(statement.parent);
  const subject =
    destination.kind === "declare"
      ? destination.declaration.name.getText()
      : destination.kind === "assign"
        ? destination.target.text
        : undefined;
  const candidates = resultNames(
    subject ?? (ts.isIdentifier(promise) ? promise.text.replace(/Promise$/, "") : undefined),
    [promise],
  );
  const result = names.fresh(candidates, scope, chain.call);
  const success = onValue ? armOf(onValue, spell.value(result), false, printer, file) : plainArm(spell.value(result));
  const failure = armOf(onError, spell.error(result), true, printer, file);

  // The promise is made outside the guard, unless making it cannot throw.
  const made = printer.moved({ start: promise.getStart(), end: promise.end }) ?? "";
  const stored =
    storesPromise &&
    names.fresh(
      candidates.map((name) => name.replace(/Result$|^result$/, (end) => (end === "Result" ? "Promise" : "promise"))),
      scope,
      chain.call,
      [result],
    );
  const head = spell.target.needsAsyncThunk && !file.isTypeScript ? "async () => " : "() => ";
  const guard = spell.tryCatch([head, stored || made], true);
  const isIgnored = destination.kind === "nowhere" && isIdle(success) && isIdle(failure);
  const rest = isIgnored
    ? []
    : layOut({ result, isOk: spell.isOk(result), isErr: spell.isErr(result), success, failure }, chain, printer);
  if (!rest)
    return {
      reason: "complex-handler",
      message: "It takes statements to write the handler out, and they do not fit where its value goes",
    };
  const statements = [
    ...(stored ? [printer.statement("const ", stored, " = ", made)] : []),
    isIgnored ? printer.statement("void (", guard, ")") : printer.statement("const ", result, " = ", guard),
    ...rest,
  ];
  return { edits: [place(statements, chain, printer)] };
}

function plan(chain: Chain): Refusal | Rewrite[] {
  const stored = obstacleIn(chain) ?? rewrite(chain, true);
  if ("reason" in stored) return stored;
  // In a thunk a narrowed variable can lose its type, so the stored promise is also the way back.
  const direct =
    onlyRejects(chain.promise, chain.file) && !(chain.file.version < 504 && !ts.isIdentifier(chain.promise))
      ? rewrite(chain, false)
      : stored;
  return "reason" in direct ? [stored] : [direct, stored];
}

export const promiseCatchTransform: LocalTransform = {
  kind: "local",
  name: "promise-catch",
  hint: /\.\s*(catch|then)\b/,
  findSites: (source) => findAll(source, isChainCall),
  anchorOf: (call) => (call as ChainCall).expression.name,
  plan(call, file) {
    if (isResultChain(call as ChainCall, file.checker)) return { reason: "result-helper" };
    const chain = describeChain(call as ChainCall, file);
    return "reason" in chain ? chain : plan(chain);
  },
};
