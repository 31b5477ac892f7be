import { ts } from "../../src/2-load/compiler/ts.js";
import {
  assignmentIn,
  canStandForMember,
  isAnonymousDefinition,
  isAssignmentOperator,
  isCommaSequence,
  isUsingDeclaration,
} from "../../src/3-analyse/syntax/expressions.js";
import { countNamed, namesBoundBy, namesDeclaredBy } from "../../src/3-analyse/syntax/identifiers.js";
import { canComplete, isJump } from "../../src/3-analyse/syntax/jumps.js";
import { ownerOf, rangeOf } from "../../src/3-analyse/syntax/tree.js";
import { commentsIn, lineStart } from "../../src/3-analyse/syntax/trivia.js";
import { keep, readInPlace, type Code, type Edit } from "../../src/4-plan/edits/code.js";
import { needsAny } from "./catch-variable.js";
import { canWiden, type Choices, type TrySite } from "./site.js";
import { insideBraces } from "./thunk.js";

/** A lone `return value` or `target = value`, which can become one arm of a conditional. */
export interface Choice {
  target?: ts.Expression;
  value: ts.Expression;
}

export interface Handler {
  exits: boolean;
  /** It does nothing, though it may hold a comment that can stand without it. */
  isEmpty: boolean;
  block: Code;
  /** Its one statement, if that needs no braces below an `if`. */
  bare: Code | undefined;
  edits: Edit[];
  choice: Choice | undefined;
  /** Its statements without the braces, if they can stand among the surrounding ones. */
  inline(): Code[] | undefined;
}

export function asChoice(statements: readonly ts.Statement[]): Choice | undefined {
  const [statement, second] = statements;
  if (!statement || second) return undefined;
  const assignment = assignmentIn(statement);
  const value = ts.isReturnStatement(statement) ? statement.expression : assignment?.right;
  if (!value || value.getText().includes("\n")) return undefined;
  const bindsLoosely =
    isCommaSequence(value) ||
    isAnonymousDefinition(value) ||
    ts.isConditionalExpression(value) ||
    ts.isYieldExpression(value) ||
    (ts.isBinaryExpression(value) && isAssignmentOperator(value.operatorToken.kind));
  return bindsLoosely ? undefined : { target: assignment?.left, value };
}

/** The uses of the catch variable if it needs no declaration: none, or one that can read the Result itself. */
function usesToInline(site: TrySite, choices: Choices): ts.Identifier[] | undefined {
  const name = site.statement.catchClause.variableDeclaration?.name;
  if (!name) return [];
  const variable = site.file.variables.of(name);
  if (!variable) return undefined;
  const [use, second] = variable.references;
  if (!use) return [];
  const isPlainRead = variable.writes.length === 0 && canStandForMember(use);
  return !second && isPlainRead && ownerOf(use) === site.owner && !needsAny(name, site, choices) ? [use] : undefined;
}

export function handlerChoice(site: TrySite, choices: Choices): Choice | undefined {
  const hasComments = commentsIn(site.file.source, rangeOf(site.handler)).length > 0;
  return !hasComments && usesToInline(site, choices) ? asChoice(site.handler.statements) : undefined;
}

function declareError(name: ts.BindingName, result: string, site: TrySite, choices: Choices): Code[] {
  const { printer, file } = site;
  const keyword = namesBoundBy(name).some((part) => file.variables.of(part)?.writes.length) ? "let " : "const ";
  const error = file.spell.error(result);
  if (needsAny(name, site, choices)) {
    const type = (name.parent as ts.VariableDeclaration).type ? "any" : file.spell.uncheckedType();
    if (file.isTypeScript) return [printer.statement(keyword, keep(name), ": ", type, " = ", error)];
    return ["/** @type {any} */", printer.statement(keyword, keep(name), " = ", error)];
  }
  const isNamesake = name.getText() === file.spell.errorProperty;
  return [
    printer.statement(keyword, isNamesake ? [printer.braces([keep(name)]), " = ", result] : [keep(name), " = ", error]),
  ];
}

function stillFits(use: ts.Identifier, error: Code, { printer, file: { source, style } }: TrySite): boolean {
  const end = source.text.indexOf("\n", use.end);
  const length = (end === -1 ? source.text.length : end) - lineStart(source.text, use.getStart());
  return length > style.width || length + printer.text(error).length - use.text.length <= style.width;
}

function bareStatement({ handler, statement, printer, file, isFollowedClosely }: TrySite): Code | undefined {
  const [only, second] = handler.statements;
  if (!only || second || isFollowedClosely || printer.style.alwaysBraces) return undefined;
  const isSimple = ts.isExpressionStatement(only) || ts.isThrowStatement(only) || isJump(only);
  const hasComments = commentsIn(file.source, rangeOf(statement.catchClause)).length > 0;
  return isSimple && !hasComments && only.getText().endsWith(printer.style.semicolon) ? keep(only) : undefined;
}

/** Such a comment makes sense only between braces. */
function callsItselfEmpty(handler: ts.Block): boolean {
  return /^\W*((intentionally|deliberately|left) )*(empty|blank)( on purpose)?\W*$/i.test(handler.getText());
}

export function describeHandler(result: string, site: TrySite, choices: Choices): Handler {
  const { handler, printer, file, statement } = site;
  const name = statement.catchClause.variableDeclaration?.name;
  const error = file.spell.error(result);
  const choice = handlerChoice(site, choices);
  const uses = usesToInline(site, choices);
  const inlined = choice || uses?.every((use) => stillFits(use, error, site)) ? uses : undefined;
  const binding = name && !inlined ? declareError(name, result, site, choices) : [];
  // A default in the pattern cannot see what the handler declares, and must go on not seeing it.
  const keepsOwnScope = name && namesDeclaredBy(handler.statements).some(({ text }) => countNamed(text, name) > 0);
  const body = keepsOwnScope ? keep(handler) : printer.moved(insideBraces(handler));
  const statements = [...binding, ...(body ? [body] : [])];
  const isPlain = (node: ts.Statement): boolean =>
    !ts.isFunctionDeclaration(node) && !(ts.isVariableStatement(node) && isUsingDeclaration(node.declarationList));
  const declared = [...(name && !inlined ? namesBoundBy(name) : []), ...namesDeclaredBy(handler.statements)];
  return {
    exits: !canComplete(handler),
    isEmpty: binding.length + handler.statements.length === 0 && !callsItselfEmpty(handler),
    block: binding.length === 0 ? keep(handler) : printer.block(statements),
    bare: binding.length === 0 ? bareStatement(site) : undefined,
    edits: (inlined ?? []).map((use) => readInPlace(use, error)),
    choice,
    inline() {
      const canStand = !site.isFollowedClosely && !keepsOwnScope && handler.statements.every(isPlain);
      return canStand && declared.every(({ text }) => canWiden(text, statement.catchClause, site))
        ? statements
        : undefined;
    },
  };
}
