import type { ReasonCode } from "../../../src/0-model/reasons/index.js";
import { ts } from "../../../src/2-load/compiler/ts.js";
import { ValueFlow } from "../../../src/3-analyse/reach/value-flow.js";
import { isCallee } from "../../../src/3-analyse/syntax/expressions.js";
import { membersIn } from "../../../src/3-analyse/syntax/member-index.js";
import { hasModifier } from "../../../src/3-analyse/syntax/tree.js";
import type { ProjectView } from "../../../src/4-plan/transform.js";
import { hasRelatives, type Call, type Candidate } from "../model.js";
import { refusalByDirective } from "./directives.js";
import { frameworkCalling } from "./exposure.js";
import { refusalOfMember } from "./family.js";
import { graphAround } from "./graph.js";
import { refusalAtCall } from "./own-reasons.js";
import { canBeWrapped, twinNamesFor, type TwinNames } from "./twins.js";

/** Each says that someone else may call the method or name its type. With any other hold, they may replace it too. */
const onlyOtherCallers: ReadonlySet<ReasonCode> = new Set(["named-in-type", "framework-convention"] as const);

/** No other object has the type of a class with a hidden member, so whoever supplies one supplies a real one. */
function isNominal({ members }: ts.ClassDeclaration): boolean {
  return [...members, ...members.filter(ts.isConstructorDeclaration).flatMap(({ parameters }) => parameters)].some(
    (member) =>
      !hasModifier(member, ts.SyntaxKind.StaticKeyword) &&
      ((member.name !== undefined && ts.isPrivateIdentifier(member.name)) ||
        ts.getCombinedModifierFlags(member) & ts.ModifierFlags.NonPublicAccessibilityModifier),
  );
}

/** Whoever is given the class itself may wrap its methods, or offer them to others. */
function isKeptToProject(owner: ts.ClassDeclaration, project: ProjectView): boolean {
  if (!owner.name || owner.heritageClauses?.some(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)) return false;
  const flow = new ValueFlow(project);
  flow.binding(owner.name, []);
  return (
    !ts.getDecorators(owner) &&
    flow.uses.exports.every(
      (each) => !frameworkCalling(each, project) && !project.entryPointsOf(each.file).has(each.file),
    )
  );
}

/** A twin for a method that has to go on throwing, where every call of it is certain to meet this very body. */
export function methodTwinOf(
  candidate: Candidate,
  project: ProjectView,
  twinNames: TwinNames,
): { name: string; calls: Call[] } | undefined {
  const { declaration, file, group } = candidate;
  const { family } = group;
  const owner = declaration.parent;
  if (!family || !ts.isMethodDeclaration(declaration) || !ts.isClassDeclaration(owner)) return undefined;
  // The old method needs its `this` from now on.
  const isCalledOnObject = (use: ts.Node): boolean =>
    ts.findAncestor(use, ts.isTypeQueryNode) !== undefined || (ts.isPropertyAccessExpression(use) && isCallee(use));
  const suits =
    file.isTypeScript &&
    file.isChecked &&
    ts.isIdentifier(declaration.name) &&
    !declaration.questionToken &&
    !hasRelatives(group) &&
    family.mockedIn.size === 0 &&
    family.uses.escapes.length > 0 &&
    family.uses.escapes.every(({ reason }) => onlyOtherCallers.has(reason)) &&
    family.mentions.every(isCalledOnObject) &&
    !refusalOfMember(candidate, false, project) &&
    !refusalByDirective(candidate, family.uses, project) &&
    canBeWrapped(candidate) &&
    isNominal(owner) &&
    isKeptToProject(owner, project);
  if (!suits) return undefined;
  const graph = graphAround(file, project);
  const isFree = (name: string): boolean =>
    !twinNames.get(file.source)?.includes(name) &&
    !graph.holdOnName(name) &&
    !project.imports.outsiderNaming(name, file.source.fileName) &&
    file.program.getSourceFiles().every((source) => {
      if (source.isDeclarationFile || !source.text.includes(name)) return true;
      const { declarations, mentions } = membersIn(source);
      return !declarations.has(name) && !mentions.has(name);
    });
  const name = twinNamesFor(candidate).find(isFree);
  if (!name) return undefined;
  twinNames.set(file.source, [...(twinNames.get(file.source) ?? []), name]);
  const reachesIt = ({ node }: Call): boolean =>
    ts.isPropertyAccessExpression(node.expression) &&
    node.expression.name.text === candidate.name &&
    !refusalAtCall(node, candidate, project);
  return { name, calls: group.calls.filter(reachesIt) };
}
