import { frameworks } from "../../../0-frameworks/index.js";
import { ts } from "../../../2-load/compiler/ts.js";
import { isGenerator } from "../../syntax/expressions.js";
import { findAll } from "../../syntax/tree.js";
import { apiCallOf, containerDeclaring } from "../containers/api.js";
import { isEvident } from "./evident.js";
import { bindTypeArguments, type FileScan } from "./file-scan.js";
import { packageDeclaring } from "./origins.js";
import { scanPicked } from "./scan-narrowing.js";
import type { Hold } from "./signature-graph.js";
import {
  callSignaturesOf,
  instancesOf,
  isUntyped,
  parameterTypesOf,
  staticsOf,
  typeArgumentsOf,
  valueTypesOf,
} from "./type-parts.js";

function linkOverrides(
  own: ts.Type,
  inherited: ts.Type,
  where: ts.Node,
  { flow, graph, origins, file: { checker } }: FileScan,
): void {
  const members = new Map(own.getProperties().map((member) => [member.escapedName, member]));
  for (const declared of inherited.getProperties()) {
    const [member, declaration] = [members.get(declared.escapedName), declared.declarations?.[0]];
    if (!member || !declaration || member.declarations?.[0] === declaration) continue;
    const type = checker.getTypeOfSymbol(member);
    if (!origins.isSource(declaration))
      graph.hold(callSignaturesOf(type), {
        reason: "overrides",
        what: "A type that cannot be rewritten declares it too",
        where,
      });
    flow.flow(type, checker.getTypeOfSymbol(declared), where);
    flow.slots.shareMember(own, member, declared);
  }
}

function scanBase(holder: ts.ClassLikeDeclaration, base: ts.ExpressionWithTypeArguments, scan: FileScan): void {
  const { typeOf, flow, origins, file } = scan;
  const [instances, statics] = typesOfClass(holder, file.checker);
  const [inherited, made] = [typeOf(base), typeOf(base.expression)];
  const declaration = made.getSymbol()?.valueDeclaration;
  const isClass = instancesOf(made) !== undefined && declaration !== undefined;
  bindTypeArguments(inherited, base, scan);
  const documented = scan.isTyped ? undefined : ts.getJSDocAugmentsTag(holder)?.class.expression.getText();
  const isAsWritten = (documented ?? base.expression.getText()) === base.expression.getText();
  // A parameter or a variable may hold a subclass that its type does not show.
  if (isClass && isAsWritten && origins.isSource(declaration) && isEvident(base.expression, file.checker)) {
    flow.behind.note(inherited, instances);
    flow.behind.note(made, statics);
    linkOverrides(instances, inherited, base, scan);
    linkOverrides(statics, made, base, scan);
    return;
  }
  flow.lose(made, "A class is built on it", base);
  // An event names its target.
  if (inherited.getProperty("dispatchEvent")) flow.lose(instances, "Its listeners get hold of it", base);
  if (!origins.isCollection(inherited.getSymbol()?.declarations?.[0]))
    for (const argument of typeArgumentsOf(inherited)) flow.doubt(argument, base);
  if (isQuietBase(base, scan)) linkOverrides(instances, inherited, base, scan);
  else exposeToBase(holder, base, scan);
}

/** Whether the class is known to call only the methods that it declares. */
function isQuietBase(base: ts.ExpressionWithTypeArguments, { typeOf, origins }: FileScan): boolean {
  const symbol = typeOf(base).getSymbol();
  const declaration = symbol?.declarations?.[0];
  if (!symbol || !declaration || (!ts.isIdentifier(base.expression) && !ts.isPropertyAccessExpression(base.expression)))
    return false;
  const library = packageDeclaring(declaration) ?? "";
  return (
    origins.of(declaration) === "built-in" ||
    frameworks.some(({ quietBases }) => quietBases?.packages.test(library) && quietBases.classes.test(symbol.name))
  );
}

function exposeToBase(holder: ts.ClassLikeDeclaration, base: ts.ExpressionWithTypeArguments, scan: FileScan): void {
  const { flow, file, typeOf } = scan;
  const maker =
    apiCallOf(base.expression, scan)?.scan ??
    containerDeclaring(typeOf(base.expression).getSymbol()?.valueDeclaration, scan);
  const hold: Hold = maker
    ? { reason: "framework-convention", what: `${maker.framework} may call it from its base class`, where: base }
    : { reason: "overrides", what: "A base class that cannot be read may declare or call it", where: base };
  for (const type of typesOfClass(holder, file.checker)) flow.escapes.add(type, "own", hold);
  // A static method that is inherited may run `new this(…)`.
  const made = typeOf(base.expression);
  if (isUntyped(made) || valueTypesOf(made).some((member) => callSignaturesOf(member).length > 0))
    for (const parameter of constructorParametersOf(holder, file.checker)) flow.doubt(parameter, base);
}

function constructorParametersOf(holder: ts.ClassLikeDeclaration, checker: ts.TypeChecker): ts.Type[] {
  const [, statics] = typesOfClass(holder, checker);
  return statics.getConstructSignatures().flatMap((signature) => parameterTypesOf(signature, checker));
}

export function typesOfClass(
  holder: ts.ClassLikeDeclaration,
  checker: ts.TypeChecker,
): [instances: ts.Type, statics: ts.Type] {
  const symbol = checker.getSymbolAtLocation(
    holder.getChildren().find(({ kind }) => kind === ts.SyntaxKind.ClassKeyword) ?? holder,
  );
  // Inside `with`, the compiler answers no question.
  if (!symbol) return [checker.getAnyType(), checker.getAnyType()];
  return [checker.getDeclaredTypeOfSymbol(symbol), checker.getTypeOfSymbol(symbol)];
}

