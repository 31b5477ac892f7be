import type { Refusal } from "../../../src/0-model/reasons/index.js";
import { isLibraryFile } from "../../../src/2-load/compiler/libraries.js";
import { ts } from "../../../src/2-load/compiler/ts.js";
import type { Path } from "../../../src/3-analyse/reach/flow.js";
import type { ProjectFacts } from "../../../src/3-analyse/reach/project-facts.js";
import { hasDocumentedType } from "../../../src/3-analyse/reach/references.js";
import { binderOf } from "../../../src/3-analyse/reach/this-uses.js";
import { holderOf } from "../../../src/3-analyse/reach/typed/families.js";
import type { Uses } from "../../../src/3-analyse/reach/uses.js";
import { ValueFlow } from "../../../src/3-analyse/reach/value-flow.js";
import { calleeName } from "../../../src/3-analyse/syntax/expressions.js";
import { countNamed, identifiersNamed } from "../../../src/3-analyse/syntax/identifiers.js";
import { findAll, hasModifier } from "../../../src/3-analyse/syntax/tree.js";
import type { ProjectView } from "../../../src/4-plan/transform.js";
import type { Call, Candidate, FunctionWithBody } from "../model.js";

const takesCallback = /^(map|flatMap|forEach|filter|find(Last)?(Index)?|some|every|then|catch)$/;

/** Another function can pass on the same arguments, and this one takes nothing else from its caller. */
export function takesOnlyParameters(declaration: FunctionWithBody, isGivenThis = false): boolean {
  const isContext = (node: ts.Node): node is ts.Node =>
    (node.kind === ts.SyntaxKind.ThisKeyword && !isGivenThis) ||
    (ts.isMetaProperty(node) && node.keywordToken === ts.SyntaxKind.NewKeyword);
  const hasContext = findAll(declaration, isContext).some((node) => binderOf(node) === declaration);
  return (
    !hasContext && countNamed("arguments", declaration) === 0 && declaration.parameters[0]?.name.getText() !== "this"
  );
}

/** Given to an array or a promise, which only calls it. Whoever else takes a function may compare it or read it. */
function isPlainCallback(node: ts.Node, project: ProjectFacts): node is ts.Identifier {
  const { parent } = node;
  if (!ts.isIdentifier(node) || !ts.isCallExpression(parent) || parent.arguments[0] !== node) return false;
  const callee = parent.expression;
  if (!ts.isPropertyAccessExpression(callee) || !takesCallback.test(callee.name.text)) return false;
  const file = project.open(node.getSourceFile().fileName);
  const method = file?.checker.getSymbolAtLocation(callee)?.declarations?.[0];
  const isEvidently = (file?.isTypeScript && file.isChecked) || ts.isArrayLiteralExpression(callee.expression);
  return isEvidently && method !== undefined && isLibraryFile(method.getSourceFile().fileName);
}

/** `promise.then(f)` is as good as a call of an async `f`: it gives a promise of the Result. */
export function asCall(callback: ts.Identifier, callee: Candidate, project: ProjectView): Call | undefined {
  const node = callback.parent as ts.CallExpression;
  const file = project.open(node.getSourceFile().fileName);
  const isPlainThen =
    calleeName(node) === "then" && node.arguments.length === 1 && !node.typeArguments && !ts.isOptionalChain(node);
  return file && isPlainThen ? { node, file, callee, callback, setbacks: 0 } : undefined;
}

/** Sets aside the uses as a callback, where an arrow can stand in. */
class CallbackFlow extends ValueFlow {
  readonly callbacks = new Set<ts.Identifier>();

  override value(node: ts.Node, path: Path): void {
    if (path.length === 0 && isPlainCallback(node, this.project)) this.callbacks.add(node);
    else super.value(node, path);
  }
}

/** Follows a function that is no class's member through names, objects and modules. */
export function usesByName(
  { declaration, file }: Candidate,
  project: ProjectView,
): { uses: Uses; callbacks: ts.Identifier[] } {
  const suitsArrow =
    takesOnlyParameters(declaration) && !declaration.parameters.some(({ dotDotDotToken }) => dotDotDotToken);
  const flow = suitsArrow ? new CallbackFlow(project) : new ValueFlow(project);
  const rewirer = project.imports.rewirerOf(file.source.fileName);
  if (rewirer) flow.uses.escape("mocked", "Other code reaches into its module", rewirer);
  if (ts.isMethodDeclaration(declaration)) flow.property(declaration, []);
  else if (!ts.isFunctionDeclaration(declaration)) flow.value(declaration, []);
  else if (!declaration.name && hasModifier(declaration, ts.SyntaxKind.DefaultKeyword))
    flow.export(file.source, ["default"]);
  if (declaration.name && ts.isIdentifier(declaration.name) && !ts.isMethodDeclaration(declaration))
    flow.binding(declaration.name, []);
  const holder = holderOf(declaration);
  // Its type stops the search, but its name still says who exports and calls it.
  if (ts.isVariableDeclaration(holder) && holder.type && ts.isIdentifier(holder.name)) flow.binding(holder.name, []);
  if (ts.isFunctionDeclaration(declaration) && !file.isTypeScript && hasDocumentedType(declaration))
    flow.uses.escape("named-in-type", "A comment gives it a type", declaration);
  const callee = identifiersNamed("arguments", declaration).find(({ parent }) => parent.getText().endsWith(".callee"));
  if (callee) flow.uses.escape("reached-indirectly", "It may be reached through `arguments.callee`", callee);
  return { uses: flow.uses, callbacks: flow instanceof CallbackFlow ? [...flow.callbacks] : [] };
}

/** Whether types may show where the function goes, after its name has been followed as far as it can be. */
export function isLostOnlyToNames({ reason }: Refusal): boolean {
  return reason === "passed-as-value" || reason === "named-in-type" || reason === "mocked";
}
