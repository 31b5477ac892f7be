import { frameworks } from "../../../0-frameworks/index.js";
import { ts } from "../../../2-load/compiler/ts.js";
import { calleeName } from "../../syntax/expressions.js";
import { scanContainerCall } from "../containers/calls.js";
import { ancestorsOf } from "../../syntax/tree.js";
import { thisExpressionsOf } from "../this-uses.js";
import { isEvident, isRequireCall } from "./evident.js";
import { bindTypeArguments, pass, type FileScan } from "./file-scan.js";
import { keepsItsReceiver, receiverOf } from "./hidden-parameters.js";
import { scanFilling } from "./writes/scan-writes.js";
import { packageDeclaring } from "./origins.js";
import { membersOf } from "../../semantics/thenables.js";
import { boundOf } from "./type-matching.js";
import {
  callSignaturesOf,
  claimOf,
  hasRestParameter,
  instancesOf,
  isUntyped,
  parameterTypesOf,
  staticsOf,
  widthOf,
} from "./type-parts.js";

type Call = ts.CallExpression | ts.NewExpression;

/** Built-ins that look at a value, and neither call its methods nor keep it. */
const onlookers =
  /^(console\.\w+|JSON\.stringify|Object\.(is|keys|hasOwn|freeze|seal|isFrozen)|Array\.isArray|Boolean|Number|Error\.captureStackTrace)$/;

function isOnlooker(node: ts.Expression, { file }: FileScan): boolean {
  const root = ts.isPropertyAccessExpression(node) ? node.expression : node;
  return ts.isIdentifier(root) && onlookers.test(node.getText()) && file.variables.isBuiltIn(root);
}

/** `expect(act).toThrow()` calls the function, where `expect(mock).toHaveBeenCalled()` does not. */
function runsItsSubject(call: Call, sparingMatchers: RegExp | undefined, { typeOf }: FileScan): boolean {
  const [subject] = call.arguments ?? [];
  if (!subject || callSignaturesOf(typeOf(subject)).length === 0) return false;
  const names: string[] = [];
  for (let above = call.parent; ts.isPropertyAccessExpression(above); above = above.parent) names.push(above.name.text);
  return names.length > 0 && !sparingMatchers?.test(names.join("."));
}

function onlyLooks(call: Call, declaration: ts.Node | undefined, scan: FileScan): boolean {
  // A replacer is given each value, and a function that is passed may be called.
  if (call.arguments?.some(ts.isFunctionLike)) return false;
  if (isOnlooker(call.expression, scan)) return call.arguments?.length === 1 || calleeName(call) !== "stringify";
  const library = declaration && packageDeclaring(declaration);
  return (
    library !== undefined &&
    frameworks.some(
      ({ onlookers: own }) =>
        own?.packages.test(library) &&
        own.calls.test(calleeName(call) ?? "") &&
        !runsItsSubject(call, own.sparingMatchers, scan),
    )
  );
}

function signaturesReachedBy(call: Call, callee: ts.Type): readonly ts.Signature[] {
  return ts.isCallExpression(call)
    ? callSignaturesOf(callee)
    : membersOf(boundOf(callee) ?? callee).flatMap((member) => member.getConstructSignatures());
}

/** Unless a class is named outright, `new` may run another's constructor, such as a subclass's for `new this()`. */
function scanOtherConstructors(call: ts.NewExpression, { flow, typeOf, file: { checker } }: FileScan): void {
  const given = (call.arguments ?? []).map(typeOf);
  const isNamed =
    typeOf(call.expression).getSymbol()?.name === call.expression.getText() && isEvident(call.expression, checker);
  for (const callee of isNamed || given.length === 0 ? [] : membersOf(typeOf(call.expression)))
    flow.behind.watch(callee, (actual) => {
      for (const signature of actual.getConstructSignatures())
        for (const [index, type] of given.entries())
          if (index < signature.parameters.length || hasRestParameter(signature))
            for (const member of membersOf(type))
              flow.passFor(member, signature.getTypeParameterAtPosition(index), call);
    });
}

function readsItsThis({ declaration }: ts.Signature): boolean {
  return declaration !== undefined && !ts.isClassLike(declaration.parent) && thisExpressionsOf(declaration).length > 0;
}