export function scanHeritage(clause: ts.HeritageClause, scan: FileScan): void {
  const { parent: holder, token, types } = clause;
  for (const base of types) {
    if (ts.isClassLike(holder) && token === ts.SyntaxKind.ExtendsKeyword) scanBase(holder, base, scan);
    else {
      const own = ts.isClassLike(holder) ? typesOfClass(holder, scan.file.checker)[0] : scan.typeOf(holder);
      const declared = scan.typeOf(base);
      if (!isUntyped(declared)) linkOverrides(own, declared, base, scan);
      else
        scan.flow.escapes.add(own, "own", {
          reason: "overrides",
          what: `${base.expression.getText()} is unknown, and may declare it`,
          where: base,
        });
    }
  }
}

/** The body of an overloaded function gets its arguments under other types than its callers give them. */
function scanOverloads(declaration: ts.FunctionLikeDeclaration, { file: { checker }, flow, graph }: FileScan): void {
  const others =
    (declaration.parent as Partial<ts.ClassLikeDeclaration>).members ??
    (declaration.parent as Partial<ts.Block>).statements ??
    [];
  const overloads = (others as readonly ts.Node[]).filter(
    (node): node is ts.SignatureDeclaration =>
      node.kind === declaration.kind &&
      !(node as ts.FunctionLikeDeclaration).body &&
      (node as ts.NamedDeclaration).name?.getText() === declaration.name?.getText(),
  );
  const body = overloads.length > 0 ? checker.getSignatureFromDeclaration(declaration) : undefined;
  for (const overload of overloads) {
    const signature = checker.getSignatureFromDeclaration(overload);
    if (!body || !signature) continue;
    flow.flowSignature(body, signature, overload);
    graph.hold([signature, body], {
      reason: "overloaded",
      what: "It shares its type with an overloaded function",
      where: overload,
    });
  }
}

export function scanSignature(declaration: ts.SignatureDeclaration, scan: FileScan): void {
  const { type, parameters } = declaration;
  if (scan.isTyped && (declaration as ts.FunctionLikeDeclaration).body)
    scanOverloads(declaration as ts.FunctionLikeDeclaration, scan);
  // What a generator yields and returns is not followed.
  const made = isGenerator(declaration) && scan.file.checker.getSignatureFromDeclaration(declaration)?.getReturnType();
  if (made) scan.flow.doubt(made, declaration);
  if (!type || !ts.isTypePredicateNode(type) || !type.type) return;
  // A type guard is a cast that is written once.
  const tested = parameters.find(({ name }) => name.getText() === type.parameterName.getText());
  const [given, claimed] = [
    scan.typeOf(tested ?? declaration.parent),
    scan.file.checker.getTypeFromTypeNode(type.type),
  ];
  if (!scanPicked(given, claimed, type, scan))
    scan.flow.cut(given, claimed, "A type guard gives it another type", type);
}

/** Type arguments bind the parameters of the project's generics, and a conditional type can take a signature apart. */
export function scanTypeArguments(node: ts.TypeReferenceNode | ts.ExpressionWithTypeArguments, scan: FileScan): void {
  const { checker } = scan.file;
  const found = checker.getSymbolAtLocation(ts.isTypeReferenceNode(node) ? node.typeName : node.expression);
  const symbol = found && found.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(found) : found;
  const declaration = symbol?.declarations?.find(
    (each) => ts.isClassLike(each) || ts.isTypeAliasDeclaration(each) || ts.isInterfaceDeclaration(each),
  );
  for (const [index, argument] of declaration ? (node.typeArguments ?? []).entries() : []) {
    const parameter = declaration?.typeParameters?.[index];
    if (!declaration || !parameter) continue;
    const given = checker.getTypeFromTypeNode(argument);
    if (ts.isClassLike(declaration) && scan.origins.isSource(declaration))
      scan.flow.flow(given, scan.typeOf(parameter), node);
    else if (
      ts.isTypeAliasDeclaration(declaration) &&
      ts.isConditionalTypeNode(declaration.type) &&
      symbol?.name !== "Parameters"
    )
      scan.graph.hold(callSignaturesOf(given), { reason: "named-in-type", what: "Its type is taken", where: node });
  }
}

/** A decorator is given the class or its prototype, and one that is not known may do anything to their methods. */
export function scanDecorator(decorator: ts.Decorator, scan: FileScan): void {
  const { flow, graph, typeOf, file } = scan;
  const holder = ts.findAncestor(decorator, ts.isClassLike);
  if (!holder) return;
  const hold: Hold = { reason: "decorated", what: "A decorator may wrap or call it", where: decorator };
  for (const type of typesOfClass(holder, file.checker)) flow.escapes.add(type, "own", hold);
  // No call shows what the decorator is given, or what becomes of its result.
  flow.lose(typeOf(decorator.expression), "It is used as a decorator", decorator, "passed-as-value");
  const filled =
    decorator.parent === holder ? constructorParametersOf(holder, file.checker) : [typeOf(decorator.parent)];
  for (const type of filled) flow.doubt(type, decorator);
  if (ts.isPropertyDeclaration(decorator.parent) || ts.isAccessor(decorator.parent))
    flow.lose(typeOf(decorator.parent), "A decorator gets hold of it", decorator, "decorated");
  // The compiler's metadata gives it the classes that the decorated code names as types.
  const signatures = filled.flatMap(callSignaturesOf);
  const named = [
    ...filled,
    ...signatures.flatMap((each) => [each.getReturnType(), ...parameterTypesOf(each, file.checker)]),
  ];
  for (const statics of named.flatMap((type) => staticsOf(type.getNonNullableType()) ?? []))
    flow.escapes.add(statics, "own", hold);
  for (const { text } of findAll(decorator, ts.isStringLiteralLike)) graph.holdName(text, hold);
}
