import type { ts } from "../../../src/2-load/compiler/ts.js";
import type { Code, Edit } from "../../../src/4-plan/edits/code.js";
import { Names } from "../../../src/4-plan/edits/names.js";
import { preview } from "../../../src/4-plan/edits/render.js";
import type { FileContext, ProjectView } from "../../../src/4-plan/transform.js";
import { bodyEdits } from "./body-edits.js";
import { bareResultEdit, directEdit, finishEdit, flattenEdit, unwrapEdit } from "./call-edits.js";
import type { Decisions } from "../decisions.js";
import { docCommentEdits } from "./doc-comment.js";
import { errorTypesOf, spellErrors } from "./error-types.js";
import { braceEdits, clauseToBrace, hoistEdits } from "./hoist-edits.js";
import type { Arrival, Candidate } from "../model.js";
import { resultExpression } from "../passing-on.js";
import { returnTypeEdit, wrapParameters } from "./signature.js";

/** An edit, and the function or the calls that it is made for. */
export interface OwnedEdit {
  file: FileContext;
  edit: Edit;
  owner: Candidate | readonly Arrival[];
}

export interface Edits {
  /** Statements first, then exits, then calls: where two share a range, the earlier wraps the later. */
  all: OwnedEdit[];
  returnTypes: Map<Candidate, Edit | undefined>;
}

function statementEdits({ treatments }: Decisions): { outer: OwnedEdit[]; reads: OwnedEdit[] } {
  const byStatement = new Map<ts.Statement, Arrival[]>();
  for (const [call, treatment] of treatments) {
    if (treatment.kind === "hoist")
      byStatement.set(treatment.statement, [...(byStatement.get(treatment.statement) ?? []), call]);
  }
  const names = new Map<FileContext, Names>();
  const outer: OwnedEdit[] = [];
  const reads: OwnedEdit[] = [];
  const braced = new Set<ts.Node>();
  for (const [statement, calls] of byStatement) {
    const { file } = calls[0] as Arrival;
    if (!names.has(file)) names.set(file, new Names(file.checker));
    const made = hoistEdits(statement, calls, names.get(file) as Names);
    outer.push({ file, edit: made.outer, owner: calls });
    const clause = clauseToBrace(statement);
    if (clause && !braced.has(clause)) {
      braced.add(clause);
      outer.push(...braceEdits(clause).map((edit) => ({ file, edit, owner: calls })));
    }
    reads.push(...made.reads.map((edit) => ({ file, edit, owner: calls })));
  }
  return { outer, reads };
}

function callEdits({ treatments }: Decisions): OwnedEdit[] {
  return [...treatments].flatMap(([call, treatment]) => {
    const own = (edit: Edit): OwnedEdit[] => [{ file: call.file, edit, owner: [call] }];
    if ("operand" in call) return treatment.kind === "forward" ? own(bareResultEdit(call)) : [];
    if (treatment.kind === "finish") return own(finishEdit(treatment.statement));
    if (treatment.kind === "direct") return own(directEdit(call, treatment.guard));
    if (treatment.kind === "flatten") return own(flattenEdit(call, treatment.guard));
    return treatment.kind === "unwrap" ? own(unwrapEdit(call)) : [];
  });
}

function docEdits(candidate: Candidate, errors: Code, decisions: Decisions): Edit[] {
  const returned = preview(candidate.file.source, errors).split(" | ");
  const isStillThrown = (description: string): boolean => {
    const named = /^(?:\{@link\s+|`)?([\w.]*(?:Error|Exception))\b/.exec(description)?.[1];
    const isReturned =
      named === undefined ||
      named === "Error" ||
      returned.includes(named) ||
      candidate.throws.some((node) => node.getText().includes(named));
    return !isReturned && decisions.mayStillThrow(candidate);
  };
  return docCommentEdits(candidate, errors, isStillThrown);
}

export function editsFor(decisions: Decisions, project: ProjectView): Edits {
  const forwarded = new Set(
    [...decisions.treatments].flatMap(([call, { kind }]) =>
      kind === "forward" || kind === "finish" ? [resultExpression(call) ?? call.node] : [],
    ),
  );
  const returnTypes = new Map<Candidate, Edit | undefined>();
  const functions = [...errorTypesOf(decisions)].flatMap(([candidate, types]) => {
    const errors = spellErrors(types, candidate, project);
    const returnType = returnTypeEdit(candidate, errors);
    returnTypes.set(candidate, returnType);
    const edits = [
      ...(returnType ? [returnType, ...wrapParameters(candidate, returnType)] : []),
      ...docEdits(candidate, errors, decisions),
      ...bodyEdits(candidate, forwarded),
    ];
    return edits.map((edit) => ({ file: candidate.file, edit, owner: candidate }));
  });
  const { outer, reads } = statementEdits(decisions);
  return { all: [...outer, ...functions, ...reads, ...callEdits(decisions)], returnTypes };
}
