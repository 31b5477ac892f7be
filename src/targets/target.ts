/**
 * How one Result library spells things. In a template, `$` is the operand and `{name}` is imported from the runtime.
 */
export interface Target {
  name: string;
  summary: string;
  tryCatch: string;
  tryCatchAsync: string;
  tryResult: string;
  tryResultAsync: string;
  ok: string;
  err: string;
  unwrap: string;
  /** How a failed Result is returned from a function with another value type. */
  passOn: string;
  /** `$` is the value type and `$2` the error type. */
  type: string;
  typeWithUnknownError?: string;
  isOk: string;
  isErr: string;
  /** Without strictNullChecks, TypeScript narrows on a boolean property only when it is compared. */
  withoutStrictNullChecks?: { isOk: string; isErr: string };
  value: string;
  error: string;
}
