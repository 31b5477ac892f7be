import { groupBy } from "../../../src/0-base/group-by.js";
import { ts } from "../../../src/2-load/compiler/ts.js";
import { ownerOf } from "../../../src/3-analyse/syntax/tree.js";
import type { Code, Edit } from "../../../src/4-plan/edits/code.js";
import { Names } from "../../../src/4-plan/edits/names.js";
import { preview } from "../../../src/4-plan/edits/render.js";
import type { FileContext, ProjectView } from "../../../src/4-plan/transform.js";
import type { Decisions } from "../decisions.js";
import type { Arrival, Candidate, Group, Hoist, Treatment } from "../model.js";
import { resultExpression } from "../passing-on.js";
import { bodyEdits } from "./body-edits.js";
import { bareResultEdit, directEdit, finishEdit, flattenEdit, guardEdit, unwrapEdit } from "./call-edits.js";
import { docCommentEdits } from "./doc-comment.js";
import { adapterEdits, doubleEdits, resetEdit } from "./double-edits.js";
import { caught, errorTypesOf, resultTypeOf, spellErrors, type ErrorType } from "./error-types.js";
import { braceEdits, clauseToBrace, expandEdits, hoistEdits, type Hoisting } from "./hoist-edits.js";
import { returnTypeEdit, wrapParameters, writtenTypeEdit } from "./signature.js";
import { callbackEdit, redirections, twinEdit } from "./twin-edits.js";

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
  stillThrown: Map<Candidate, (description: string) => boolean>;
}

function statementEdits(
  { treatments }: Decisions,
  mayBeCaught: Hoisting["mayBeCaught"],
): { outer: OwnedEdit[]; reads: OwnedEdit[] } {
  const byStatement = new Map<ts.Statement | ts.Expression, Arrival[]>();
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
    const hoisting = {
      names: names.get(file) as Names,
      passOn: (own: readonly Arrival[], result: string) => failure(result, own.some(mayBeCaught), file),
      mayBeCaught,
      hoistOf: (call: Arrival) => treatments.get(call) as Hoist,
    };
    const made = ts.isStatement(statement)
      ? hoistEdits(statement, calls, hoisting)
      : expandEdits(statement, calls, hoisting);
    outer.push({ file, edit: made.outer, owner: calls });
    const clause = ts.isStatement(statement) ? clauseToBrace(statement) : undefined;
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
    if (treatment.kind !== "unwrap") return [];
    return own(call.callback ? callbackEdit(call.callback, call.callee, call.file) : unwrapEdit(call));
  });
}

