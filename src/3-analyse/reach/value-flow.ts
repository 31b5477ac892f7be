import { ts } from "../../2-load/compiler/ts.js";
import { componentCompilerOf, isInMarkup } from "../syntax/component-syntax.js";
import { isCallee, isWritten } from "../syntax/expressions.js";
import { identifiersNamed } from "../syntax/identifiers.js";
import { hasModifier } from "../syntax/tree.js";
import { followAssignment, followOverwrite } from "./commonjs-flow.js";
import { followExport } from "./export-flow.js";
import { interop, type Flow, type Path } from "./flow.js";
import { isExportsObject } from "./module-links.js";
import type { ProjectFacts } from "./project-facts.js";
import { hasDocumentedType, isJsxFactory, namesakeLeavingItsBlock, referencesTo, scopeOfName } from "./references.js";
import { mayReach, methodMayReach, namesReadFromThis, replacementMayReach } from "./this-uses.js";
import { Uses } from "./uses.js";

function keyOf(name: ts.Node): string | undefined {
  return ts.isMemberName(name) || ts.isStringLiteralLike(name) || ts.isNumericLiteral(name) ? name.text : undefined;
}

/** Whether this member is read from the value. Without a key, whether the value is itself called. */
function isTakenFrom({ parent }: ts.Node, key: string | undefined): boolean {
  if (key === undefined)
    return (
      ts.isCallOrNewExpression(parent) ||
      (ts.isPropertyAccessExpression(parent) && /^(call|apply|bind)$/.test(parent.name.text))
    );
  if (ts.isVariableDeclaration(parent) && ts.isObjectBindingPattern(parent.name))
    return parent.name.elements.some((element) => keyOf(element.propertyName ?? element.name) === key);
  if (ts.isElementAccessExpression(parent)) return keyOf(parent.argumentExpression) === key;
  return ts.isPropertyAccessExpression(parent) && parent.name.text === key;
}

function setsPrototype({ name }: ts.ObjectLiteralElementLike): boolean {
  return name !== undefined && keyOf(name) === "__proto__";
}

/**
 * Follows a function through names, objects, exports and imports to each of its calls. It goes by syntax and
 * scope, not by types, so that it finds the same in JavaScript. Whatever it does not know counts as an escape.
 */
export class ValueFlow implements Flow {
  readonly uses: Uses;
  private readonly seen = new Map<ts.Node, Set<string>>();

  constructor(readonly project: ProjectFacts) {
    this.uses = new Uses(project);
  }

  get visited(): ts.Node[] {
    return [...this.seen.keys()];
  }

  /** Follows every use of the name that `name` declares. */
  binding(name: ts.Identifier, path: Path): void {
    if (!this.visit(name, path)) return;
    const declaration = name.parent;
    const file = this.project.open(name.getSourceFile().fileName);
    if (ts.getCombinedModifierFlags(declaration as ts.Declaration) & ts.ModifierFlags.Export) {
      if (ts.isModuleBlock(scopeOfName(name)))
        this.uses.escape("reached-indirectly", "It is a member of a namespace", name);
      else
        this.export(name.getSourceFile(), [
          hasModifier(declaration, ts.SyntaxKind.DefaultKeyword) ? "default" : name.text,
          ...path,
        ]);
    }
    const isOnInstance = componentCompilerOf(name) === "Vue" && ts.isSourceFile(scopeOfName(name));
    const test = isOnInstance ? this.project.imports.testReaching(name.text) : undefined;
    if (test) this.uses.escape("caller-out-of-reach", "It may be called through the component's `vm`", test);
    const leaked = namesakeLeavingItsBlock(name);
    if (leaked) this.uses.escape("reached-indirectly", "A function of its name outlives its block", leaked);
    const evaluation = identifiersNamed("eval", scopeOfName(name)).find(({ parent }) => ts.isCallExpression(parent));
    if (evaluation) this.uses.escape("reached-indirectly", "Text that is evaluated may name it", evaluation);
    if (file && isJsxFactory(name.text, file)) this.uses.escape("reached-indirectly", "JSX may call it", name);
    for (const use of referencesTo(name, file)) this.value(use, path);
  }

