import { componentOf } from "../../0-base/file-kinds.js";
import { svelteComputedSources, svelteRunes } from "../../0-frameworks/web/svelte.js";
import { vueComputedSources, vueMacros } from "../../0-frameworks/web/vue.js";
import { fence, scriptRangesIn } from "../../0-model/component-script.js";
import { ts } from "../../2-load/compiler/ts.js";
import { atRuntime, awaits, isWritten, withWrappers } from "./expressions.js";
import { identifiersNamed } from "./identifiers.js";
import { ancestorsOf, findInOwnCode, hasModifier, ownerOf } from "./tree.js";

type Compiler = "Vue" | "Svelte" | "Astro";

/** Who compiles the code: that of a component, or of a `.svelte.ts` module, which has runes too. */
export function componentCompilerOf(node: ts.Node): Compiler | undefined {
  const { fileName } = node.getSourceFile();
  const file = componentOf(fileName) ?? (/\.svelte\.[jt]s$/.test(fileName) ? ".svelte" : undefined);
  return file === undefined ? undefined : file.endsWith(".vue") ? "Vue" : file.endsWith(".svelte") ? "Svelte" : "Astro";
}

export function isInComponent(node: ts.Node): boolean {
  return componentOf(node.getSourceFile().fileName) !== undefined;
}

/** Whether the node is part of the call that stands for a component's markup. */
export function isInMarkup(node: ts.Node): boolean {
  return isInComponent(node) && node.pos > node.getSourceFile().text.lastIndexOf(fence);
}

/** The top-level statements of the component's script that holds the position. */
export function statementsOfScriptAt(source: ts.SourceFile, position: number): ts.Statement[] | undefined {
  const script = isInComponent(source) ? scriptRangesIn(source.text).find(({ end }) => position <= end) : undefined;
  return script && source.statements.filter(({ end }) => script.start < end && end <= script.end);
}

function calls(node: ts.Node | undefined, names: RegExp): node is ts.CallExpression {
  return node !== undefined && ts.isCallExpression(node) && names.test(node.expression.getText());
}

/** A rune or a macro: it looks like a call, and the compiler gives it another meaning. */
export function isCompilerCall(node: ts.Node): boolean {
  const compiler = ts.isCallExpression(node) && componentCompilerOf(node);
  if (compiler === "Svelte") return calls(node, svelteRunes);
  return compiler === "Vue" && (calls(node, vueMacros) || calls(node, vueComputedSources));
}

/**
 * What a component's compiler makes of a variable.
 * "shared": the markup can read and assign it, and Svelte may act on each assignment that names it.
 * "state": assigning it also throws while a derived value is being computed.
 * "computed": any use of it can run other code, and it can change at any time.
 */
export type Reactivity = "shared" | "state" | "computed";

export function reactivityOf(declaration: ts.VariableDeclaration): Reactivity | undefined {
  const compiler = componentCompilerOf(declaration);
  if (compiler !== "Vue" && compiler !== "Svelte") return undefined;
  const value = declaration.initializer && atRuntime(declaration.initializer);
  if (calls(value, compiler === "Vue" ? vueComputedSources : svelteComputedSources)) return "computed";
  if (value && isCompilerCall(value)) return "state";
  const statement = declaration.parent.parent;
  if (!isInComponent(declaration) || !ts.isSourceFile(statement.parent)) return undefined;
  const isProp =
    hasModifier(statement, ts.SyntaxKind.ExportKeyword) && !(declaration.parent.flags & ts.NodeFlags.Const);
  return isProp ? "computed" : "shared";
}

/** `$user` in a Svelte component, which reads the store `user`. */
export function isStoreValue(node: ts.Identifier): boolean {
  const isSpelledSo = node.text.startsWith("$") && !svelteRunes.test(node.text) && isInComponent(node);
  return (
    isSpelledSo &&
    componentCompilerOf(node) === "Svelte" &&
    identifiersNamed(node.text.slice(1), node.getSourceFile()).length > 0
  );
}

/** Svelte notices `form.name = …` by the name that it starts with, so no alias may stand in for a part of it. */
export function startsWatchedAssignment(read: ts.Node): boolean {
  let node = withWrappers(read);
  while (ts.isPropertyAccessExpression(node.parent) || ts.isElementAccessExpression(node.parent)) {
    if (node.parent.expression !== node) break;
    node = withWrappers(node.parent);
  }
  return isWritten(node) && componentCompilerOf(read) === "Svelte";
}

/** What the component's compiler would miss or mistake if the try block ran in a callback, as a sentence. */
export function specialSyntaxIn(statement: ts.TryStatement): string | undefined {
  const compiler = componentCompilerOf(statement);
  if (!compiler) return undefined;
  const isTopLevel = isInComponent(statement) && ts.isSourceFile(ownerOf(statement));
  if (compiler === "Astro") {
    const returns = isTopLevel && findInOwnCode(statement.tryBlock, ts.isReturnStatement).length > 0;
    return returns ? "Astro takes a `return` at the top level for the page's response" : undefined;
  }
  if (isTopLevel && awaits(statement)) return `${compiler} restores the component after each await at the top level`;
  const around = ancestorsOf(statement);
  const outermost = around.at(-2);
  if (compiler === "Svelte" && outermost && ts.isLabeledStatement(outermost) && outermost.label.text === "$")
    return "Svelte reads from the code of a `$:` statement when to run it";
  const macro = compiler === "Vue" ? around.find((node) => calls(node, vueMacros)) : undefined;
  if (macro) return `Vue moves the arguments of \`${macro.expression.getText()}\` out of the script`;
  const [call] = findInOwnCode(statement, ts.isCallExpression).filter(isCompilerCall);
  return call && `${compiler} compiles \`${call.expression.getText()}\` by where it stands`;
}
