import { canComplete } from "../../../src/3-analyse/syntax/jumps.js";
import { keep, replace } from "../../../src/4-plan/edits/code.js";
import type { TrySite } from "../site.js";
import type { Stages } from "./stages.js";
import { blockOf } from "../thunk.js";
import type { StagedAttempt, Staging } from "./write-stages.js";

/** The block runs under a plain guard, and hands out what it would have awaited, if it gets that far. */
export function writeBranch({ statement, awaited }: Stages, site: TrySite, result: string): Staging {
  const { file, printer, scope } = site;
  const started = file.names.fresh(["started", "startedResult"], scope, site.statement, [result]);
  const pending = file.names.fresh(["pending", "pendingWork"], scope, site.statement, [result, started]);
  const edits = [
    replace(statement, printer.statement("return ", printer.braces([["promise: ", keep(awaited.expression)]]))),
  ];
  const end = canComplete(site.block) ? [printer.statement("return undefined")] : [];
  const start = file.spell.tryCatch(["() => ", blockOf(site, site.block.statements.length, [], end)], false);
  const { callsThen = false, needsAsyncThunk = callsThen } = file.spell.target;
  const settle = file.spell.tryCatch([needsAsyncThunk ? "async () => " : "() => ", pending, ".promise"], true);
  const attempt: StagedAttempt = (final) => [
    printer.statement("const ", started, " = ", start),
    printer.statement("const ", pending, " = ", file.spell.isOk(started), " && ", file.spell.value(started)),
    final
      ? printer.statement("const ", final, " = ", pending, " ? ", settle, " : ", started)
      : printer.when(pending, [printer.statement("void (", settle, ")")]),
  ];
  return { attempt, edits };
}
