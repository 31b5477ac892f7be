import { hasDynamicScope, isHookCall, isInSerialisedFunction } from "../../src/analysis/closure-hazards.js";
import { mayHaveProperties } from "../../src/analysis/error-values.js";
import { findAll } from "../../src/analysis/tree.js";
import { indentationAt } from "../../src/analysis/trivia.js";
import { ts } from "../../src/compiler/ts.js";
import { replace, type Code } from "../../src/edits/code.js";
import { commentsDroppedBy } from "../../src/edits/comments.js";
import { scopeAround } from "../../src/edits/names.js";
import { Printer } from "../../src/edits/printer.js";
import { resultNames } from "../../src/edits/result-names.js";
import type { LocalTransform, Refusal, Rewrite } from "../../src/engine/transform.js";
import { continuesPrevious, statementAfter, statementsAround } from "../try-catch/site.js";
import { armOf, plainArm } from "./arms.js";
import { describeCallback } from "./callbacks.js";
import { describeChain, isChainCall, onlyRejects, type Chain, type ChainCall } from "./chain.js";
import { isIdle, layOut } from "./layout.js";

function obstacleIn({ call, statement, promise, file }: Chain): Refusal | undefined {
  if (hasDynamicScope(statement)) return { reason: "dynamic-scope" };
  if (isInSerialisedFunction(call)) return { reason: "serialised-function" };
  if (findAll(promise, isHookCall).length > 0 && onlyRejects(promise, file)) return { reason: "react-hook" };
  const { failureProperties } = file.spell.target;
  const isLookAlike =
    failureProperties && mayHaveProperties(file.checker.getTypeAtLocation(promise), failureProperties, file.checker);
  return isLookAlike ? { reason: "target-cannot-hold" } : undefined;
}

/** Without semicolons, code that starts with a bracket would run on from the new line above it. */
function isBrittle({ call, statement, awaited, file }: Chain): boolean {
  if (file.style.semicolon === ";" && statement.getText().endsWith(";")) return false;
  const inner = call.arguments.flatMap((callback) => findAll(callback, ts.isStatement));
  const startsWithValue = statement.getStart() === awaited.getStart() && awaited.parent !== statement;
  return (
    startsWithValue ||
    [statement, statementAfter(statement), ...inner].some(continuesPrevious) ||
    /\n\s*;$/.test(statement.getText())
  );
}

function rewrite(chain: Chain, storesPromise: boolean): Rewrite | Refusal {
  const { statement, promise, destination, file } = chain;
  const { source, style, spell, names } = file;
  const onValue = chain.onValue && describeCallback(chain.onValue, file);
  const onError = describeCallback(chain.onError, file);
  if (!onError || (chain.onValue && !onValue)) return { reason: "complex-handler" };
  const needsBlock =
    !statementsAround(statement) || (ts.isCaseOrDefaultClause(statement.parent) && !ts.isVariableStatement(statement));
  const sharesLine = /^[ \t]*[^\s/}]/.test(source.text.slice(statement.end, statement.end + 80));
  const printer = new Printer(
    source,
    isBrittle(chain) || sharesLine ? { ...style, semicolon: ";" } : style,
    indentationAt(source.text, statement.getStart()),
  );
  const scope = needsBlock ? statement : scopeAround(statement.parent);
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
    : layOut({ isOk: spell.isOk(result), isErr: spell.isErr(result), success, failure }, chain, printer);
  if (!rest)
    return {
      reason: "complex-handler",
      message: "The handler has statements, and its value is needed inside a larger expression or from several returns",
    };
  const statements = [
    ...(stored ? [printer.statement("const ", stored, " = ", made)] : []),
    isIgnored ? printer.statement("void (", guard, ")") : printer.statement("const ", result, " = ", guard),
    ...rest,
  ];
  const placed = (lines: Code[]): Code => (needsBlock ? printer.block(lines) : printer.lines(lines));
  const comments = commentsDroppedBy([replace(statement, placed(statements))], printer);
  return { edits: [replace(statement, placed([...comments, ...statements]))] };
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
    const chain = describeChain(call as ChainCall, file);
    return "reason" in chain ? chain : plan(chain);
  },
};
