import type { Refusal } from "../../../src/0-model/reasons/index.js";
import { ts } from "../../../src/2-load/compiler/ts.js";
import { isUnresolved, isUnresolvedType } from "../../../src/3-analyse/semantics/unresolved.js";
import { canComplete } from "../../../src/3-analyse/syntax/jumps.js";
import { returnsIn, valueTypeOf } from "../endings.js";
import type { Candidate } from "../model.js";

/** Why the converted function could pass our type check, and fail once the missing types are there. */
export function doubtAbout({ declaration, file }: Candidate): Refusal | undefined {
  const { body, type } = declaration;
  if (!file.isChecked || !ts.isBlock(body)) return undefined;
  const values = returnsIn(declaration).flatMap(({ expression }) => expression ?? []);
  if (type) {
    const isOpen = canComplete(body) && values.length > 0;
    return isOpen && isUnresolvedType(valueTypeOf(declaration, file))
      ? { reason: "unresolved-types", message: "Whether it can end without a value depends on a missing type" }
      : undefined;
  }
  // `unwrap` cannot infer one value type from several kinds of success, so their union has to be written out.
  const successes = returnsIn(declaration).length + Number(canComplete(body));
  return successes > 1 && values.some((value) => isUnresolved(value, file.checker))
    ? { reason: "unresolved-types", message: "Its return type would have to be written out, and is missing" }
    : undefined;
}
