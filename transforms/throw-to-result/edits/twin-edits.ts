import { groupBy } from "../../../src/0-base/group-by.js";
import { ts } from "../../../src/2-load/compiler/ts.js";
import { referencesTo } from "../../../src/3-analyse/reach/references.js";
import { holderOf } from "../../../src/3-analyse/reach/typed/families.js";
import { calleeName, isAsync } from "../../../src/3-analyse/syntax/expressions.js";
import { rangeOf } from "../../../src/3-analyse/syntax/tree.js";
import { commentsIn, indentationAt, startsLine } from "../../../src/3-analyse/syntax/trivia.js";
import { keep, replace, type Code, type Edit } from "../../../src/4-plan/edits/code.js";
import { Printer } from "../../../src/4-plan/edits/printer.js";
import type { FileContext } from "../../../src/4-plan/transform.js";
import { calleeOf, declaringStatement, importBehind } from "../eligibility/twins.js";
import type { Call, Candidate, FunctionWithBody, Twin } from "../model.js";
import { printedValueType } from "./signature.js";

/** A name for each parameter: its own, or a free one where it is a pattern or would hide the callee. */
function parameterNames(
  { parameters }: FunctionWithBody,
  callee: string,
  preferred: (pattern: ts.BindingName) => string,
): string[] {
  const taken = [callee, ...parameters.map(({ name }) => name.getText())];
  return parameters.map(({ name }, index) => {
    if (ts.isIdentifier(name) && name.text !== callee) return name.text;
    const free = [preferred(name), `argument${index + 1}`].find((each) => !taken.includes(each)) ?? `_${index}`;
    taken.push(free);
    return free;
  });
}

/** The old function's parameters, and the arguments that hand them on. A pattern is taken apart only by the twin. */
function forwarding({ declaration }: Candidate, twin: Twin): { parameters: string[]; values: string[] } {
  const names = parameterNames(declaration, twin.name, (name) =>
    ts.isObjectBindingPattern(name) ? "options" : "items",
  );
  return {
    parameters: declaration.parameters.map((parameter, index) => {
      const { text } = parameter.getSourceFile();
      return (
        text.slice(parameter.getStart(), parameter.name.getStart()) +
        names[index] +
        text.slice(parameter.name.end, parameter.end)
      );
    }),
    values: declaration.parameters.map(({ dotDotDotToken }, index) => (dotDotDotToken ? "..." : "") + names[index]),
  };
}

