import { ts } from "../../../2-load/compiler/ts.js";
import { atRuntime, withWrappers } from "../../syntax/expressions.js";
import type { ProjectFacts } from "../project-facts.js";
import { binderOf } from "../this-uses.js";
import { Uses } from "../uses.js";
import type { Hold, SignatureFacts, SignatureGraph } from "./signature-graph.js";

/** A signature and all that share it. They change together or not at all. */
export interface Family {
  /** With or without a body. The one that was asked about is first. */
  signatures: ts.SignatureDeclaration[];
  /** Every place that reads one of them as a member. */
  mentions: ts.Node[];
  /** The files in which a mock function stands in for one of them. */
  mockedIn: Set<string>;
  uses: Uses;
}

/** The member or the variable that gives a signature its name, or else the signature itself. */
export function holderOf(declaration: ts.SignatureDeclaration): ts.NamedDeclaration {
  if (!ts.isArrowFunction(declaration) && !ts.isFunctionExpression(declaration) && !ts.isFunctionTypeNode(declaration))
    return declaration;
  const { parent } = withWrappers(declaration);
  const isNamed =
    ts.isVariableDeclaration(parent) ||
    ts.isPropertyDeclaration(parent) ||
    ts.isPropertyAssignment(parent) ||
    ts.isPropertySignature(parent);
  return isNamed ? parent : declaration;
}

export function isMember(holder: ts.Node): boolean {
  return ts.isClassElement(holder) || ts.isTypeElement(holder) || ts.isObjectLiteralElement(holder);
}

function isOnThis(node: ts.Node): boolean {
  const member = ts.isCallExpression(node) ? atRuntime(node.expression) : node;
  const binder = binderOf(node);
  const isOwn = binder !== undefined && ts.isClassLike(binder.parent);
  return isOwn && ts.isPropertyAccessExpression(member) && member.expression.kind === ts.SyntaxKind.ThisKeyword;
}

/** A stand-in replaces the whole object, so a member that is only read from `this` is the real one. */
function missesStandIns({ declaration, calls, mentions }: SignatureFacts): boolean {
  return isMember(holderOf(declaration)) && [...calls, ...mentions].every(isOnThis);
}

/** What may reach a member by its name alone. */
function holdsByName(holder: ts.NamedDeclaration, graph: SignatureGraph, project: ProjectFacts): Hold[] {
  const { name } = holder;
  if (!isMember(holder) || !name || ts.isPrivateIdentifier(name)) return [];
  if (!ts.isIdentifier(name))
    return [{ reason: "reached-indirectly", what: "Its name is no identifier", where: holder }];
  const outsider = project.imports.outsiderNaming(name.text, holder.getSourceFile().fileName);
  const unseen: Hold[] = outsider
    ? [{ reason: "caller-out-of-reach", what: "It may be called by a file that cannot be rewritten,", where: outsider }]
    : [];
  return [...unseen, graph.holdOnName(name.text) ?? []].flat();
}

export function familyOf(declaration: ts.SignatureDeclaration, graph: SignatureGraph, project: ProjectFacts): Family {
  const members = graph.familyOf(declaration);
  const uses = new Uses(project);
  for (const { calls } of members) for (const call of calls) uses.calls.add(call);
  const meetsStandIns = !members.every(missesStandIns);
  const holds = members.flatMap((member) => [
    ...member.holds,
    ...holdsByName(holderOf(member.declaration), graph, project),
  ]);
  for (const { reason, what, where, isStandIn } of holds)
    if (meetsStandIns || !isStandIn) uses.escape(reason, what, where);
  return {
    signatures: members.map((member) => member.declaration),
    mentions: [...new Set(members.flatMap(({ mentions }) => [...mentions]))],
    mockedIn: new Set(
      members
        .flatMap((member) => graph.doubles.makersFor(member.declaration))
        .map((maker) => maker.getSourceFile().fileName),
    ),
    uses,
  };
}
