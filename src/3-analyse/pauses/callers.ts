import { ts } from "../../2-load/compiler/ts.js";
import { bodiesOf, calleeOf, type Call } from "../semantics/callees.js";
import type { FileFacts } from "../semantics/file-facts.js";
import { projectSources } from "../semantics/project-sources.js";
import { alternativesOf, calleeName, isAsync, isCallee, withWrappers } from "../syntax/expressions.js";
import { identifiersNamed } from "../syntax/identifiers.js";
import { bodyEndedBy } from "../syntax/jumps.js";
import { ancestorsOf, ownerOf } from "../syntax/tree.js";
import { flowGraphOf, sameTurn } from "./flow-graph.js";
import { classesBehind, returnedBy } from "./indirect-runs.js";
import { mentionsOf } from "./stored-functions.js";

/** The names that imports and exports give to a declaration of this name, or to a default export. */
function renamings(name: string | undefined, isDefault: boolean, file: FileFacts): string[] {
  return projectSources(file.program).flatMap((source) => {
    const specifiers = name && source.text.includes(name) ? identifiersNamed(name, source) : [];
    const renamed = specifiers.flatMap(({ parent }) => (ts.isExportSpecifier(parent) ? parent.name.text : []));
    const clauses = source.statements.flatMap((node) => (ts.isImportDeclaration(node) && node.importClause) || []);
    const imported = clauses.flatMap(({ name: local, namedBindings }) => [
      ...(isDefault && local ? [local.text] : []),
      ...(namedBindings && ts.isNamedImports(namedBindings) ? namedBindings.elements : [])
        .filter(({ propertyName }) => propertyName && propertyName.text === name)
        .map((element) => element.name.text),
    ]);
    return [...renamed, ...imported];
  });
}

/** Searches for code of the project that runs after a function has paused, and before it goes on. */
class Overtakers {
  private readonly seen = new Set<ts.Node>();

  constructor(private readonly file: FileFacts) {}

  ofFunction(code: ts.Node): boolean {
    if (this.seen.has(code) || ts.isSourceFile(code)) return false;
    this.seen.add(code);
    // Whoever builds an object cannot wait for its constructor.
    if (ts.isConstructorDeclaration(code) || !ts.isFunctionLike(code)) return true;
    const isLiteral = ts.isArrowFunction(code) || ts.isFunctionExpression(code);
    const holder = isLiteral ? withWrappers(code).parent : code;
    const name = (holder as ts.NamedDeclaration).name ?? ts.getNameOfDeclaration(code);
    const text = name && ts.isMemberName(name) ? name.text : undefined;
    const isDefault = /\bexport\s+default\b|\bas default\b/.test(code.getSourceFile().text);
    const names = new Set([...(text ? [text] : []), ...renamings(text, isDefault, this.file)]);
    const mentions = [...names].flatMap((each) => mentionsOf(each, this.file));
    return (
      (isLiteral && this.ofValue(code)) ||
      mentions.some((mention) => mention !== name && this.mayName(mention, code) && this.ofValue(mention))
    );
  }

  private mayName(mention: ts.Node, code: ts.Node): boolean {
    if (!ts.isIdentifier(mention) && !ts.isPropertyAccessExpression(mention)) return false;
    const isOverridden = ({ parent }: ts.Node): boolean =>
      ts.isClassLike(code.parent) &&
      code.parent.name !== undefined &&
      classesBehind(code.parent.name, this.file).some((each) => each === parent);
    return bodiesOf(mention, this.file).some((body) => body === code || isOverridden(body));
  }

  /** `node` gives the function. Out of sight, its callers are assumed to rely on no more than its changes. */
  private ofValue(node: ts.Node): boolean {
    const value = withWrappers(node);
    const { parent } = value;
    if (isCallee(node)) return this.ofPromise(parent);
    if (ts.isPropertyAccessExpression(parent) && ts.isCallExpression(parent.parent))
      return parent.name.text === "bind" ? this.ofValue(parent.parent) : this.ofPromise(parent.parent);
    if (ts.isVariableDeclaration(parent) && parent.initializer === value) return this.ofVariable(parent.name);
    if (ts.isArrayLiteralExpression(parent)) return !ts.isCallExpression(parent.parent);
    if (!ts.isCallOrNewExpression(parent)) return false;
    const callees = bodiesOf(parent.expression, this.file);
    // A list's methods go on to the next item as soon as their callback awaits, and a collection keeps it for later.
    const method = calleeName(parent) ?? "";
    if (callees.length === 0) return method in Array.prototype || /^(from|add|set|Promise)$/.test(method);
    const index = parent.arguments?.indexOf(value as ts.Expression) ?? -1;
    return callees.some(({ parameters }) => parameters[index] && this.ofVariable(parameters[index].name));
  }

  private ofVariable(name: ts.Node): boolean {
    if (this.seen.has(name)) return false;
    this.seen.add(name);
    return this.file.variables.of(name)?.references.some((use) => this.ofValue(use)) ?? false;
  }

  /** `node` gives the function's promise. Nothing overtakes it where that is at once awaited, returned or dropped. */
  private ofPromise(node: ts.Node): boolean {
    const value = withWrappers(node);
    const { parent } = value;
    const owner = ownerOf(node);
    const isChained = ts.isPropertyAccessExpression(parent) && ts.isCallExpression(parent.parent);
    if (isChained) return this.ofPromise(parent.parent);
    const isLastItem = ts.isArrayLiteralExpression(parent) && parent.elements.at(-1) === value;
    const isLastArgument = ts.isCallExpression(parent) && parent.arguments.at(-1) === value;
    const isArm = ts.isExpression(parent) && alternativesOf(parent).includes(node as ts.Expression);
    if (isLastItem || isLastArgument || isArm || ts.isVoidExpression(parent)) return this.ofPromise(parent);
    const endsOwner =
      ts.isAwaitExpression(parent) ||
      (ts.isFunctionLike(owner) && returnedBy(owner as ts.FunctionLikeDeclaration).includes(value as ts.Expression)) ||
      (ts.isExpressionStatement(parent) && bodyEndedBy(parent) === owner);
    // The pause is then that of the caller, if it is its first.
    return !endsOwner || (this.canBeFirstPause(node, owner) && this.ofFunction(owner));
  }

  private canBeFirstPause(node: ts.Node, owner: ts.Node): boolean {
    if (!isAsync(owner) || !ts.isCallExpression(node)) return true;
    return sameTurn(flowGraphOf(owner).entry, "next").some((point) => point.node === node);
  }
}

/** Whether the project calls the async function somewhere, and goes on without waiting for it. */
export function isLeftRunning(owner: ts.Node, file: FileFacts): boolean {
  // The modules beside one that awaits are evaluated in the meantime.
  return ts.isSourceFile(owner) || new Overtakers(file).ofFunction(owner);
}

/** Whether the call starts one of the project's async functions, and leaves it running. */
export function startsTask(call: Call, file: FileFacts): boolean {
  const isAwaited = ancestorsOf(call, ownerOf(call)).some(ts.isAwaitExpression);
  return !isAwaited && bodiesOf(calleeOf(call), file).some(isAsync);
}
