import { groupBy } from "../../src/0-base/group-by.js";
import { ts } from "../../src/2-load/compiler/ts.js";
import { holderOf } from "../../src/3-analyse/reach/typed/families.js";
import { ancestorsOf } from "../../src/3-analyse/syntax/tree.js";
import type { Proposal } from "../../src/4-plan/transform.js";
import type { Decisions } from "./decisions.js";
import type { Edits } from "./edits/edits.js";
import { hasRelatives, type Candidate } from "./model.js";

function isContained(node: ts.Node, { converted }: Decisions): boolean {
  return ancestorsOf(node).some((above) => ts.isFunctionLike(above) && (above.type ?? converted.has(above)));
}

/** The edits, with how far the check of each has to reach. */
export function proposalOf(decisions: Decisions, { all, returnTypes }: Edits): Proposal {
  const byFile = groupBy(all, ({ file }) => file.source.fileName);
  const proposal: Proposal = {
    edits: new Map([...byFile].map(([path, own]) => [path, own.map(({ edit }) => edit)])),
    reliesOn: new Map(),
    retyped: [],
    uncontained: new Set(),
    reshaped: new Set(),
  };
  for (const group of decisions.groups) {
    const homes = [...group.members, ...group.signatures].map(({ file }) => file.source.fileName);
    const [lead] = group.members as [Candidate];
    // A plain function is followed by type only where its own type is used.
    // A method's twin is a new member of its class.
    const isMethod = ts.isClassLike(holderOf(lead.declaration).parent);
    const isTypeInUse = hasRelatives(group) || (isMethod ? group.twin : group.family);
    for (const home of isTypeInUse ? homes : []) proposal.reshaped.add(home);
    if (group.twin) proposal.uncontained.add(lead.file.source.fileName);
    if (lead.guard && lead.file.isChecked && !isContained(lead.guard.node, decisions))
      proposal.retyped.push(lead.guard.node);
    for (const { file, node } of group.calls) {
      const path = file.source.fileName;
      proposal.reliesOn.set(path, new Set([...(proposal.reliesOn.get(path) ?? []), ...homes]));
      // Only an inferred Result can hand its callers a slightly different type, and only inference carries that on.
      if (!returnTypes.get(lead) && lead.file.isChecked && !isContained(node, decisions)) proposal.retyped.push(node);
    }
  }
  return proposal;
}
