import type { Refusal } from "../../src/0-model/reasons/index.js";
import { ts } from "../../src/2-load/compiler/ts.js";
import { hasModuleSyntax } from "../../src/3-analyse/modules/module-form.js";
import { setsAsyncContext } from "../../src/3-analyse/pauses/effects.js";
import { isResultGuard } from "../../src/3-analyse/results/helpers.js";
import { mayHaveProperties } from "../../src/3-analyse/semantics/error-values.js";
import { callsHook } from "../../src/3-analyse/semantics/hooks.js";
import { isSerialisedAnywhere } from "../../src/3-analyse/semantics/serialised.js";
import { mayBeThenable } from "../../src/3-analyse/semantics/thenables.js";
import { hasDynamicScope, isHoistedAboveImports } from "../../src/3-analyse/syntax/closure-hazards.js";
import { specialSyntaxIn } from "../../src/3-analyse/syntax/component-syntax.js";
import { assignmentIn, isAsync, isGenerator, isWritten } from "../../src/3-analyse/syntax/expressions.js";
import { countNamed, isVar, namesBoundBy } from "../../src/3-analyse/syntax/identifiers.js";
import { needsNode, optionalLoadsIn, unknownDirectiveOver } from "../../src/3-analyse/syntax/other-tools.js";
import { ancestorsOf, findInOwnCode } from "../../src/3-analyse/syntax/tree.js";
import type { FileContext } from "../../src/4-plan/transform.js";
import type { TrySite } from "./site.js";

function varsIn(block: ts.Block): ts.Identifier[] {
  return findInOwnCode(block, ts.isVariableDeclarationList)
    .filter(isVar)
    .flatMap((list) => list.declarations.flatMap(({ name }) => namesBoundBy(name)));
}

function escapingDeclaration({ block, handler, owner, statement, file }: TrySite): ts.Identifier | undefined {
  // The compiler counts CommonJS files as modules too, but Node runs them in sloppy mode.
  const isStrict = file.isTypeScript ? ts.isExternalModule(file.source) : hasModuleSyntax(file.source);
  const functions = isStrict ? [] : findInOwnCode(block, ts.isFunctionDeclaration);
  // In a loop, a var also carries its value from one pass to the next.
  const isInLoop = ancestorsOf(statement, owner).some((node) => ts.isIterationStatement(node, false));
  const escaping = [...varsIn(block), ...functions.flatMap(({ name }) => name ?? [])].find(
    ({ text }) => isInLoop || countNamed(text, owner) > countNamed(text, block),
  );
  const binding = statement.catchClause.variableDeclaration?.name;
  const caught = binding ? namesBoundBy(binding).map(({ text }) => text) : [];
  return escaping ?? varsIn(handler).find(({ text }) => caught.includes(text));
}

function returnAwaitsSilently({ owner, jumps, file }: TrySite): boolean {
  return (
    isGenerator(owner) &&
    isAsync(owner) &&
    jumps.some((jump) => ts.isReturnStatement(jump) && jump.expression && mayBeThenable(jump.expression, file))
  );
}

/** Whether a value that can leave the thunk visibly looks like one of the target's failures. */
function givesFailureLookAlike({ block, jumps, file: { spell, checker, variables } }: TrySite): boolean {
  const { failureProperties } = spell.target;
  if (!failureProperties) return false;
  const stored = block.statements.flatMap((node) =>
    ts.isVariableStatement(node)
      ? node.declarationList.declarations.flatMap(({ initializer }) => initializer ?? [])
      : (assignmentIn(node)?.right ?? []),
  );
  const returned = jumps.flatMap((jump) => (ts.isReturnStatement(jump) && jump.expression) || []);
  const written = findInOwnCode(block, ts.isIdentifier).filter(isWritten);
  const assigned = [...new Set(written.map((name) => variables.of(name)))].flatMap(
    (variable) => variable?.references ?? [],
  );
  return [...stored, ...assigned, ...returned].some((value) =>
    mayHaveProperties(checker.getTypeAtLocation(value), failureProperties, checker),
  );
}

function isSuperCall(node: ts.Node): boolean {
  return ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.SuperKeyword;
}

/** Code that runs where the file's imports are not, or that an unknown compiler takes, cannot call the runtime. */
export function runsAwayFromImports(node: ts.Node, file: FileContext): Refusal | undefined {
  if (isHoistedAboveImports(node))
    return { reason: "serialised-function", message: "The test runner moves this function above the file's imports" };
  if (isSerialisedAnywhere(node, file)) return { reason: "serialised-function" };
  const directive = unknownDirectiveOver(node)?.text;
  return directive === undefined
    ? undefined
    : { reason: "compiled-function", message: `The directive "${directive}" hands this code to a compiler` };
}

/** A bundler finds a source file of the project, and a package that cannot be left out of an installation. */
function isAlwaysThere({ arguments: [specifier] }: ts.CallExpression, file: FileContext): boolean {
  if (!specifier || !ts.isStringLiteralLike(specifier)) return false;
  const lists = (field: string): boolean => Object.hasOwn(Object(file.manifest[field]) as object, specifier.text);
  if (specifier.text.startsWith("node:")) return needsNode(file.source);
  if (!specifier.text.startsWith(".")) return lists("dependencies") && !lists("optionalDependencies");
  const target = file.checker.getSymbolAtLocation(specifier)?.valueDeclaration;
  return target !== undefined && ts.isSourceFile(target) && file.isSelected(target.fileName);
}

/** What makes it wrong to run the try block inside a closure, if anything does. */
export function obstacleIn(site: TrySite): Refusal | undefined {
  const { block, statement } = site;
  const special = specialSyntaxIn(statement);
  if (special) return { reason: "component-syntax", message: special };
  if (isResultGuard(statement, site.file.checker)) return { reason: "result-helper" };
  if (findInOwnCode(block, ts.isYieldExpression).length > 0) return { reason: "yields" };
  if (returnAwaitsSilently(site)) return { reason: "async-generator-return" };
  if (findInOwnCode(block, isSuperCall).length > 0) return { reason: "calls-super" };
  const escaping = escapingDeclaration(site);
  if (escaping) return { reason: "hoisted-declaration", message: `\`${escaping.text}\` outlives its block` };
  if (givesFailureLookAlike(site)) return { reason: "target-cannot-hold" };
  if (site.isAsync && setsAsyncContext(block, site.file)) return { reason: "async-context" };
  if (hasDynamicScope(statement)) return { reason: "dynamic-scope" };
  const [hook] = findInOwnCode(block, ts.isCallExpression).filter((call) => callsHook(call, site.file));
  if (hook) return { reason: "react-hook", message: `The try block calls \`${hook.expression.getText()}\`` };
  const load = optionalLoadsIn(block).find((call) => !isAlwaysThere(call, site.file));
  if (load) return { reason: "optional-import", message: `A bundler takes \`${load.getText()}\` to be optional here` };
  return runsAwayFromImports(statement, site.file);
}
