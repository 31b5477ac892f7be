import { frameworks } from "../../../src/0-frameworks/index.js";
import type { Refusal } from "../../../src/0-model/reasons/index.js";
import { ts } from "../../../src/2-load/compiler/ts.js";
import { holderOf } from "../../../src/3-analyse/reach/typed/families.js";
import { isResultType } from "../../../src/3-analyse/results/result-types.js";
import { isSerialisedAnywhere } from "../../../src/3-analyse/semantics/serialised.js";
import { cleanupAround } from "../../../src/3-analyse/semantics/unwinding.js";
import { isHoistedAboveImports, isHookCall, isHookName } from "../../../src/3-analyse/syntax/closure-hazards.js";
import { isGenerator } from "../../../src/3-analyse/syntax/expressions.js";
import { identifiersNamed } from "../../../src/3-analyse/syntax/identifiers.js";
import { findInOwnCode } from "../../../src/3-analyse/syntax/tree.js";
import type { FileContext } from "../../../src/4-plan/transform.js";
import { endingOf, returnsIn, returnsSharedPromisePastCleanup, valueTypeOf } from "../endings.js";
import type { Candidate, FunctionWithBody } from "../model.js";

export function nameOf(declaration: ts.SignatureDeclaration): string {
  if (ts.isConstructorDeclaration(declaration)) return "constructor";
  return (holderOf(declaration).name ?? ts.getNameOfDeclaration(declaration))?.getText() ?? "";
}

function isDecorated(holder: ts.NamedDeclaration, { parameters }: FunctionWithBody): boolean {
  return [holder, ...parameters].some((node) => ts.canHaveDecorators(node) && ts.getDecorators(node));
}

function isOverloaded(holder: ts.NamedDeclaration, { checker }: FileContext): boolean {
  const declarations = (holder.name && checker.getSymbolAtLocation(holder.name)?.declarations) ?? [];
  const hasDocumentedOverloads = holder.getSourceFile().text.slice(holder.pos, holder.getStart()).includes("@overload");
  return (
    hasDocumentedOverloads ||
    declarations.filter((node) => ts.isFunctionLike(node) || ts.isVariableDeclaration(node)).length > 1
  );
}

function isReactFunction({ declaration, name }: Candidate): boolean {
  const isJsx = (node: ts.Node): boolean => ts.isJsxOpeningLikeElement(node) || ts.isJsxFragment(node);
  const isFree = !ts.isClassLike(holderOf(declaration).parent);
  return (
    (isFree && isHookName(name)) ||
    findInOwnCode(declaration.body, (node) => isHookCall(node) || (/^[A-Z]/.test(name) && isJsx(node))).length > 0
  );
}

/** A Result of any library or of the project's own. Where its types are missing, the annotation's name has to do. */
function returnsResult({ declaration, file }: Candidate): boolean {
  const type = valueTypeOf(declaration, file);
  if (!(type.flags & ts.TypeFlags.Any)) return isResultType(type, file.checker);
  return /^(Promise<)?(\w+\.)?(Result(Async)?|\w*Either|Effect)</.test(declaration.type?.getText() ?? "");
}

/** What rules the function out by its own form, whoever calls it. */
export function refusalByShape(candidate: Candidate, hasRelatives = false): Refusal | undefined {
  const { declaration, file, name } = candidate;
  const holder = holderOf(declaration);
  if (ts.isConstructorDeclaration(declaration)) return { reason: "constructor" };
  if (ts.isAccessor(declaration)) return { reason: "accessor" };
  if (isGenerator(declaration)) return { reason: "generator" };
  const returnType = declaration.type ?? ts.getJSDocReturnType(declaration);
  if (returnType && ts.isTypePredicateNode(returnType)) return { reason: "assertion" };

  if (
    returnType?.kind === ts.SyntaxKind.NeverKeyword ||
    (!hasRelatives &&
      endingOf(declaration, file) === "closed" &&
      returnsIn(declaration).length === 0 &&
      ts.isBlock(declaration.body))
  ) {
    return { reason: "never-returns" };
  }
  if (isOverloaded(holder, file)) return { reason: "overloaded" };
  if (isDecorated(holder, declaration)) return { reason: "decorated" };
  if (isReactFunction(candidate)) return { reason: "react-function" };
  if (ts.isClassElement(holder) || ts.isObjectLiteralElement(holder)) {
    const protocol = frameworks.find(({ calledMethods }) => calledMethods?.test(name));
    if (protocol) return { reason: "protocol-method", message: `\`${name}\` is called by ${protocol.name}` };
    if (holder.name && ts.isComputedPropertyName(holder.name))
      return { reason: "protocol-method", message: `Its name is computed: ${name}` };
  }
  if (identifiersNamed("eval", file.source).some(({ parent }) => ts.isCallExpression(parent)))
    return { reason: "dynamic-scope" };
  if (isSerialisedAnywhere(declaration, file) || isHoistedAboveImports(declaration))
    return { reason: "serialised-function" };
  if (returnsResult(candidate)) return { reason: "returns-result" };
  return refusalByBody(candidate);
}

/** What rules out turning the function's ways out into Results. */
export function refusalByBody({ declaration, file, throws }: Candidate): Refusal | undefined {
  if (throws.some((statement) => cleanupAround(statement, file))) return { reason: "cleanup-on-throw" };
  if (returnsSharedPromisePastCleanup(declaration, file)) return { reason: "promise-past-finally" };
  return endingOf(declaration, file) === "open-switch" ? { reason: "open-switch" } : undefined;
}