/** Whether the function may still throw the error that a comment describes. */
function stillThrownBy(candidate: Candidate, errors: Code, decisions: Decisions): (description: string) => boolean {
  const returned = preview(candidate.file.source, errors).split(" | ");
  return (description) => {
    const named = /^(?:\{@link\s+|`)?([\w.]*(?:Error|Exception))\b/.exec(description)?.[1];
    const isReturned =
      named === undefined ||
      named === "Error" ||
      returned.includes(named) ||
      candidate.throws.some((node) => node.getText().includes(named));
    return !isReturned && decisions.mayStillThrow(candidate);
  };
}

function failure(result: string, mayBeCaught: boolean, { spell }: FileContext): Code {
  return mayBeCaught ? spell.passOnGuarded(result) : spell.passOn(result);
}

/** What changes beside the bodies: the signatures without one, the twin, and the uses as a callback. */
function groupEdits(
  group: Group,
  types: readonly ErrorType[],
  decisions: Decisions,
  project: ProjectView,
): OwnedEdit[] {
  const { twin, signatures, callbacks, calls } = group;
  const [lead] = group.members as [Candidate];
  const redirected = calls.filter((call) => decisions.treatments.has(call));
  const edits = [
    ...signatures.map((signature) => ({
      file: signature.file,
      edit: writtenTypeEdit(signature.declaration.type as ts.TypeNode, group, resultTypeOf(types, signature, project)),
    })),
    ...callbacks.map((use) => {
      const file = project.open(use.getSourceFile().fileName) as FileContext;
      return { file, edit: callbackEdit(use, lead, file) };
    }),
    ...(twin
      ? [
          {
            file: lead.file,
            edit: twinEdit(
              lead,
              twin,
              redirected.some(({ file }) => file !== lead.file),
            ),
          },
          ...redirections(redirected, twin),
        ]
      : []),
  ];
  return edits.map((edit) => ({ ...edit, owner: lead }));
}

function testEdits(groups: readonly Group[]): OwnedEdit[] {
  const doubles = groups.flatMap(({ doubles: own, members }) =>
    own.map((double) => ({ ...double, owner: members[0] as Candidate, isAsync: members[0]?.isAsync === true })),
  );
  const resets = groupBy(
    doubles.filter((double) => double.kind === "reset"),
    ({ node }) => node,
  );
  return [
    ...doubles.flatMap((double) =>
      doubleEdits(double, double.isAsync).map((edit) => ({ file: double.file, edit, owner: double.owner })),
    ),
    ...[
      ...groupBy(
        doubles.filter(({ kind }) => kind === "export"),
        ({ file, isAsync }) => `${isAsync} ${file.source.fileName}`,
      ).values(),
    ].flatMap((own) =>
      own
        .slice(0, 1)
        .flatMap(({ node, file, isAsync, owner }) =>
          adapterEdits(node, isAsync, file).map((edit) => ({ file, edit, owner })),
        ),
    ),
    ...[...resets.values()].flatMap((own) =>
      own.slice(0, 1).map(({ file, owner }) => ({ file, edit: resetEdit(own), owner })),
    ),
  ];
}

export function editsFor(decisions: Decisions, project: ProjectView): Edits {
  const { treatments, rethrows, groups } = decisions;
  const kinds = (...wanted: Treatment["kind"][]): Arrival[] =>
    [...treatments].filter(([, { kind }]) => wanted.includes(kind)).map(([call]) => call);
  const forwarded = new Set(kinds("forward", "finish").map((call) => resultExpression(call) ?? call.node));
  const hoistingOwners = new Set(kinds("hoist").map(({ node }) => ownerOf(node)));
  const errorTypes = errorTypesOf(decisions);
  const returnTypes = new Map<Candidate, Edit | undefined>();
  const stillThrown: Edits["stillThrown"] = new Map();
  const [guards, functions]: [OwnedEdit[], OwnedEdit[]] = [[], []];
  for (const candidate of decisions.converted.values()) {
    const { file, guard, group, throws } = candidate;
    const types = errorTypes.get(group) ?? [];
    const returnType = returnTypeEdit(candidate, resultTypeOf(types, candidate, project));
    returnTypes.set(candidate, returnType);
    const failures = new Map(
      throws.flatMap((exit) => {
        const rethrow = rethrows.get(exit);
        return rethrow ? [[exit as ts.Node, failure(rethrow.result, rethrow.mayBeCaught, file)] as const] : [];
      }),
    );
    const errors = spellErrors(types, candidate, project);
    const isStillThrown = stillThrownBy(candidate, errors, decisions);
    stillThrown.set(candidate, isStillThrown);
    const edits = [
      ...(returnType ? [returnType, ...(group.twin ? [] : wrapParameters(candidate, returnType))] : []),
      // The comment stays with the old name, which still throws.
      ...(group.twin || guard ? [] : docCommentEdits(candidate, errors, isStillThrown)),
      ...bodyEdits(candidate, forwarded, failures),
    ];
    functions.push(...edits.map((edit) => ({ file, edit, owner: candidate })));
    if (guard) guards.push({ file, edit: guardEdit(guard, hoistingOwners.has(guard.thunk), file), owner: candidate });
  }
  const mayBeCaught = (call: Arrival): boolean =>
    "callee" in call && (errorTypes.get(call.callee.group)?.includes(caught) ?? false);
  const { outer, reads } = statementEdits(decisions, mayBeCaught);
  const shared = groups.flatMap((group) => groupEdits(group, errorTypes.get(group) ?? [], decisions, project));
  return {
    all: [...outer, ...testEdits(groups), ...functions, ...reads, ...guards, ...callEdits(decisions), ...shared],
    returnTypes,
    stillThrown,
  };
}