/** The code that runs cannot be read, so it may do anything with what it is given, and give anything back. */
function scanUnreadable(call: Call, signature: ts.Signature | undefined, scan: FileScan): void {
  const { flow, typeOf, file } = scan;
  for (const argument of call.arguments ?? [])
    flow.lose(
      typeOf(ts.isSpreadElement(argument) ? argument.expression : argument),
      "Code that cannot be followed gets hold of it",
      argument,
      "passed-as-value",
    );
  const claim = signature && claimOf(signature);
  if (claim) flow.doubt(claim, call);
  // An emitter runs its listeners with itself as `this`.
  const receiver = receiverOf(call);
  if (receiver && call.arguments?.some((argument) => callSignaturesOf(typeOf(argument)).some(readsItsThis)))
    flow.lose(typeOf(receiver), "A callback may get it as `this`", call);
  if (receiver && isUntyped(typeOf(call.expression)))
    flow.escapes.add(typeOf(receiver), "own", {
      reason: "reached-indirectly",
      what: "A function without a type gets it as `this`",
      where: call,
    });
  // A call that the compiler forbids, as of a private constructor, has no signature and happens all the same.
  for (const each of signature?.declaration ? [] : signaturesReachedBy(call, typeOf(call.expression)))
    for (const parameter of parameterTypesOf(each, file.checker)) flow.doubt(parameter, call);
  const isMadeHere =
    ts.isNewExpression(call) && instancesOf(typeOf(call.expression)) && !scan.origins.isForeign(typeOf(call));
  if (isMadeHere || call.expression.kind === ts.SyntaxKind.SuperKeyword) return;
  for (const type of [
    typeOf(call),
    ...((signature && file.checker.getTypeArgumentsForResolvedSignature(signature)) ?? []),
  ])
    if (scan.isTyped) flow.doubt(type, call);
}

function scanArguments(call: Call, signature: ts.Signature, scan: FileScan): void {
  const {
    flow,
    typeOf,
    file: { checker },
  } = scan;
  const values = call.arguments ?? [];
  const spread = values.findIndex(ts.isSpreadElement);
  for (const [index, argument] of values.entries()) {
    // As in `filter(Boolean)`. `Object.freeze` would hand the value on.
    const onlyLooksAtEach = isOnlooker(argument, scan) && !argument.getText().startsWith("Object.");
    if (onlyLooksAtEach && scan.origins.isCollection(signature.declaration?.parent)) continue;
    const isTaken = index < signature.parameters.length || hasRestParameter(signature);
    if (spread === -1 || index < spread)
      pass(typeOf(argument), isTaken ? signature.getTypeParameterAtPosition(index) : undefined, argument, scan);
    // From a spread on, a value may land in any of the remaining parameters.
    else
      for (let at = spread; at < Math.max(widthOf(signature), spread + 1); at++)
        pass(typeOf(argument), signature.getTypeParameterAtPosition(at), argument, scan);
  }
  scanFilling(call, signature, scan);
  const receiver = receiverOf(call);
  // The third argument of a collection's callback is the collection, which may be of a subclass.
  const isSubclass =
    receiver && scan.origins.isCollection(signature.declaration?.parent) && staticsOf(typeOf(receiver));
  if (isSubclass && values.some((value) => callSignaturesOf(typeOf(value)).some((callback) => widthOf(callback) > 2)))
    flow.lose(typeOf(receiver), "A callback gets hold of it", call);
  if (signature.thisParameter && receiver)
    pass(typeOf(receiver), checker.getTypeOfSymbol(signature.thisParameter), call, scan);
  const { declaration } = signature;
  if (!declaration || ts.isJSDocSignature(declaration) || !scan.origins.isSource(declaration)) return;
  // What a higher-order function returns can be generic in the parameters of the function that it was given.
  const parameters =
    checker.getSignatureFromDeclaration(declaration)?.typeParameters ??
    callSignaturesOf(typeOf(call.expression)).find((each) => each.declaration === declaration)?.typeParameters ??
    [];
  const given = parameters.length > 0 ? checker.getTypeArgumentsForResolvedSignature(signature) : [];
  for (const [index, parameter] of parameters.entries()) if (given?.[index]) flow.flow(given[index], parameter, call);
}

