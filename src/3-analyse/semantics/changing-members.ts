import { cachedPer } from "../../0-base/cached-per.js";
import { ts } from "../../2-load/compiler/ts.js";
import { dottedName } from "../modules/reading/bindings.js";
import { atRuntime, calleeName, isWritten } from "../syntax/expressions.js";
import { membersIn } from "../syntax/member-index.js";
import { walk } from "../syntax/tree.js";
import type { FileFacts } from "./file-facts.js";
import { membersOf } from "./thenables.js";

const setsMembers =
  /^(Object\.(assign|definePropert(y|ies)|setPrototypeOf)|Reflect\.(set|defineProperty|deleteProperty))$/;

function isChanged(member: ts.Node): boolean {
  return isWritten(member) || ts.isDeleteExpression(member.parent);
}

/** The object that the node changes without naming the member. */
function targetOf(node: ts.Node, checker: ts.TypeChecker): ts.Expression | undefined {
  if (ts.isCallExpression(node)) return setsMembers.test(dottedName(node.expression)) ? node.arguments[0] : undefined;
  if (!ts.isElementAccessExpression(node) || !isChanged(node)) return undefined;
  return checker.getTypeAtLocation(node.argumentExpression).flags & ts.TypeFlags.NumberLike
    ? undefined
    : node.expression;
}

/** A helper such as `merge(target, source)` changes whatever it is given, and its parameter's type hides what that is. */
function valuesGivenFor(
  target: ts.Expression,
  calls: ReadonlyMap<string | undefined, ts.CallExpression[]>,
  checker: ts.TypeChecker,
): ts.Expression[] {
  const parameter = ts.isIdentifier(target) ? checker.getSymbolAtLocation(target)?.valueDeclaration : undefined;
  if (!parameter || !ts.isParameter(parameter)) return [];
  const name = ts.getNameOfDeclaration(parameter.parent)?.getText();
  const index = parameter.parent.parameters.indexOf(parameter);
  return name === undefined ? [] : (calls.get(name) ?? []).flatMap((call) => call.arguments[index] ?? []);
}

/** The names of all members of the objects that the project changes without naming the member. */
const namesOpenToChange = cachedPer((program: ts.Program): ReadonlySet<string> => {
  const checker = program.getTypeChecker();
  const targets = new Set<ts.Expression>();
  const calls = new Map<string | undefined, ts.CallExpression[]>();
  for (const source of program.getSourceFiles().filter(({ isDeclarationFile }) => !isDeclarationFile))
    walk(source, (node) => {
      const target = targetOf(node, checker);
      if (target) targets.add(atRuntime(target));
      if (!ts.isCallExpression(node)) return;
      const name = calleeName(node);
      if (!calls.get(name)?.push(node)) calls.set(name, [node]);
    });
  for (const target of targets)
    for (const value of valuesGivenFor(target, calls, checker)) targets.add(atRuntime(value));
  const types = new Set([...targets].map((target) => checker.getApparentType(checker.getTypeAtLocation(target))));
  return new Set([...types].flatMap(membersOf).flatMap((type) => type.getProperties().map(({ name }) => name)));
});

/** Whether some code of the project may put another value, or a getter, under this name. */
export function mayBeReplaced(
  name: string,
  { program }: FileFacts,
  counts: (write: ts.Node) => boolean = () => true,
): boolean {
  const replacesIt = (source: ts.SourceFile): boolean => {
    if (source.isDeclarationFile || !source.text.includes(name)) return false;
    const { mentions, declarations } = membersIn(source);
    const uses = (mentions.get(name) ?? []).map((use) => (ts.isStringLiteralLike(use) ? use.parent : use));
    return uses.some((use) => isChanged(use) && counts(use)) || (declarations.get(name) ?? []).some(ts.isAccessor);
  };
  return program.getSourceFiles().some(replacesIt) || namesOpenToChange(program).has(name);
}
