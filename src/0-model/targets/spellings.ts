/** Spellings that several libraries share. */
export const resultType = { type: "{type Result}<$, $2>" };
export const okAndErr = { ok: "{ok}($)", err: "{err}($)" };
export const valueAndError = { value: "$.value", error: "$.error" };
export const byMethod = { isOk: "$.isOk()", isErr: "$.isErr()" };
export const byOkFlag = { isOk: "$.ok", isErr: "!$.ok" };
