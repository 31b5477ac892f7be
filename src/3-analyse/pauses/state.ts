import { cachedPer } from "../../0-base/cached-per.js";
import { ts } from "../../2-load/compiler/ts.js";
import { membersNamed } from "../semantics/callees.js";
import { constantValueOf, declarationOf } from "../semantics/certainty.js";
import type { FileFacts } from "../semantics/file-facts.js";
import { isPrivateTo } from "../semantics/variables.js";
import { isStoreValue } from "../syntax/component-syntax.js";
import { atRuntime, isCallee, isWritten, lastName, withWrappers } from "../syntax/expressions.js";
import { ancestorsOf, findAll, ownerOf } from "../syntax/tree.js";
import { classesBehind } from "./indirect-runs.js";
import { mentionsOf } from "./stored-functions.js";

/** A use of state that outlives the call. */
export interface Touch {
  /** The variable, the property, or what holds the collection. */
  name: string;
  /**
   * A `peek` looks into a collection that has no name of its own here, as a parameter's has not.
   * An `outside` call goes to a module or an object whose code is out of sight.
   * It also goes `within` the objects that this one is a part of, as a signal is of its controller.
   * A write to a property also `reshapes` its object, which only a peek into that very object can tell.
   * A `test` decides by a property of an object, and a `command` calls an unseen method of one, whoever has made it.
   */
  kind: "read" | "write" | "fill" | "peek" | "outside" | "within" | "reshape" | "test" | "command";
  /** Tells it from other state of that name, where the compiler knows. */
  declaration?: ts.Node | undefined;
  /** A branch is chosen by what code out of sight says there. */
  decides?: boolean;
}

export const changingMethods = /^(push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin|set|add|delete|clear)$/;
export const changingFunctions =
  /^(Object\.(assign|definePropert(y|ies))|Reflect\.(set|deleteProperty|defineProperty))$/;
const lookingFunctions = /^(Object\.(keys|values|entries|hasOwn)|JSON\.stringify|structuredClone)$/;
const lookingMembers = /^(length|size|has|get|at|includes|indexOf|find\w*|some|every|filter|keys|values|entries)$/;

type Access = ts.PropertyAccessExpression | ts.ElementAccessExpression;

export function isAccess(node: ts.Node): node is Access {
  return ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
}

export function isChanged(node: ts.Node): boolean {
  return isWritten(node) || ts.isDeleteExpression(withWrappers(node).parent);
}

/** Whether the collection or the record that the expression gives is changed in place there. */
export function isFilled(expression: ts.Node): boolean {
  const node = withWrappers(expression);
  const { parent } = node;
  if (ts.isCallExpression(parent))
    return parent.arguments[0] === node && changingFunctions.test(parent.expression.getText());
  if (!isAccess(parent) || parent.expression !== node) return false;
  if (ts.isElementAccessExpression(parent) || parent.name.text === "length") return isChanged(parent);
  return changingMethods.test(parent.name.text) && isCallee(parent);
}

/** Whether the object that the expression gives is looked at as a whole. */
function isLookedOver(expression: ts.Node): boolean {
  const node = withWrappers(expression);
  const { parent } = node;
  if (ts.isCallExpression(parent))
    return parent.arguments[0] === node && lookingFunctions.test(parent.expression.getText());
  if (ts.isBinaryExpression(parent))
    return parent.right === node && parent.operatorToken.kind === ts.SyntaxKind.InKeyword;
  return ts.isSpreadAssignment(parent);
}

function isUnderConstruction(holder: ts.Node): boolean {
  return holder.kind === ts.SyntaxKind.ThisKeyword && ts.isConstructorDeclaration(ownerOf(holder));
}

/** What a new object is only a window on. */
export function viewedBy(made: ts.NewExpression): ts.Expression[] {
  const isView = /^(Proxy|DataView|\w+\d+\w*Array)$/.test(lastName(made.expression) ?? "");
  return isView ? (made.arguments?.slice(0, 1).filter((value) => !ts.isLiteralExpression(value)) ?? []) : [];
}

