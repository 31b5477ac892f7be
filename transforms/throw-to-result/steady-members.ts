import { frameworks } from "../../src/0-frameworks/index.js";
import { isLibraryFile } from "../../src/2-load/compiler/libraries.js";
import { ts } from "../../src/2-load/compiler/ts.js";
import { packageDeclaring } from "../../src/3-analyse/reach/typed/origins.js";
import { declarationOf, mayBeMissing } from "../../src/3-analyse/semantics/certainty.js";
import { mayBeReplaced } from "../../src/3-analyse/semantics/changing-members.js";
import { hasCheckedType } from "../../src/3-analyse/semantics/typed-cannot-throw.js";
import { withoutParentheses } from "../../src/3-analyse/syntax/expressions.js";
import { ownerOf } from "../../src/3-analyse/syntax/tree.js";
import type { FileContext } from "../../src/4-plan/transform.js";

const steadyPackages = frameworks.flatMap(({ steadyMethods }) => steadyMethods ?? []);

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