  /** Follows what is done with the value of `node`. */
  value(node: ts.Node, path: Path): void {
    if (!this.visit(node, path)) return;
    if (isInMarkup(node)) return this.uses.escape("caller-out-of-reach", "It may be called", node);
    const { parent } = node;
    if (ts.isParenthesizedExpression(parent) || ts.isNonNullExpression(parent)) return this.value(parent, path);
    if (ts.isAssertionExpression(parent) && ts.isConstTypeReference(parent.type)) return this.value(parent, path);
    if (ts.isAssertionExpression(parent) || ts.isSatisfiesExpression(parent))
      return this.uses.escape("named-in-type", "It is given another type", node);
    if (isWritten(node)) return followOverwrite(node, path, this);
    if (path[0] === interop && isTakenFrom(node, path[1]))
      return this.uses.escape(
        "reached-indirectly",
        "A build may let it be reached without its `default`, or with one more,",
        node,
      );
    if (ts.isCallExpression(parent) && parent.expression === node)
      return void (path.length === 0 && this.uses.calls.add(parent));
    if (ts.isNewExpression(parent) && parent.expression === node) {
      return path.length === 0 ? this.uses.escape("constructor", "It is called with new", node) : undefined;
    }
    if (ts.isPropertyAccessExpression(parent)) return this.member(parent, parent.name.text, path);
    if (ts.isElementAccessExpression(parent) && parent.expression === node) {
      const key = parent.argumentExpression;
      return this.member(parent, ts.isStringLiteralLike(key) ? key.text : undefined, path);
    }
    if (ts.isQualifiedName(parent))
      return parent.right.text === path[0] ? this.value(parent, path.slice(1)) : undefined;
    if (ts.isTypeQueryNode(parent)) return this.uses.escape("named-in-type", "Its type is taken", node);
    if (ts.isVariableDeclaration(parent) && parent.initializer === node) return this.declared(parent, path);
    if (ts.isExportSpecifier(parent)) {
      return parent.parent.parent.moduleSpecifier
        ? undefined
        : this.export(node.getSourceFile(), [parent.name.text, ...path]);
    }
    if (ts.isExportAssignment(parent))
      return this.export(node.getSourceFile(), parent.isExportEquals ? path : ["default", ...path]);
    if (ts.isShorthandPropertyAssignment(parent) || (ts.isPropertyAssignment(parent) && parent.initializer === node))
      return this.property(parent, path);
    if (ts.isSpreadAssignment(parent)) return path.length > 0 ? this.property(parent, path) : undefined;
    if (ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.EqualsToken)
      return followAssignment(parent, path, this);
    const isHarmless =
      ts.isTypeOfExpression(parent) ||
      ts.isExpressionStatement(parent) ||
      ts.isTypeReferenceNode(parent) ||
      ts.isTypeAliasDeclaration(parent) ||
      ts.isInterfaceDeclaration(parent) ||
      ts.isModuleDeclaration(parent);
    if (isHarmless) return;
    if (path.length > 0) this.uses.escape("passed-as-value", "An object that holds it is passed on", node);
    // An inline callback is used where it stands, so there is no other place to name.
    else if (ts.isFunctionLike(node)) this.uses.escapes.push({ reason: "passed-as-value" });
    else this.uses.escape("passed-as-value", "It is used as a value", node);
  }

