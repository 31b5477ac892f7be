import { isKnownTo, mayInferWider } from "../../../src/2-load/compiler/older-compilers.js";
import { ts } from "../../../src/2-load/compiler/ts.js";
import { isPromiseLike } from "../../../src/3-analyse/semantics/thenables.js";
import { isUnresolvedType } from "../../../src/3-analyse/semantics/unresolved.js";
import { commentsIn, indentationAt, lineStart } from "../../../src/3-analyse/syntax/trivia.js";
import { lineDirectivesAt } from "../../../src/4-plan/comments/directives.js";
import { joined, keep, keepRange, replace, type Code, type Edit } from "../../../src/4-plan/edits/code.js";
import { Printer } from "../../../src/4-plan/edits/printer.js";
import { valueTypeOf } from "../endings.js";
import { hasRelatives, type Candidate, type Group } from "../model.js";

const longestPrintedType = 70;

function closingParenthesis({ declaration }: Candidate): ts.Node | undefined {
  return declaration.getChildren().find(({ kind }) => kind === ts.SyntaxKind.CloseParenToken);
}

/** The inferred type of the value, if it is short and every name in it is in scope. */
export function printedValueType(candidate: Candidate): string | undefined {
  const { declaration, file } = candidate;
  const own = valueTypeOf(declaration, file);
  const type = candidate.isAsync ? (file.checker.getAwaitedType(own) ?? own) : own;
  const { checker, version } = file;
  if (isUnresolvedType(type) || mayInferWider(version, declaration.body.getText())) return undefined;
  const text = checker.typeToString(type, declaration, ts.TypeFormatFlags.NoTruncation).replace(/; \}/g, " }");
  if (text.length > longestPrintedType || !isKnownTo(version, text) || /\b(any|typeof|import|unique)\b/.test(text))
    return undefined;
  const names = text.replace(/"[^"]*"/g, "").match(/(?<![.\w])[A-Z]\w*(?!\w*\??:)/g) ?? [];
  const isInScope = (name: string): boolean =>
    checker.resolveName(name, declaration.parent, ts.SymbolFlags.Type | ts.SymbolFlags.Namespace, false) !==
      undefined ||
    (declaration.typeParameters?.some((parameter) => parameter.name.text === name) ?? false);
  return names.every(isInScope)
    ? file.style.quote === "'" && !text.includes("'")
      ? text.replaceAll('"', "'")
      : text
    : undefined;
}

/** Whether a call makes `Promise<T>` a promise of a promise. That flattens; a promise inside a Result would not. */
function isGivenPromise({ calls }: Group): boolean {
  return calls.some(({ node, file: { checker } }) => {
    const type = checker.getTypeAtLocation(node);
    return (
      type.getSymbol()?.name === "Promise" && checker.getTypeArguments(type as ts.TypeReference).some(isPromiseLike)
    );
  });
}

/** The `T` of `Promise<T>`. */
export function promisedBy(type: ts.TypeNode): ts.TypeNode | undefined {
  return ts.isTypeReferenceNode(type) && type.typeName.getText() === "Promise" ? type.typeArguments?.[0] : undefined;
}

/** Wraps the return type that is written in a Result. */
export function writtenTypeEdit(type: ts.TypeNode, group: Group, result: (value: Code) => Code): Edit {
  const isAsync = group.members[0]?.isAsync;
  const promised = isAsync ? promisedBy(type) : undefined;
  if (promised)
    return replace(promised, result(isGivenPromise(group) ? ["Awaited<", keep(promised), ">"] : keep(promised)));
  return replace(type, isAsync ? ["Promise<", result(["Awaited<", keep(type), ">"]), ">"] : result(keep(type)));
}

/** A thunk, and a function that takes its type from the place that it is given to, read better without one. */
function wantsAnnotation({ declaration, file, guard, group, hasPlainSignature }: Candidate): boolean {
  if (guard) return hasPlainSignature;
  const value = ts.isObjectLiteralExpression(declaration.parent) ? declaration.parent : declaration;
  const isTypedByPlace =
    hasRelatives(group) && ts.isExpression(value) && file.checker.getContextualType(value) !== undefined;
  return !hasPlainSignature && !isTypedByPlace;
}

/** The edit that makes the function's return type a Result. Undefined where the compiler is left to infer it. */
export function returnTypeEdit(candidate: Candidate, result: (value: Code) => Code): Edit | undefined {
  const { declaration, file, isAsync, group } = candidate;
  if (declaration.type) return writtenTypeEdit(declaration.type, group, result);
  const position = closingParenthesis(candidate)?.end;
  const printed = file.isTypeScript && wantsAnnotation(candidate) ? printedValueType(candidate) : undefined;
  if (position === undefined || printed === undefined) return undefined;
  return {
    start: position,
    end: position,
    code: [": ", isAsync ? ["Promise<", result(printed), ">"] : result(printed)],
  };
}

/** The name, parameters and return type on one line, given the text that a range of the file has or will have. */
export function signatureText(candidate: Candidate, textOf: (start: number, end: number) => string): string {
  const { declaration, name } = candidate;
  const end = declaration.type?.end ?? closingParenthesis(candidate)?.end ?? declaration.parameters.end;
  const start =
    (declaration.typeParameters ?? declaration.parameters).pos - Number(closingParenthesis(candidate) !== undefined);
  return `${name || "default"}${textOf(start, end)}`.replace(/\s+/g, " ").replace(/\( /g, "(").replace(/,? \)/g, ")");
}

/** Gives the parameters lines of their own, when the new return type makes a one-line signature too long. */
export function wrapParameters(candidate: Candidate, returnType: Edit): Edit[] {
  const { declaration, file } = candidate;
  const { source, style } = file;
  const { parameters, body } = declaration;
  const close = closingParenthesis(candidate);
  const start = lineStart(source.text, declaration.getStart());
  const printer = new Printer(source, style, indentationAt(source.text, start));
  const head = { start: start + printer.margin.length, end: body.getStart() + 1 };
  if (!close || parameters.length === 0 || commentsIn(source, head).length > 0) return [];
  // A comment that excuses the line would have to be repeated on each.
  if (lineDirectivesAt(source, parameters.pos).length > 0) return [];
  if (!printer.fits(keepRange(head)) || printer.fits(keepRange(head), [returnType])) return [];
  const comma = style.trailingComma && !parameters.at(-1)?.dotDotDotToken ? "," : "";
  const list = joined(parameters.map(keep), `,${printer.newline}`);
  return [{ start: parameters.pos, end: close.getStart(), code: [printer.indented([list, comma]), printer.newline] }];
}