/** Whether the class gives its `this` to other code, as a value or in a callback. */
const handsItselfOn = cachedPer((declaration: ts.ClassLikeDeclaration): boolean =>
  findAll(declaration, (node): node is ts.Node => node.kind === ts.SyntaxKind.ThisKeyword).some(
    (self) => !(isAccess(self.parent) || ts.isReturnStatement(self.parent)) || ownerOf(self).parent !== declaration,
  ),
);

function isUnshared(made: ts.NewExpression, file: FileFacts): boolean {
  return viewedBy(made).length === 0 && !classesBehind(made.expression, file).some(handsItselfOn);
}

/** Whether no other task can hold the object yet: this call has made or caught it, and has not handed it on. */
export function isOwnObject(expression: ts.Expression, file: FileFacts): boolean {
  const node = atRuntime(expression);
  const isNew = (value: ts.Node): boolean =>
    ts.isObjectLiteralExpression(value) ||
    ts.isArrayLiteralExpression(value) ||
    (ts.isNewExpression(value) && isUnshared(value, file));
  const variable = file.variables.of(node);
  if (!variable) return isNew(node) || isUnderConstruction(node);
  const { declaration, references, writes } = variable;
  if (ts.isCatchClause(declaration.parent)) return true;
  if (!isPrivateTo(variable, ownerOf(node)) || writes.length > 0 || !ts.isVariableDeclaration(declaration))
    return false;
  const loop = ancestorsOf(node, variable.scope).findLast((above) => ts.isIterationStatement(above, false));
  const isHandedOn = (use: ts.Identifier): boolean =>
    use !== node && use.end <= (loop ?? node).end && !isAccess(use.parent) && !ts.isReturnStatement(use.parent);
  return !!declaration.initializer && isNew(atRuntime(declaration.initializer)) && !references.some(isHandedOn);
}

/** Whether the class changes its own fields without naming them, as `Object.assign(this, patch)` does. */
const patchesItself = cachedPer((declaration: ts.ClassLikeDeclaration): boolean =>
  findAll(declaration, (node): node is ts.Node => node.kind === ts.SyntaxKind.ThisKeyword).some(
    (self) => !isUnderConstruction(self) && isFilled(self),
  ),
);

const changingPropertiesOf = cachedPer<ts.TypeChecker, Map<unknown, boolean>>(() => new Map());

/** Whether any code of the project changes the property, or what it holds, once its object is built. */
function isChangingProperty(name: string, declaration: ts.Node | undefined, file: FileFacts): boolean {
  const known = changingPropertiesOf(file.checker);
  const changes = (mention: ts.Node): boolean => {
    if (!ts.isPropertyAccessExpression(mention) || !(isChanged(mention) || isFilled(mention))) return false;
    if (isOwnObject(mention.expression, file)) return false;
    const other = declarationOf(mention, file);
    // An interface and its class declare one property twice.
    const isDistinct = (node: ts.Node | undefined): boolean => !!node && !ts.isTypeElement(node);
    return other === declaration || !isDistinct(other) || !isDistinct(declaration);
  };
  if (declaration && ts.isPropertyDeclaration(declaration) && patchesItself(declaration.parent)) return true;
  const key = declaration ?? name;
  if (!known.has(key)) known.set(key, membersNamed(name, "mentions", file).some(changes));
  return known.get(key) === true;
}

