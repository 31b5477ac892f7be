import { ts } from "../../2-load/compiler/ts.js";
import { accessorsOf, bodiesOf, isLogging } from "../semantics/callees.js";
import { constantValueOf, declarationOf } from "../semantics/certainty.js";
import type { FileFacts } from "../semantics/file-facts.js";
import { atRuntime, calleeName, lastName } from "../syntax/expressions.js";
import { isModuleLoad } from "../syntax/origins.js";
import { ownerOf } from "../syntax/tree.js";
import { returnedBy } from "./indirect-runs.js";
import type { Touch } from "./state.js";
import { collectionBehind, firstValuesOf } from "./stored-functions.js";

const statelessHolders =
  /^(JSON|Math|Object|Array|Number|String|Boolean|BigInt|Symbol|Date|Promise|Reflect|Buffer|URL|std(out|err)|(path|url|util|assert|crypto)(\/\w+)?)$/;
const plainTypes = /^(Array|String|Number|Promise|RegExp)$/;

function named(name: string | undefined): Touch[] {
  return name === undefined ? [] : [{ name, kind: "outside" }];
}

/** Traces an object back through constants, properties and getters, to every name under which it outlives the call. */
class Lineage {
  private readonly seen = new Set<ts.Node>();
  /** Whatever a lasting variable was made from lasts too. */
  private isBehindLasting = false;

  constructor(private readonly file: FileFacts) {}

  of(expression: ts.Expression): Touch[] {
    const node = atRuntime(expression);
    if (this.seen.has(node)) return [];
    this.seen.add(node);
    if (ts.isIdentifier(node)) return this.ofName(node);
    const collection = collectionBehind(node);
    if (collection)
      return this.of(collection).flatMap(({ name, kind }) => (kind === "outside" ? named(`${name}[…]`) : []));
    const own = ts.isPropertyAccessExpression(node) ? this.ofProperty(node) : [];
    const getters = ts.isCallExpression(node) ? bodiesOf(node.expression, this.file) : accessorsOf(node, this.file);
    return [...own, ...getters.flatMap(returnedBy).flatMap((value) => this.of(value))];
  }

  /** A function that was taken out of an object, or out of what one call gave, shares its state with the others. */
  ofFunction(name: ts.Identifier): Touch[] {
    const declaration = this.declarationBehind(name);
    const bound = constantValueOf(declaration);
    const [self] = bound && ts.isCallExpression(bound) && calleeName(bound) === "bind" ? bound.arguments : [];
    if (self) {
      this.isBehindLasting = ownerOf(self) !== ownerOf(name);
      return this.of(self);
    }
    const whole = declaration && ts.isBindingElement(declaration) ? declaration.parent.parent : undefined;
    if (!whole?.initializer || isModuleLoad(whole.initializer)) return named(moduleBehind(name, this.file));
    this.isBehindLasting = ownerOf(whole) !== ownerOf(name);
    const siblings = this.isBehindLasting ? named(whole.name.getText()) : [];
    return [...named(moduleBehind(name, this.file)), ...siblings, ...this.of(whole.initializer)];
  }

  private declarationBehind(name: ts.Identifier): ts.VariableDeclaration | ts.BindingElement | undefined {
    const node = declarationOf(name, this.file);
    const isVariable = node && (ts.isVariableDeclaration(node) || ts.isBindingElement(node));
    return isVariable && !node.getSourceFile().isDeclarationFile ? node : undefined;
  }

  private ofName(name: ts.Identifier): Touch[] {
    const variable = this.file.variables.of(name);
    const isLasting = (this.isBehindLasting ||= !variable || variable.owner !== ownerOf(name));
    const own = isLasting ? named(moduleBehind(name, this.file) ?? name.text) : [];
    const declaration = this.declarationBehind(name);
    if (!declaration) return own;
    if (isLasting) own.push(...named(declaration.name.getText()));
    if (ts.isBindingElement(declaration)) {
      const { initializer } = declaration.parent.parent;
      const key = (declaration.propertyName ?? declaration.name).getText();
      return initializer ? [...own, ...this.ofMember(key, initializer)] : own;
    }
    return declaration.initializer ? [...own, ...this.ofValue(declaration.initializer)] : own;
  }

