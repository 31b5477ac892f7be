import { ts } from "../../2-load/compiler/ts.js";
import { bodiesOf, calleeOf, isBuiltInMethodName, membersNamed, type Call } from "../semantics/callees.js";
import { declarationOf } from "../semantics/certainty.js";
import type { FileFacts } from "../semantics/file-facts.js";
import { projectSources } from "../semantics/project-sources.js";
import {
  alternativesOf,
  calleeName,
  isAssignmentOperator,
  isAsync,
  isCallee,
  isLogicalOperator,
  withWrappers,
} from "../syntax/expressions.js";
import { identifiersNamed } from "../syntax/identifiers.js";
import { bodyEndedBy } from "../syntax/jumps.js";
import { ancestorsOf, ownerOf } from "../syntax/tree.js";
import { flowGraphOf, sameTurn } from "./flow-graph.js";
import { addsListener, announcementsTo, classesBehind, returnedBy } from "./indirect-runs.js";
import { mentionsOf } from "./stored-functions.js";

/** The names that imports and exports give to a declaration of this name, or to a default export. */
function renamings(name: string | undefined, isDefault: boolean, file: FileFacts): string[] {
  return projectSources(file.program).flatMap((source) => {
    const specifiers = name ? identifiersNamed(name, source) : [];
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

/** Whether the place only tests or declares a function, or hands it to code that is found by name or out of sight. */
function cannotCall(user: ts.Node): boolean {
  return (
    ts.isStatement(user) ||
    ts.isImportOrExportSpecifier(user) ||
    ts.isImportClause(user) ||
    ts.isTypeNode(user) ||
    ts.isTypeOfExpression(user) ||
    ts.isPrefixUnaryExpression(user) ||
    ts.isJsxExpression(user) ||
    ts.isJsxOpeningLikeElement(user)
  );
}

/** Searches for code of the project that runs after a function has paused, and before it goes on. */
class Overtakers {
  private readonly seen = new Set<ts.Node>();

  constructor(private readonly file: FileFacts) {}

  ofFunction(code: ts.Node): boolean {
    if (ts.isSourceFile(code) || !this.isNew(code)) return false;
    // Whoever builds an object or sets a property cannot wait for it.
    if (ts.isConstructorDeclaration(code) || ts.isSetAccessor(code) || !ts.isFunctionLike(code)) return true;
    const isLiteral = ts.isArrowFunction(code) || ts.isFunctionExpression(code);
    if (isLiteral ? this.ofValue(code) : this.ofTable(code.parent)) return true;
    return this.usesOf(code).some((use) => (ts.isGetAccessor(code) ? this.ofPromise(use) : this.ofValue(use)));
  }

  private isNew(node: ts.Node): boolean {
    return !this.seen.has(node) && Boolean(this.seen.add(node));
  }

  /** Where the project names the function. */
  private usesOf(code: ts.SignatureDeclaration): ts.Node[] {
    const isLiteral = ts.isArrowFunction(code) || ts.isFunctionExpression(code);
    const holder = isLiteral ? withWrappers(code).parent : code;
    const name = (holder as ts.NamedDeclaration).name ?? ts.getNameOfDeclaration(code);
    const text = name && ts.isMemberName(name) ? name.text : undefined;
    const isDefault = /\bexport\s+default\b|\bas default\b/.test(code.getSourceFile().text);
    const names = new Set([...(text ? [text] : []), ...renamings(text, isDefault, this.file)]);
    const mentions = [...names].flatMap((each) => mentionsOf(each, this.file));
    return mentions.filter((mention) => mention !== name && this.mayName(mention, code));
  }

  private mayName(mention: ts.Node, code: ts.Node): boolean {
    if (ts.isBindingElement(mention)) return ts.isObjectLiteralExpression(code.parent);
    if (!ts.isIdentifier(mention) && !ts.isPropertyAccessExpression(mention)) return false;
    const isOverridden = ({ parent }: ts.Node): boolean =>
      ts.isClassLike(code.parent) &&
      code.parent.name !== undefined &&
      classesBehind(code.parent.name, this.file).some((each) => each === parent);
    return bodiesOf(mention, this.file).some((body) => body === code || isOverridden(body));
  }

  /** `node` gives the function. A use that is not understood may be a call that does not wait. */
  private ofValue(node: ts.Node): boolean {
    if (ts.isBindingElement(node)) return this.ofVariable(node.name);
    const value = withWrappers(node);
    const { parent } = value;
    if (!ts.isFunctionLike(node) && !this.isNew(node)) return false;
    if (isCallee(node)) return this.ofPromise(parent);
    if (ts.isPropertyAccessExpression(parent)) {
      if (!isCallee(parent)) return false;
      return parent.name.text === "bind" ? this.ofValue(parent.parent) : this.ofPromise(parent.parent);
    }
    if (ts.isCallOrNewExpression(parent)) return this.ofArgument(value as ts.Expression, parent);
    if (ts.isArrayLiteralExpression(parent)) return !ts.isCallExpression(parent.parent);
    if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent))
      return this.ofMember(parent.name.getText(), parent) || this.ofTable(parent.parent);
    if (ts.isPropertyDeclaration(parent)) return this.ofMember(parent.name.getText(), parent);
    if (ts.isVariableDeclaration(parent) || ts.isParameter(parent) || ts.isBindingElement(parent))
      return parent.initializer === value && this.ofVariable(parent.name);
    if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent)) return this.ofResult(ownerOf(value));
    if (ts.isConditionalExpression(parent)) return parent.condition !== value && this.ofValue(parent);
    return ts.isBinaryExpression(parent) ? this.ofOperand(value, parent) : !cannotCall(parent);
  }

  private ofOperand(value: ts.Node, operation: ts.BinaryExpression): boolean {
    const { left, right, operatorToken } = operation;
    if (isLogicalOperator(operatorToken.kind)) return this.ofValue(operation);
    if (right !== value || !isAssignmentOperator(operatorToken.kind)) return false;
    if (ts.isPropertyAccessExpression(left)) return left.name.text !== "exports" && this.ofMember(left.name.text, left);
    return !ts.isIdentifier(left) || this.ofVariable(left);
  }

  /** Callers out of sight are assumed to rely on no more than the function's changes. */
  private ofArgument(value: ts.Expression, call: ts.CallExpression | ts.NewExpression): boolean {
    // Announcing an event calls its listeners, and waits for none.
    if (addsListener(call) && announcementsTo(call, this.file).some((each) => this.ofPromise(each))) return true;
    const callees = bodiesOf(call.expression, this.file);
    // A list's methods go on to the next item as soon as their callback awaits, and a collection keeps it for later.
    const method = calleeName(call) ?? "";
    if (callees.length === 0)
      return method in Array.prototype || /^(from|add|set|apply|Promise)$/.test(method) || this.ofWrapper(call);
    const index = call.arguments?.indexOf(value) ?? -1;
    return callees.some(({ parameters }) => {
      const parameter = parameters.find((each, at) => at === index || each.dotDotDotToken);
      return parameter && (parameter.dotDotDotToken !== undefined || this.ofVariable(parameter.name));
    });
  }

  /** What code out of sight has made of the function may run it, if that is called in turn. */
  private ofWrapper(call: ts.Node): boolean {
    const { parent } = withWrappers(call);
    const variable = ts.isVariableDeclaration(parent) ? this.file.variables.of(parent.name) : undefined;
    return variable?.references.some((use) => isCallee(use) && this.ofValue(use)) ?? false;
  }

  private ofVariable(name: ts.Node): boolean {
    return this.file.variables.of(name)?.references.some((use) => this.ofValue(use)) ?? false;
  }

  /** The function is stored under this name at `place`. A member that has a body of its own is another one. */
  private ofMember(name: string, place: ts.Node): boolean {
    const mayBeOurs = (mention: ts.Node): boolean => {
      if (!ts.isPropertyAccessExpression(mention)) return ts.isBindingElement(mention);
      const declaration = declarationOf(mention, this.file);
      if (!declaration) return !isBuiltInMethodName(name);
      return (
        declaration === place || !(declaration.getSourceFile().isDeclarationFile || ts.isMethodDeclaration(declaration))
      );
    };
    return membersNamed(name, "mentions", this.file).some((mention) => mayBeOurs(mention) && this.ofValue(mention));
  }

  /** A computed key may pick any function of an object, and a list of its values holds them all. */
  private ofTable(table: ts.Node): boolean {
    const parent = ts.isObjectLiteralExpression(table) ? withWrappers(table).parent : undefined;
    if (!parent || !ts.isVariableDeclaration(parent)) return false;
    return mentionsOf(parent.name.getText(), this.file).some((mention) => {
      const user = withWrappers(mention).parent;
      if (declarationOf(mention, this.file) !== parent) return false;
      if (ts.isElementAccessExpression(user)) return this.ofValue(user);
      return ts.isCallExpression(user) && /^Object\.(values|entries)$/.test(user.expression.getText());
    });
  }

  /** The function is what `maker` returns. */
  private ofResult(maker: ts.Node): boolean {
    const uses = ts.isFunctionLike(maker) ? [maker, ...this.usesOf(maker)] : [];
    return uses.some((use) => isCallee(use) && this.ofValue(withWrappers(use).parent));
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