/** The built-ins whose result gets its values in another way than their signatures show. */
function scanBuiltInResult(call: Call, declaration: ts.Node | undefined, { origins, flow, typeOf }: FileScan): void {
  if (!declaration || origins.of(declaration) !== "built-in") return;
  const holder = (declaration.parent as ts.NamedDeclaration).name?.getText();
  const name = (declaration as ts.NamedDeclaration).name?.getText() ?? "new";
  const [first] = call.arguments ?? [];
  if (holder === "ObjectConstructor" && /^(freeze|seal)$/.test(name) && first)
    flow.flow(typeOf(first), typeOf(call), call);
  // Whoever gets hold of `resolve` supplies the value.
  if (holder === "PromiseConstructor" && /^(new|withResolvers)$/.test(name)) flow.doubt(typeOf(call), call);
}

/** A library's method, once bound, can fill its object unseen. */
function bindsOwnMethod(call: Call, { graph, typeOf }: FileScan): boolean {
  const method = keepsItsReceiver(call) && receiverOf(call);
  return method ? graph.own(callSignaturesOf(typeOf(method))).length > 0 : false;
}

/** The text of an `eval`, or the body of a `with`, can use whatever the file has in scope, unseen by the compiler. */
export function scanDynamicScope(node: Call | ts.WithStatement, { file, flow, typeOf }: FileScan): void {
  const { checker, source } = file;
  const names = checker
    .getSymbolsInScope(node, ts.SymbolFlags.Value | ts.SymbolFlags.Alias)
    .filter(({ declarations }) => declarations?.some((each) => each.getSourceFile() === source));
  const classes = ancestorsOf(node).filter(ts.isClassLike);
  const what = `It is in reach of \`${ts.isWithStatement(node) ? "with" : "eval"}\``;
  for (const type of [...names.map((name) => checker.getTypeOfSymbol(name)), ...classes.map(typeOf)])
    flow.lose(type, what, node, "dynamic-scope");
}

export function scanCall(call: Call, scan: FileScan): void {
  const {
    file: { checker },
    graph,
    origins,
    typeOf,
  } = scan;
  if (call.expression.kind === ts.SyntaxKind.ImportKeyword || (isRequireCall(call) && !scan.isTyped)) return;
  if (ts.isIdentifier(call.expression) && call.expression.text === "eval") scanDynamicScope(call, scan);
  const callee = typeOf(call.expression);
  const reached = call.expression.kind === ts.SyntaxKind.SuperKeyword ? [] : callSignaturesOf(callee);
  graph.link(reached, call);
  if (ts.isCallExpression(call)) for (const facts of graph.own(reached)) facts.calls.add(call);
  else graph.hold(reached, { reason: "constructor", what: "It is called with new", where: call });
  if (!scan.isTyped && !ts.isPropertyAccessExpression(call.expression) && !isEvident(call.expression, checker))
    graph.hold(reached, {
      reason: "reached-indirectly",
      what: "Without types, another function may be called",
      where: call,
    });

  if (ts.isNewExpression(call)) {
    bindTypeArguments(typeOf(call), call, scan);
    scanOtherConstructors(call, scan);
  }

  const signature = checker.getResolvedSignature(call);
  const declaration = signature?.declaration;
  scanBuiltInResult(call, declaration, scan);
  if (scanContainerCall(call, scan)) return;
  if (onlyLooks(call, declaration, scan) || bindsOwnMethod(call, scan)) return;
  const isReadable = (node: ts.Node | undefined): boolean =>
    node !== undefined && (origins.of(node) === "typed" || origins.isCollection(node.parent));
  if (!signature || !isReadable(declaration) || !reached.every((each) => isReadable(each.declaration)))
    return scanUnreadable(call, signature, scan);
  const alternatives = callee.getNonNullableType().isUnion() ? signaturesReachedBy(call, callee) : [];
  for (const each of [signature, ...alternatives]) scanArguments(call, each, scan);
  for (const each of alternatives) pass(each.getReturnType(), typeOf(call), call, scan);
}