  /** What an object has made to last, such as a prepared statement, is a handle on that object. */
  private ofValue(expression: ts.Expression): Touch[] {
    const value = atRuntime(expression);
    if (ts.isAwaitExpression(value)) return this.isBehindLasting ? this.ofValue(value.expression) : [];
    const maker = this.isBehindLasting && ts.isCallExpression(value) ? atRuntime(value.expression) : undefined;
    const isHandle = maker && ts.isPropertyAccessExpression(maker) && this.isHeld(maker.expression);
    return this.of(isHandle ? maker.expression : value);
  }

  /** A lasting property is also the object that it was first given. */
  private ofProperty(node: ts.PropertyAccessExpression): Touch[] {
    const own = this.ofMember(node.name.text, node.expression);
    if (own.length === 0) return [];
    this.isBehindLasting = true;
    return [...own, ...firstValuesOf(node, this.file).flatMap((value) => this.ofValue(value))];
  }

  private ofMember(name: string, holder: ts.Expression): Touch[] {
    if (atRuntime(holder).kind === ts.SyntaxKind.ThisKeyword) return named(name);
    const wholes = this.of(holder).filter((whole) => !statelessHolders.test(whole.name));
    if (wholes.length === 0) return [];
    return [
      ...named(name),
      ...(this.isHeld(holder) ? wholes : []).map((whole): Touch => ({ ...whole, kind: "within" })),
    ];
  }

  /** A module or a global has many parts that have nothing to do with each other. */
  private isHeld(expression: ts.Expression): boolean {
    const node = atRuntime(expression);
    if (!ts.isIdentifier(node)) return ts.isPropertyAccessExpression(node);
    const declaration = this.declarationBehind(node);
    return declaration !== undefined && !(declaration.initializer && isModuleLoad(declaration.initializer));
  }
}

/** Whether the call goes to a part of the language or the platform that keeps no state, or to a plain value. */
export function isStateless(callee: ts.Expression, file: FileFacts): boolean {
  const holder = ts.isPropertyAccessExpression(callee) ? atRuntime(callee.expression) : callee;
  const name = (ts.isIdentifier(holder) && moduleBehind(holder, file)) || lastName(holder);
  return statelessHolders.test(name ?? "") || plainTypes.test(typeNameOf(holder, file));
}

/** A call out of sight uses the state of its module, or of the lasting object that it is a method of. */
export function outsideTouches(callee: ts.Expression, file: FileFacts): Touch[] {
  const holder = ts.isPropertyAccessExpression(callee) ? atRuntime(callee.expression) : callee;
  if (isLogging(callee) || plainTypes.test(typeNameOf(holder, file))) return [];
  // Without a type, only the method's name shows that this is a text or a list.
  const method = lastName(callee) ?? "";
  const isPlain = holder !== callee && (method in String.prototype || method in Array.prototype);
  const lineage = new Lineage(file);
  const touches = holder !== callee ? lineage.of(holder) : ts.isIdentifier(callee) ? lineage.ofFunction(callee) : [];
  return (isPlain ? touches.slice(0, isOutright(holder, file) ? 1 : 0) : touches).filter(
    ({ name }) => !statelessHolders.test(name),
  );
}

/** A variable from outside the call, or a field. */
function isOutright(holder: ts.Expression, { variables }: FileFacts): boolean {
  if (ts.isIdentifier(holder)) return variables.of(holder)?.owner !== ownerOf(holder);
  return ts.isPropertyAccessExpression(holder) && holder.expression.kind === ts.SyntaxKind.ThisKeyword;
}

function typeNameOf(node: ts.Node, { checker }: FileFacts): string {
  return checker.getApparentType(checker.getTypeAtLocation(node)).getSymbol()?.name ?? "";
}

function moduleBehind(name: ts.Identifier, { variables }: FileFacts): string | undefined {
  const [declaration] = variables.symbolOf(name)?.declarations ?? [];
  const holder = ts.findAncestor(declaration, (node) => ts.isImportDeclaration(node) || ts.isVariableDeclaration(node));
  const value = holder && ts.isVariableDeclaration(holder) ? holder.initializer : undefined;
  const required = value && ts.isCallExpression(value) && calleeName(value) === "require" && value.arguments[0];
  const specifier = holder && ts.isImportDeclaration(holder) ? holder.moduleSpecifier : required;
  return specifier && ts.isStringLiteralLike(specifier) ? specifier.text.replace(/^node:/, "") : undefined;
}