function variableTouches(node: ts.Identifier, file: FileFacts): Touch[] {
  const declaration = declarationOf(node, file);
  const declared = declaration && ts.getNameOfDeclaration(declaration);
  const variable = file.variables.of(node) ?? (declared && file.variables.of(declared));
  const name = variable?.name ?? node.text;
  if (variable?.declaration.name === node) return [];
  if (isFilled(node)) return isOwnObject(node, file) ? [] : [{ name, kind: "fill" }];
  if (isStoreValue(node) || variable?.reactivity === "computed")
    return [{ name, kind: isWritten(node) ? "write" : "read" }];
  if (!variable) return isWritten(node) ? [{ name, kind: "write" }] : [];
  if (isPrivateTo(variable, ownerOf(node))) return [];
  if (isWritten(node)) return [{ name, kind: "write" }];
  const peeks: Touch[] = isLookedOver(node) ? [{ name, kind: "peek" }] : [];
  // No other task can change a variable that only this call's own code changes.
  const isChangedByOthers = (use: ts.Identifier): boolean =>
    ownerOf(use) !== variable.owner && (isWritten(use) || isFilled(use));
  if (variable.owner === ownerOf(node) && !variable.isPublic && !variable.references.some(isChangedByOthers)) return [];
  const isFilledElsewhere = (): boolean =>
    variable.isPublic && mentionsOf(name, file).some((mention) => ts.isIdentifier(mention) && isFilled(mention));
  const changes = variable.writes.length > 0 || variable.references.some(isFilled) || isFilledElsewhere();
  return changes ? [{ name, kind: "read" }, ...peeks] : peeks;
}

function memberTouches(node: Access, file: FileFacts): Touch[] {
  if (isOwnObject(node.expression, file)) return [];
  const holder = lastName(node.expression) ?? "a collection";
  if (ts.isElementAccessExpression(node))
    return [{ name: holder, kind: isChanged(node) || isFilled(node) ? "fill" : "peek" }];
  const name = node.name.text;
  if (isChanged(node))
    return [
      { name, kind: "write" },
      { name: holder, kind: "reshape" },
    ];
  if (isFilled(node)) return [{ name, kind: "fill" }];
  // As in `groups.get(key).push(item)`.
  if (ts.isCallExpression(atRuntime(node.expression)) && name !== "sort" && isFilled(node.expression))
    return [{ name: holder, kind: "fill" }];
  if (lookingMembers.test(name)) return [{ name: holder, kind: "peek" }];
  const peeks: Touch[] = isLookedOver(node) ? [{ name, kind: "peek" }] : [];
  const changes = !isCallee(node) && isChangingProperty(name, declarationOf(node, file), file);
  return changes ? [{ name, kind: "read" }, ...peeks] : peeks;
}

/** A collection that a constant took from a property is still that property's. */
function withAliased(touch: Touch, file: FileFacts): Touch[] {
  const { declaration: alias, kind } = touch;
  if (!alias || (kind !== "fill" && kind !== "peek")) return [touch];
  if (ts.isBindingElement(alias) && ts.isObjectBindingPattern(alias.parent)) {
    const name = (alias.propertyName ?? alias.name).getText();
    return [
      touch,
      { name, kind, declaration: file.checker.getTypeAtLocation(alias.parent).getProperty(name)?.valueDeclaration },
    ];
  }
  const value = ts.isVariableDeclaration(alias) ? constantValueOf(alias) : undefined;
  const name = value && lastName(value);
  return value && name ? [touch, { name, kind, declaration: declarationOf(atRuntime(value), file) }] : [touch];
}

/** The state that one step of a function reads or changes by itself. */
export function touchesOf(node: ts.Node, file: FileFacts): Touch[] {
  const declared = (touch: Touch): Touch => {
    const named = isAccess(node) && touch.name !== lastName(node) ? atRuntime(node.expression) : node;
    return { ...touch, declaration: declarationOf(named, file) };
  };
  if (ts.isIdentifier(node)) return variableTouches(node, file).flatMap((touch) => withAliased(declared(touch), file));
  if (isAccess(node)) return memberTouches(node, file).flatMap((touch) => withAliased(declared(touch), file));
  if (ts.isForOfStatement(node) || ts.isForInStatement(node) || ts.isSpreadElement(node))
    return isOwnObject(node.expression, file)
      ? []
      : [{ name: lastName(node.expression) ?? "a collection", kind: "peek" }];
  if (!ts.isBindingElement(node) || !ts.isObjectBindingPattern(node.parent)) return [];
  const name = (node.propertyName ?? node.name).getText();
  const declaration = file.checker.getTypeAtLocation(node.parent).getProperty(name)?.valueDeclaration;
  if (/^(length|size)$/.test(name)) return [{ name: "a collection", kind: "peek" }];
  return isChangingProperty(name, declaration, file) ? [{ name, kind: "read" }] : [];
}
