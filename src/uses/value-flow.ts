import { isCallee, isWritten } from "../analysis/expressions.js";
import { identifiersNamed } from "../analysis/identifiers.js";
import { ancestorsOf, hasModifier } from "../analysis/tree.js";
import { ts } from "../compiler/ts.js";
import type { ProjectView } from "../engine/transform.js";
import { followExport } from "./export-flow.js";
import { exportsObjectsIn, isExportsObject, namesReadFromThis } from "./module-links.js";
import { Uses } from "./uses.js";

/** The property names that lead from a value to the function. Empty when the value is the function. */
export type Path = readonly string[];

function keyOf(name: ts.Node): string | undefined {
  return ts.isMemberName(name) || ts.isStringLiteralLike(name) || ts.isNumericLiteral(name) ? name.text : undefined;
}

function isTopLevel(expression: ts.Node): boolean {
  const above = ancestorsOf(expression).find(
    (node) => !ts.isBinaryExpression(node) || node.operatorToken.kind !== ts.SyntaxKind.EqualsToken,
  );
  return (
    above !== undefined &&
    (ts.isExpressionStatement(above) || ts.isVariableDeclaration(above)) &&
    !ancestorsOf(above).some((node) => ts.isBlock(node) || ts.isIfStatement(node))
  );
}

/**
 * Follows a function through names, objects, exports and imports to each of its calls. It goes by syntax and
 * scope, not by types, so that it finds the same in JavaScript. Whatever it does not know counts as an escape.
 */
export class ValueFlow {
  readonly uses: Uses;
  private readonly seen = new Map<ts.Node, Set<string>>();

  constructor(readonly project: ProjectView) {
    this.uses = new Uses(project);
  }

  /** Follows every use of the name that `name` declares. */
  binding(name: ts.Identifier, path: Path): void {
    if (!this.visit(name, path)) return;
    const declaration = name.parent;
    const file = this.project.open(name.getSourceFile().fileName);
    const scope =
      ancestorsOf(declaration).find((node) => ts.isFunctionLike(node) || ts.isModuleBlock(node)) ??
      name.getSourceFile();
    if (ts.getCombinedModifierFlags(declaration as ts.Declaration) & ts.ModifierFlags.Export) {
      if (ts.isModuleBlock(scope)) this.uses.escape("reached-indirectly", "It is a member of a namespace", name);
      else
        this.export(name.getSourceFile(), [
          hasModifier(declaration, ts.SyntaxKind.DefaultKeyword) ? "default" : name.text,
          ...path,
        ]);
    }
    for (const use of identifiersNamed(name.text, scope)) {
      const declarations = file?.variables.symbolOf(use)?.declarations ?? [];
      const isNamesake = (node: ts.Node): boolean =>
        node.getSourceFile() === name.getSourceFile() &&
        ts.getNameOfDeclaration(node as ts.Declaration)?.getText() === name.text;
      if (use !== name && (declarations.includes(declaration as ts.Declaration) || !declarations.some(isNamesake)))
        this.value(use, path);
    }
  }

  /** Follows what is done with the value of `node`. */
  value(node: ts.Node, path: Path): void {
    if (!this.visit(node, path)) return;
    const { parent } = node;
    if (ts.isParenthesizedExpression(parent) || ts.isNonNullExpression(parent)) return this.value(parent, path);
    if (ts.isAssertionExpression(parent) && ts.isConstTypeReference(parent.type)) return this.value(parent, path);
    if (ts.isAssertionExpression(parent) || ts.isSatisfiesExpression(parent))
      return this.uses.escape("named-in-type", "It is given another type", node);
    if (isWritten(node)) return this.overwritten(node, path);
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
      return this.assigned(parent, path);
    const isHarmless =
      ts.isTypeOfExpression(parent) ||
      ts.isExpressionStatement(parent) ||
      ts.isTypeReferenceNode(parent) ||
      ts.isTypeAliasDeclaration(parent) ||
      ts.isInterfaceDeclaration(parent) ||
      ts.isModuleDeclaration(parent);
    if (!isHarmless)
      this.uses.escape(
        "passed-as-value",
        path.length === 0 ? "It is used as a value" : "An object that holds it is passed on",
        node,
      );
  }

