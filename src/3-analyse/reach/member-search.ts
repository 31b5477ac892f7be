import { isLibraryFile } from "../../2-load/compiler/libraries.js";
import { ts } from "../../2-load/compiler/ts.js";
import type { FileFacts } from "../semantics/file-facts.js";
import { membersOf } from "../semantics/thenables.js";
import { atRuntime, isCallee, isWritten, lastName, withWrappers } from "../syntax/expressions.js";
import { membersIn } from "../syntax/member-index.js";
import { contains, hasModifier } from "../syntax/tree.js";
import {
  baseClassesOf,
  derivesFrom,
  fitsShape,
  hasEvidentClass,
  hasOpenBase,
  holderType,
  isSameNode,
  untyped,
} from "./members.js";
import type { ProjectFacts } from "./project-facts.js";
import { Uses } from "./uses.js";

export type Member = (ts.MethodDeclaration | ts.PropertyDeclaration) & {
  name: ts.MemberName;
  parent: ts.ClassLikeDeclaration;
};

/** Finds the calls of a class member, and whether a call can reach it, or miss it, without naming it. */
export class MemberSearch {
  readonly uses: Uses;
  readonly name: string;
  readonly type: ts.Type;
  /** The declarations of the classes that its class extends. */
  readonly bases: ts.Declaration[];
  /** No other type can stand in for it, or it for another. */
  readonly isHidden: boolean;
  /** Another class or object has a method of its name. */
  private hasRival = false;
  /** A mention in unchecked code, where the receiver's type is only a guess. */
  private guess: ts.Node | undefined;
  /** Some call shows its receiver's class only by a type, which a library's object may also fit. */
  private isCalledByType = false;

  constructor(
    readonly member: Member,
    private readonly home: FileFacts,
    project: ProjectFacts,
  ) {
    this.uses = new Uses(project);
    this.name = member.name.text;
    this.type = holderType(member, home.checker);
    this.bases = baseClassesOf(home.checker.getTypeAtLocation(member.parent));
    this.isHidden =
      home.isTypeScript &&
      (ts.getCombinedModifierFlags(member) & ts.ModifierFlags.NonPublicAccessibilityModifier) !== 0;
  }

  searchPrivateName(): void {
    for (const mention of membersIn(this.home.source).mentions.get(this.name) ?? []) {
      const declaration = this.home.checker.getPrivateIdentifierPropertyOfType(
        this.type,
        this.name,
        mention,
      )?.valueDeclaration;
      const isOurs = contains(this.member.parent, mention) && (declaration ?? this.member) === this.member;
      if (isOurs && ts.isPropertyAccessExpression(mention)) this.direct(mention);
    }
  }

  searchBases(): void {
    const { checker } = this.home;
    for (const base of this.member.parent.heritageClauses?.flatMap(({ types }) => types) ?? []) {
      const types = [
        checker.getTypeAtLocation(base),
        ...(hasModifier(this.member, ts.SyntaxKind.StaticKeyword) ? [checker.getTypeAtLocation(base.expression)] : []),
      ];
      if (types.some((type) => type.getProperty(this.name)))
        this.uses.escape("overrides", `${base.expression.getText()} declares it too`, base);
      else if (types.some(({ flags }) => flags & untyped))
        this.uses.escape("overrides", `${base.expression.getText()} is unknown, and may declare it`, base);
    }
    const isFromPackage = (base: ts.Node): boolean =>
      /\/node_modules\/(?!@types\/node\/)/.test(base.getSourceFile().fileName) &&
      !isLibraryFile(base.getSourceFile().fileName);
    const foreign = this.isHidden ? undefined : this.bases.find(isFromPackage);
    if (foreign) this.uses.escape("reached-indirectly", "A library may call it by name, from the base class", foreign);
  }

  /** Types that the libraries declare: an instance can be handed to code that calls the member through one. */
  searchLibraries(sources: readonly ts.SourceFile[]): void {
    if (this.isHidden) return;
    for (const source of sources.filter(
      ({ isDeclarationFile, text }) => isDeclarationFile && text.includes(this.name),
    )) {
      for (const other of membersIn(source).declarations.get(this.name) ?? []) this.namesake(other, this.home.checker);
    }
  }

  searchFile({ source, checker, isChecked }: FileFacts): void {
    const { mentions, declarations } = membersIn(source);
    for (const other of declarations.get(this.name) ?? [])
      if (!isSameNode(other, this.member)) this.namesake(other, checker);
    for (const mention of mentions.get(this.name) ?? []) {
      this.mention(mention, checker);
      // A constructor function or a CommonJS module declares its methods by assigning them.
      if (isWritten(mention)) this.hasRival = true;
      if (!isChecked && ts.isPropertyAccessExpression(mention) && this.isGuessedToBeOurs(mention, checker))
        this.guess ??= mention;
    }
    if (this.hasRival && this.guess)
      this.uses.escape("reached-indirectly", "It cannot be told from another class's method", this.guess);
  }