  /** Follows the object literal that has this member. */
  property(member: ts.ObjectLiteralElementLike, path: Path): void {
    const key = member.name && keyOf(member.name);
    const full = ts.isSpreadAssignment(member) ? path : [key ?? "", ...path];
    const mayReplace = (other: ts.ObjectLiteralElementLike): boolean =>
      other.pos > member.pos && (!other.name || (keyOf(other.name) ?? full[0]) === full[0]);
    const { properties } = member.parent as ts.ObjectLiteralExpression;
    if (full[0] === "" || key === "__proto__" || properties.some(mayReplace))
      return this.uses.escape("reached-indirectly", "Which property holds it is computed", member);
    // A getter or a setter runs with the object as its `this`, without any call to show it. A prototype may bring one.
    const checker = this.project.open(member.getSourceFile().fileName)?.checker;
    const accessor =
      checker &&
      properties.find(
        (other) => setsPrototype(other) || (ts.isAccessor(other) && mayReach(other, full[0] ?? "", checker)),
      );
    if (accessor) this.uses.escape("reached-indirectly", "It may be reached through `this`", accessor);
    this.held(member, full);
    this.value(member.parent, full);
  }

  /** A function in an object can be reached by the object's other functions, through `this`. */
  held(where: ts.Node, path: Path): void {
    const read = namesReadFromThis(where.getSourceFile());
    if (read.has("*") || read.has(path[0] ?? ""))
      this.uses.escape("reached-indirectly", "It may be reached through `this`", where);
  }

  export(source: ts.SourceFile, path: Path): void {
    if (this.visit(source, path)) followExport(source, path, this);
  }

  /** Follows the names that a pattern or a plain name binds from the value. */
  pattern(name: ts.BindingName, path: Path): void {
    if (ts.isIdentifier(name)) return this.binding(name, path);
    if (ts.isArrayBindingPattern(name))
      return this.uses.escape("passed-as-value", "It is destructured as a list", name);
    for (const element of path.length > 0 ? name.elements : []) {
      const key = keyOf(element.propertyName ?? element.name);
      if (element.dotDotDotToken || key === undefined || (key === path[0] && element.initializer)) {
        this.uses.escape("reached-indirectly", "It may be picked by a pattern", element);
      } else if (key === path[0]) this.pattern(element.name, path.slice(1));
    }
  }

  private visit(node: ts.Node, path: Path): boolean {
    const paths = this.seen.get(node) ?? new Set();
    this.seen.set(node, paths);
    // Modules that re-export each other as namespaces have paths without end.
    if (path.length > 6)
      this.uses.escape("reached-indirectly", "It is re-exported through too many namespaces to follow,", node);
    return path.length <= 6 && paths.size < paths.add(path.join(".")).size;
  }

  private member(access: ts.Node, key: string | undefined, path: Path): void {
    if (key === undefined) this.uses.escape("reached-indirectly", "It may be reached by a computed key", access);
    else if (key === path[0]) this.value(access, path.slice(1));
    else if (path[0] !== undefined) this.sibling(access, path[0]);
    else if ((key === "call" || key === "apply") && isCallee(access)) this.value(access, path);
    else if (["call", "apply", "bind", "prototype", "toString"].includes(key) || key.startsWith("mock")) {
      this.uses.escape("passed-as-value", `Its ${key} is used`, access);
    } else this.sibling(access, "");
  }

  /** Calling another member of the object hands it the object, as `this`. */
  private sibling(access: ts.Node, key: string): void {
    const checker = this.project.open(access.getSourceFile().fileName)?.checker;
    const isReplaced = isWritten(access) && !isExportsObject((access as ts.AccessExpression).expression);
    const reaches = isReplaced ? replacementMayReach : isCallee(access) && methodMayReach;
    if (checker && reaches && reaches(access, key, checker))
      this.uses.escape("reached-indirectly", "It may be reached through the `this` of a call", access);
  }

  private declared(declaration: ts.VariableDeclaration, path: Path): void {
    if (declaration.type || hasDocumentedType(declaration.parent.parent))
      this.uses.escape("named-in-type", "It is held in a variable with a type of its own", declaration);
    else this.pattern(declaration.name, path);
  }
}