/** The old function, after its name: the same signature, around a call of the twin. */
function wrapper(candidate: Candidate, twin: Twin, statement: ts.Node, printer: Printer): Code {
  const {
    declaration,
    file: { source, spell, style, isTypeScript },
  } = candidate;
  const { parameters, values } = forwarding(candidate, twin);
  const awaits = isAsync(declaration);
  const printed = isTypeScript ? printedValueType(candidate) : undefined;
  const returned = declaration.type?.getText() ?? (printed && (candidate.isAsync ? `Promise<${printed}>` : printed));
  const generics = declaration.typeParameters;
  const name = holderOf(declaration).name as ts.Node;
  // Between the name and the parameters stand `= async`, a variable's type and the type parameters.
  const opening = source.text.slice(name.end, declaration.parameters.pos).replace(/\(?$/, "(");
  const closing = `)${returned ? `: ${returned}` : ""}${ts.isArrowFunction(declaration) ? " =>" : ""} `;
  const oneLine = opening + parameters.join(", ") + closing;
  const isShort =
    parameters.length === 0 || printer.firstLineFits(`${source.text.slice(statement.getStart(), name.end)}${oneLine}{`);
  const comma = style.trailingComma && !declaration.parameters.at(-1)?.dotDotDotToken ? "," : "";
  const head = isShort
    ? oneLine
    : [
        opening,
        `\n${printer.margin}${style.indent}`,
        parameters.join(`,\n${printer.margin}${style.indent}`),
        comma,
        printer.newline,
        closing,
      ];
  const call = `${ts.isMethodDeclaration(declaration) ? "this." : ""}${twin.name}${generics ? `<${generics.map((each) => each.name.text).join(", ")}>` : ""}(${values.join(", ")})`;
  const value = awaits
    ? spell.unwrap(`await ${call}`, true)
    : candidate.isAsync
      ? [call, ".then(", spell.asFunction("unwrap"), ")"]
      : spell.unwrap(call, false);
  return [
    head,
    printer.block([printer.statement("return ", value)]),
    ts.isVariableStatement(statement) ? style.semicolon : "",
  ];
}

/** Ends the old function after its name, and starts the twin, which keeps the parameters and the body. */
export function twinEdit(candidate: Candidate, twin: Twin, isExported: boolean): Edit {
  const { declaration, file } = candidate;
  const { statement, name } = ts.isMethodDeclaration(declaration)
    ? { statement: declaration, name: declaration.name as ts.Identifier }
    : (declaringStatement(candidate) as { statement: ts.Statement; name: ts.Identifier });
  const printer = new Printer(file.source, file.style, indentationAt(file.source.text, statement.getStart()));
  const keywords = ts.isMethodDeclaration(declaration)
    ? (declaration.modifiers ?? []).map((modifier) => modifier.getText())
    : [
        ...(isExported ? ["export"] : []),
        ts.isVariableStatement(statement) ? "const" : isAsync(declaration) ? "async function" : "function",
      ];
  const end = (holderOf(declaration) as Partial<ts.VariableDeclaration>).initializer
    ? ((holderOf(declaration) as ts.VariableDeclaration).type ?? name).end
    : name.end;
  return {
    start: name.getStart(),
    end,
    code: [
      name.text,
      wrapper(candidate, twin, statement, printer),
      "\n",
      printer.newline,
      [...keywords, twin.name].join(" "),
    ],
  };
}

/** Points the calls at the twin, and imports it beside the old name, or in its place. */
export function redirections(calls: readonly Call[], twin: Twin): { file: FileContext; edit: Edit }[] {
  const byImport = groupBy(calls, importBehind);
  const imports = [
    ...groupBy(
      [...byImport].filter(([specifier]) => specifier),
      ([specifier]) => specifier?.getSourceFile(),
    ).values(),
  ].flatMap((own) =>
    own.map(([found, redirected], index) => {
      const [specifier, { file }] = [found as ts.ImportSpecifier, redirected[0] as Call];
      const { text } = file.source;
      const isStillUsed =
        index > 0 ||
        commentsIn(file.source, rangeOf(specifier)).length > 0 ||
        referencesTo(specifier.name, file).length > redirected.length;
      const separator = startsLine(text, specifier.getStart())
        ? `,\n${indentationAt(text, specifier.getStart())}`
        : ", ";
      return {
        file,
        edit: replace(
          specifier,
          index > 0 ? keep(specifier) : isStillUsed ? [keep(specifier), separator, twin.name] : twin.name,
        ),
      };
    }),
  );
  const renamed = calls.map((call) => {
    const callee = calleeOf(call);
    return { file: call.file, edit: replace(ts.isPropertyAccessExpression(callee) ? callee.name : callee, twin.name) };
  });
  return [...imports, ...renamed];
}

/** An arrow that throws as the function did, where that was given as a callback. */
export function callbackEdit(
  use: ts.Identifier,
  { declaration, isAsync: givesPromise }: Candidate,
  { spell }: FileContext,
): Edit {
  // A promise gives its callback one argument, and an array three.
  const given = /^(then|catch)$/.test(calleeName(use.parent as ts.CallExpression) ?? "") ? 1 : 3;
  const names = parameterNames(declaration, use.text, () => "item")
    .slice(0, given)
    .join(", ");
  const call = `${use.text}(${names})`;
  if (givesPromise && !isAsync(declaration))
    return replace(use, [`(${names}) => ${call}.then(`, spell.asFunction("unwrap"), ")"]);
  return replace(use, [
    givesPromise ? "async " : "",
    `(${names}) => `,
    spell.unwrap(givesPromise ? `await ${call}` : call, givesPromise),
  ]);
}