  /** Follows the object literal that has this member. */
  property(member: ts.ObjectLiteralElementLike, path: Path): void {
    const key = member.name && keyOf(member.name);
    const full = ts.isSpreadAssignment(member) ? path : [key ?? "", ...path];
    const mayReplace = (other: ts.ObjectLiteralElementLike): boolean =>
      other.pos > member.pos && (!other.name || (keyOf(other.name) ?? full[0]) === full[0]);
    if (full[0] === "" || (member.parent as ts.ObjectLiteralExpression).properties.some(mayReplace))
      this.uses.escape("reached-indirectly", "Which property holds it is computed", member);
    else this.held(member, full, () => this.value(member.parent, full));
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
    if (path.length > 6) this.uses.escape("reached-indirectly", "It is nested too deeply in exports", node);
    return path.length <= 6 && paths.size < paths.add(path.join(".")).size;
  }

  private member(access: ts.Node, key: string | undefined, path: Path): void {
    if (key === undefined) this.uses.escape("reached-indirectly", "It may be reached by a computed key", access);
    else if (path.length > 0) return key === path[0] ? this.value(access, path.slice(1)) : undefined;
    else if ((key === "call" || key === "apply") && isCallee(access)) this.value(access, path);
    else if (["call", "apply", "bind", "prototype", "toString"].includes(key) || key.startsWith("mock")) {
      this.uses.escape("passed-as-value", `Its ${key} is used`, access);
    }
  }

  private declared(declaration: ts.VariableDeclaration, path: Path): void {
    const hasDocumentedType = /\/\*\*[^]*@(type|satisfies)\b/.test(
      declaration.getSourceFile().text.slice(declaration.parent.parent.pos, declaration.getStart()),
    );
    if (declaration.type || hasDocumentedType)
      this.uses.escape("named-in-type", "It is held in a variable with a type of its own", declaration);
    else this.pattern(declaration.name, path);
  }

  /** A function in an object can be reached by the object's other functions, through `this`. */
  private held(where: ts.Node, path: Path, follow: () => void): void {
    const read = namesReadFromThis(where.getSourceFile());
    if (read.has("*") || read.has(path[0] ?? ""))
      this.uses.escape("reached-indirectly", "It may be reached through `this`", where);
    follow();
  }

  private assigned(assignment: ts.BinaryExpression, path: Path): void {
    const { left } = assignment;
    const source = assignment.getSourceFile();
    const isProperty =
      ts.isPropertyAccessExpression(left) && !isExportsObject(left) && isExportsObject(left.expression);
    if (!(isProperty || isExportsObject(left)) || !isTopLevel(assignment)) {
      return this.uses.escape("passed-as-value", "It is stored", assignment);
    }
    const exported = isProperty ? [left.name.text, ...path] : path;
    this.held(assignment, exported, () => this.export(source, exported));
    for (const object of exportsObjectsIn(source)) this.value(object, exported);
    this.value(assignment, path);
  }

  private overwritten(target: ts.Node, path: Path): void {
    const { parent } = target;
    if (ts.isBinaryExpression(parent) && this.seen.has(parent.right)) return;
    // `module.exports = main` may come before `module.exports.helper = helper`, which `main.helper` then reaches.
    const exportedAt = Math.min(
      ...[...this.seen.keys()]
        .filter((node) => node.getSourceFile() === target.getSourceFile() && isAssignedValue(node))
        .map(({ pos }) => pos),
    );
    if (!isExportsObject(target) || !ts.isBinaryExpression(parent) || !isTopLevel(parent) || parent.end > exportedAt) {
      return this.uses.escape("mocked", "It is replaced", target);
    }
    const declaration =
      ts.isIdentifier(parent.right) &&
      this.project.open(target.getSourceFile().fileName)?.variables.symbolOf(parent.right)?.valueDeclaration;
    const name = declaration && ts.getNameOfDeclaration(declaration);
    if (name && ts.isIdentifier(name)) this.binding(name, path);
    if (!ts.isExpressionStatement(parent.parent)) this.value(parent, path);
  }
}

function isAssignedValue(node: ts.Node): boolean {
  return node.parent !== undefined && ts.isBinaryExpression(node.parent) && node.parent.right === node;
}
