import type { Refusal } from "../../../src/0-model/reasons/index.js";
import { ts } from "../../../src/2-load/compiler/ts.js";
import { isWritten } from "../../../src/3-analyse/syntax/expressions.js";
import { contains } from "../../../src/3-analyse/syntax/tree.js";
import { uncapturableRead } from "../narrowing/narrowing.js";
import type { TrySite } from "../site.js";
import { namesIn } from "../tail.js";

/** The compiler's complaints about a value that may be missing, or of a wider type than is wanted. */
const tooWide = /^TS(2322|2339|2345|2349|2488|253[123]|272[123]|2769|1804[6-9]):/;
/** Those about a variable that seems never to have been assigned. */
const neverAssigned = /^TS(2454|2367|2678):|type 'never'/;

/** What no form could get round, going by the errors that the forms were turned down for. */
export function causeOf(site: TrySite, errors: readonly string[]): Refusal | undefined {
  const { block, owner, file } = site;
  const [, field] = /^TS2540: .*?'(.+?)'/.exec(errors.at(-1) ?? "") ?? [];
  if (field !== undefined && ts.isConstructorDeclaration(owner))
    return { reason: "readonly-field", message: `\`${field}\` must be set before the rest of the block runs` };
  const read = errors.some((error) => tooWide.test(error)) ? uncapturableRead(site) : undefined;
  if (read)
    return {
      reason: "lost-narrowing",
      message: `\`${read.getText()}\` may change between its test and the place where the block reads it`,
    };
  const assigned = namesIn([block]).filter(
    (name) => isWritten(name) && !contains(block, file.variables.of(name)?.declaration ?? name),
  );
  const complaints = errors.filter((error) => neverAssigned.test(error));
  const name = assigned.find(({ text }) => complaints.some((error) => error.includes(`'${text}'`))) ?? assigned[0];
  return name && complaints.length > 0
    ? { reason: "unseen-assignment", message: `The code below relies on what the block assigns to \`${name.text}\`` }
    : undefined;
}
