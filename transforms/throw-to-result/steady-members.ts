import { cachedPer } from "../../src/0-base/cached-per.js";
import { frameworks } from "../../src/0-frameworks/index.js";
import { isLibraryFile } from "../../src/2-load/compiler/libraries.js";
import { ts } from "../../src/2-load/compiler/ts.js";
import { dottedName } from "../../src/3-analyse/modules/reading/bindings.js";
import { packageDeclaring } from "../../src/3-analyse/reach/typed/origins.js";
import { declarationOf, mayBeMissing } from "../../src/3-analyse/semantics/certainty.js";
import { membersOf } from "../../src/3-analyse/semantics/thenables.js";
import { hasCheckedType } from "../../src/3-analyse/semantics/typed-cannot-throw.js";
import { atRuntime, isWritten, withoutParentheses } from "../../src/3-analyse/syntax/expressions.js";
import { membersIn } from "../../src/3-analyse/syntax/member-index.js";
import { ownerOf, walk } from "../../src/3-analyse/syntax/tree.js";
import type { FileContext } from "../../src/4-plan/transform.js";

const steadyPackages = frameworks.flatMap(({ steadyMethods }) => steadyMethods ?? []);
const setsMembers =
  /^(Object\.(assign|definePropert(y|ies)|setPrototypeOf)|Reflect\.(set|defineProperty|deleteProperty))$/;

function isChanged(member: ts.Node): boolean {
  return isWritten(member) || ts.isDeleteExpression(member.parent);
}

/** The names of all members of the objects that the project changes without naming the member. */
const namesOpenToChange = cachedPer((program: ts.Program): ReadonlySet<string> => {
  const checker = program.getTypeChecker();
  const targets = new Set<ts.Type>();
  const targetOf = (node: ts.Node): ts.Expression | undefined => {
    if (ts.isCallExpression(node)) return setsMembers.test(dottedName(node.expression)) ? node.arguments[0] : undefined;
    if (!ts.isElementAccessExpression(node) || !isChanged(node)) return undefined;
    return checker.getTypeAtLocation(node.argumentExpression).flags & ts.TypeFlags.NumberLike
      ? undefined
      : node.expression;
  };
  for (const source of program.getSourceFiles().filter(({ isDeclarationFile }) => !isDeclarationFile))
    walk(source, (node) => {
      const target = targetOf(node);
      if (target) targets.add(checker.getApparentType(checker.getTypeAtLocation(atRuntime(target))));
      return true;
    });
  return new Set([...targets].flatMap(membersOf).flatMap((type) => type.getProperties().map(({ name }) => name)));
});

/** Whether some code of the project may put another value, or a getter, under this name. */
function mayBeReplaced(
  name: string,
  { program }: FileContext,
  counts: (write: ts.Node) => boolean = () => true,
): boolean {
  const replacesIt = (source: ts.SourceFile): boolean => {
    if (source.isDeclarationFile || !source.text.includes(name)) return false;
    const { mentions, declarations } = membersIn(source);
    const uses = (mentions.get(name) ?? []).map((use) => (ts.isStringLiteralLike(use) ? use.parent : use));
    return uses.some((use) => isChanged(use) && counts(use)) || (declarations.get(name) ?? []).some(ts.isAccessor);
  };
  return namesOpenToChange(program).has(name) || program.getSourceFiles().some(replacesIt);
}

/** `value!` and `const [first] = list` are typed as present on trust. */
function isPresumed(value: ts.Expression, file: FileContext, depth = 0): boolean {
  const node = withoutParentheses(value);
  const declaration = file.variables.of(node)?.declaration;
  if (ts.isNonNullExpression(node) || (declaration && ts.isArrayBindingPattern(declaration.parent))) return true;
  return declaration?.initializer !== undefined && (depth > 4 || isPresumed(declaration.initializer, file, depth + 1));
}

/** Whether looking the method up cannot fail, and gives the same function before and after a call. */
export function isSteadyMethod(read: ts.PropertyAccessExpression, file: FileContext): boolean {
  const declarations = file.checker.getSymbolAtLocation(read)?.declarations ?? [];
  const isKnown = (declaration: ts.Declaration): boolean => {
    const { fileName, isDeclarationFile } = declaration.getSourceFile();
    const library = packageDeclaring(declaration);
    return !isDeclarationFile || isLibraryFile(fileName) || steadyPackages.some((each) => each.test(library ?? ""));
  };
  return (
    file.isTypeScript &&
    hasCheckedType(read.expression, file) &&
    !isPresumed(read.expression, file) &&
    !mayBeMissing(read.expression, file) &&
    !mayBeMissing(read, file) &&
    declarations.length > 0 &&
    declarations.every(isKnown) &&
    !mayBeReplaced(read.name.text, file)
  );
}

/** A `readonly` field of `this`, which only constructors set. */
export function isFixedField(read: ts.PropertyAccessExpression, file: FileContext): boolean {
  const declaration = declarationOf(read, file);
  return (
    read.expression.kind === ts.SyntaxKind.ThisKeyword &&
    declaration !== undefined &&
    (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Readonly) !== 0 &&
    ts.isClassLike(ts.isParameter(declaration) ? declaration.parent.parent : declaration.parent) &&
    !mayBeReplaced(read.name.text, file, (write) => !ts.isConstructorDeclaration(ownerOf(write)))
  );
}