  private isGuessedToBeOurs({ expression }: ts.PropertyAccessExpression, checker: ts.TypeChecker): boolean {
    return (
      this.resolves(checker.getTypeAtLocation(expression), checker) !== "other" && !hasEvidentClass(expression, checker)
    );
  }

  private namesake(other: ts.NamedDeclaration, checker: ts.TypeChecker): void {
    if (
      ts.isClassLike(other.parent) &&
      derivesFrom(checker.getTypeAtLocation(other.parent), this.member.parent, checker)
    ) {
      return this.uses.escape("overrides", "It is overridden", other);
    }
    if (ts.isClassLike(other.parent) && !other.getSourceFile().isDeclarationFile) {
      if (hasOpenBase(other.parent, checker)) return this.uses.escape("overrides", "A mixin may override it", other);
      this.hasRival = true;
    }
    const isValue = ts.isObjectLiteralExpression(other.parent);
    const declared = checker.getTypeAtLocation(other).getNonNullableType();
    const mayBeCalled =
      declared.flags & untyped ||
      membersOf(declared).some((type) => type.getCallSignatures().length > 0 || type.getSymbol()?.name === "Function");
    if (!mayBeCalled || (this.isHidden && !isValue)) return;
    if (isValue) {
      const isCast = withWrappers(other.parent) !== other.parent;
      if (isCast || !this.isHidden) this.uses.escape("mocked", "An object may stand in for its class", other);
      return;
    }
    const shape = holderType(other, checker);
    const canStandIn = (!other.getSourceFile().isDeclarationFile || this.isCalledByType) && fitsShape(shape, this.type);
    if (canStandIn || fitsShape(this.type, shape))
      this.uses.escape("reached-indirectly", "Its class also fits the type declared", other);
  }

  private mention(node: ts.Node, checker: ts.TypeChecker): void {
    if (ts.isStringLiteralLike(node)) {
      const { parent } = node;
      if (ts.isElementAccessExpression(parent) && parent.argumentExpression === node)
        return this.access(parent, parent.expression, checker);
      if (ts.isLiteralTypeNode(parent) && ts.isIndexedAccessTypeNode(parent.parent))
        return this.uses.escape("named-in-type", "Its type may be taken", node);
      const isBesideInstance = (argument: ts.Expression): boolean =>
        argument !== node && this.mayBeInstance(argument, checker);
      if (ts.isCallExpression(parent) && parent.arguments.some(isBesideInstance))
        this.uses.escape("mocked", "It is named in a string", node);
    } else if (ts.isPropertyAccessExpression(node)) this.access(node, node.expression, checker);
    else if (this.resolves(checker.getTypeAtLocation(node.parent), checker) !== "other")
      this.uses.escape("passed-as-value", "It may be destructured", node);
  }

  private mayBeInstance(argument: ts.Expression, checker: ts.TypeChecker): boolean {
    return (
      !ts.isFunctionLike(argument) && this.resolves(checker.getTypeAtLocation(atRuntime(argument)), checker) !== "other"
    );
  }

  /** Whether the member of this name on a value of the type is the one that is searched for. */
  resolves(receiver: ts.Type, checker: ts.TypeChecker): "ours" | "other" | "unsure" {
    const property = checker.getApparentType(receiver.getNonNullableType()).getProperty(this.name);
    const declarations = property?.declarations ?? [];
    const ours = declarations.filter((declaration) => isSameNode(declaration, this.member));
    if (ours.length > 0) return ours.length === declarations.length ? "ours" : "unsure";
    const isPrimitive = membersOf(receiver).every(
      ({ flags }) => flags & (ts.TypeFlags.StringLike | ts.TypeFlags.NumberLike | ts.TypeFlags.BooleanLike),
    );
    return declarations.length > 0 || isPrimitive ? "other" : "unsure";
  }

  private access(node: ts.Expression, receiver: ts.Expression, checker: ts.TypeChecker): void {
    const [written, actual] = [receiver, atRuntime(receiver)].map((each) =>
      this.resolves(checker.getTypeAtLocation(each), checker),
    );
    // In JavaScript such an assignment declares a member of its own, which may override ours.
    const mayOverride =
      isWritten(node) &&
      (lastName(receiver) === "prototype" ||
        derivesFrom(checker.getApparentType(checker.getTypeAtLocation(receiver)), this.member.parent, checker));
    if (mayOverride) this.uses.escape("mocked", "It is replaced", node);
    else if (written === "ours" && actual !== "other") {
      this.isCalledByType ||= !hasEvidentClass(receiver, checker);
      this.direct(node);
    } else if (written !== "other" || actual === "ours")
      this.uses.escape("reached-indirectly", "It may be reached through another type or `any`", node);
  }

  private direct(access: ts.Expression): void {
    const { parent } = withWrappers(access);
    if (isWritten(access)) this.uses.escape("mocked", "It is replaced", access);
    else if (ts.isCallExpression(parent) && isCallee(access)) this.uses.calls.add(parent);
    else this.uses.escape("passed-as-value", "It is used as a value", access);
  }
}
