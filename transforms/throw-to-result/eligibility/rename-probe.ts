import { groupBy } from "../../../src/0-base/group-by.js";
import type { Refusal } from "../../../src/0-model/reasons/index.js";
import { ts } from "../../../src/2-load/compiler/ts.js";
import { holderOf, isMember, type Family } from "../../../src/3-analyse/reach/typed/families.js";
import { hasModifier } from "../../../src/3-analyse/syntax/tree.js";
import { replace, type Edit } from "../../../src/4-plan/edits/code.js";
import type { FileContext, ProjectView } from "../../../src/4-plan/transform.js";

type Named = ts.NamedDeclaration & { name: ts.Identifier };

/** The members that declare the family, if that is all that it is and they share one name. */
function membersOfFamily({ signatures }: Family): Named[] | undefined {
  const holders = [...new Set(signatures.map(holderOf))];
  const isNamesake = (holder: ts.NamedDeclaration): holder is Named =>
    isMember(holder) &&
    holder.name !== undefined &&
    ts.isIdentifier(holder.name) &&
    holder.name.text === holders[0]?.name?.getText();
  return holders.every(isNamesake) ? holders : undefined;
}

/** Under the old name stands a member that fits no function, and that no function fits. */
function decoy(member: Named, fresh: string, file: FileContext): Edit[] {
  if (!file.isTypeScript || (ts.isObjectLiteralElement(member) && !ts.isClassLike(member.parent))) return [];
  const modifiers = ts.isClassLike(member.parent)
    ? `declare ${hasModifier(member, ts.SyntaxKind.StaticKeyword) ? "static " : ""}`
    : "";
  const isEnded =
    /[;,}]$/.test(member.getText()) && (ts.isMethodDeclaration(member) || !member.getText().endsWith("}"));
  return [
    { start: member.end, end: member.end, code: `${isEnded ? "" : ";"} ${modifiers}${member.name.text}?: "${fresh}";` },
  ];
}

function renamed(mention: ts.Node, name: string, fresh: string): Edit[] {
  if (ts.isBindingElement(mention) && !mention.propertyName)
    return mention.name.getText() === name ? [replace(mention.name, `${fresh}: ${name}`)] : [];
  const key = ts.isPropertyAccessExpression(mention)
    ? mention.name
    : ts.isElementAccessExpression(mention)
      ? mention.argumentExpression
      : ts.isBindingElement(mention)
        ? mention.propertyName
        : mention;
  if (key && ts.isStringLiteralLike(key)) return key.text === name ? [replace(key, `"${fresh}"`)] : [];
  return key?.getText() === name ? [replace(key, fresh)] : [];
}

function probeEdits(family: Family, fresh: string, project: ProjectView): [string, Edit][] {
  const members = membersOfFamily(family) ?? [];
  const name = members[0]?.name.text;
  const fileOf = (node: ts.Node): FileContext => project.open(node.getSourceFile().fileName) as FileContext;
  if (name === undefined || !members.some((member) => fileOf(member).isChecked)) return [];
  const inFileOf = (node: ts.Node, edits: Edit[]): [string, Edit][] =>
    edits.map((edit) => [node.getSourceFile().fileName, edit]);
  return [
    ...members.flatMap((member) =>
      inFileOf(member, [replace(member.name, fresh), ...decoy(member, fresh, fileOf(member))]),
    ),
    ...family.mentions.flatMap((mention) => inFileOf(mention, renamed(mention, name, fresh))),
  ];
}

/**
 * Asks the compiler whether the search has missed anything. In memory, each family gets a fresh name at its
 * declarations and known uses, so that any other place where its object meets a type with that member is an error.
 */
export function refusalsByProbe(families: readonly Family[], project: ProjectView): Map<Family, Refusal> {
  const freshName = (family: Family): string => `probed${families.indexOf(family)}member`;
  const edits = new Map(families.map((family) => [family, probeEdits(family, freshName(family), project)]));
  const probed = families.filter((family) => edits.get(family)?.length);
  const byFile = groupBy([...edits.values()].flat(), ([path]) => path);
  const errors =
    probed.length > 0
      ? project.errorsAddedBy(new Map([...byFile].map(([path, own]) => [path, own.map(([, edit]) => edit)])))
      : [];
  const refusals = new Map<Family, Refusal>();
  const unexplained = errors.filter(({ node, text }) => {
    // A mock function keeps its old name, so its file is bound to have errors.
    const isMocked = (family: Family): boolean => family.mockedIn.has(node.getSourceFile().fileName);
    const named = probed.filter((family) => text.includes(freshName(family)));
    if (named.length > 0 ? named.every(isMocked) : probed.some(isMocked)) return false;
    const refusal: Refusal = {
      reason: "reached-indirectly",
      message: `The compiler finds that it is also used under another type ${project.describePlace(node)}`,
    };
    for (const family of named.length > 0 || probed.length > 1 ? named : probed)
      if (!refusals.has(family)) refusals.set(family, refusal);
    return named.length === 0;
  });
  const rest = probed.filter((family) => !refusals.has(family));
  if (unexplained.length === 0 || rest.length === 0) return refusals;
  // An error that names no family may follow from one that does. If not, halving finds its cause.
  const parts = refusals.size > 0 ? [rest] : [rest.slice(0, rest.length >> 1), rest.slice(rest.length >> 1)];
  return new Map([...refusals, ...parts.flatMap((part) => [...refusalsByProbe(part, project)])]);
}
