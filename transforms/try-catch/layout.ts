import { ts } from "../../src/2-load/compiler/ts.js";
import { joined, keep, type Code, type Edit } from "../../src/4-plan/edits/code.js";
import type { Handler } from "./handler.js";
import type { TrySite } from "./site.js";
import type { Delivery, Success, Thunk } from "./split.js";
import { guardedStatement } from "./thunk.js";
import type { StagedAttempt } from "./stages/write-stages.js";

export interface Parts {
  site: TrySite;
  result: string;
  thunk: Thunk;
  success: Success;
  handler: Handler;
  /** The edits inside the kept code, which count towards the width of a line. */
  edits: readonly Edit[];
  /** Set where the block is guarded in stages, and the thunk is only the last of them. */
  staged?: StagedAttempt;
}

export interface Layout {
  statements: Code[];
  /** Whether they declare anything, and so need a block around them. */
  declares: boolean;
}

/** `} else` follows the way that the file wrote `} catch`. */
function elseKeyword({ block, statement, printer, file }: TrySite): string {
  const gap = file.source.text.slice(block.end, statement.catchClause.getStart());
  return /^\s*\n\s*$/.test(gap) ? `${printer.newline}else ` : " else ";
}

/** The delivery, if the handler does nothing but deliver another value to the same place. */
function sharedDelivery({
  success: { delivery },
  handler: { choice },
  site,
}: Parts): [Delivery, ts.Expression] | undefined {
  if (!delivery || !choice || delivery.target?.getText() !== choice.target?.getText()) return undefined;
  const [own, other] = [delivery.target, choice.target].map((target) => target && site.file.variables.of(target));
  return own === other ? [delivery, choice.value] : undefined;
}

function returnsBoolean({ owner, file: { checker } }: TrySite): boolean {
  const returned = ts.isFunctionLike(owner) && checker.getSignatureFromDeclaration(owner)?.getReturnType();
  return !!returned && checker.getAwaitedType(returned) === checker.getBooleanType();
}

function asConditional(parts: Parts): Code | undefined {
  const { site, result, edits } = parts;
  const { printer, file } = site;
  const shared = sharedDelivery(parts);
  if (!shared) return undefined;
  const [{ prefix, value, target }, fallback] = shared;
  const test = file.spell.isOk(result);
  const isConjunction =
    !target &&
    fallback.kind === ts.SyntaxKind.FalseKeyword &&
    /^[\w$.]+$/.test(printer.text(value)) &&
    file.spell.outcome(true) !== undefined &&
    returnsBoolean(site);
  if (isConjunction) return printer.statement(prefix, test, " && ", value);
  const oneLine = printer.statement(prefix, test, " ? ", value, " : ", keep(fallback));
  if (
    printer.fits(
      oneLine,
      edits.filter(({ start }) => start >= fallback.pos),
    )
  )
    return oneLine;
  return (
    target && printer.statement(prefix, test, printer.indented(["? ", value]), printer.indented([": ", keep(fallback)]))
  );
}

/** `return true` against `return false` is the test itself. */
function asBoolean(parts: Parts): Code | undefined {
  const { site, thunk, edits } = parts;
  const shared = sharedDelivery(parts);
  const values = shared && [site.printer.text(shared[0].value), shared[1].getText()];
  const outcome = site.file.spell.outcome(values?.[0] === "true");
  if (!shared || !outcome || values?.toSorted().join() !== "false,true") return undefined;
  return guardedStatement(thunk, site, edits, (call) => [
    shared[0].prefix,
    outcome(site.isAsync ? ["(", call, ")"] : call),
  ]);
}

function branches({ site, result, success, handler, edits }: Parts): Code[] {
  const { printer, file } = site;
  const [isOk, isErr] = [file.spell.isOk(result), file.spell.isErr(result)];
  const braced = ["if (", isErr, ") ", handler.block];
  const bare = handler.bare && ["if (", isErr, ") ", handler.bare];
  const handlerEdits = edits.filter(({ start }) => start >= site.handler.pos);
  const onFailure = bare && printer.fits(bare, handlerEdits) ? bare : braced;
  const onSuccess = [
    ...success.jumps.map(({ test, statement }) => printer.when(test, [statement])),
    ...success.statements,
  ];
  const [jump] = success.jumps;

  if (onSuccess.length === 0) return [onFailure];
  if (success.comesFirst) return [printer.when(isOk, onSuccess), onFailure];
  if (handler.exits && !success.needsBlock) return [onFailure, ...onSuccess];
  // The comment of an empty handler says why only success is tested.
  const remark = handler.isEmpty ? (handler.inline() ?? []) : [];
  if (handler.isEmpty && jump && onSuccess.length === 1) {
    return [...remark, printer.when([isOk, " && ", jump.test], [jump.statement])];
  }
  const guarded = success.needsBlock ? ["if (", isOk, ") ", printer.block(onSuccess)] : printer.when(isOk, onSuccess);
  const inline = success.exits ? handler.inline() : undefined;
  if (inline) return [guarded, ...inline];
  if (handler.isEmpty) return [...remark, guarded];
  if (success.exits && !handler.exits) return [[braced, elseKeyword(site), printer.block(onSuccess)]];
  if (success.statements.length > 0)
    return [["if (", isOk, ") ", printer.block(onSuccess), elseKeyword(site), handler.block]];
  const chain = success.jumps.map(({ test, statement }) => ["if (", test, ") ", printer.block([statement])]);
  return [joined([braced, ...chain], elseKeyword(site))];
}

/** Arranges the call, the handler and what follows success, with as little nesting as they allow. */
export function layOut(parts: Parts): Layout {
  const { site, result, thunk, success, handler, edits, staged } = parts;
  const isIgnored = handler.isEmpty && success.jumps.length + success.statements.length === 0;
  if (staged) {
    const conditional = isIgnored ? undefined : asConditional(parts);
    const rest = isIgnored ? [] : conditional ? [conditional] : branches(parts);
    return { statements: [...staged(isIgnored ? undefined : result), ...rest], declares: true };
  }
  if (isIgnored) {
    const ignored = guardedStatement(thunk, site, edits, (call) =>
      site.isAsync ? ["void (", call, ")"] : ["void ", call],
    );
    return { statements: [ignored], declares: false };
  }
  const boolean = asBoolean(parts);
  if (boolean) return { statements: [boolean], declares: false };
  const conditional = asConditional(parts);
  const attempt = guardedStatement(thunk, site, edits, (call) => ["const ", result, " = ", call]);
  return { statements: [attempt, ...(conditional ? [conditional] : branches(parts))], declares: true };
}
