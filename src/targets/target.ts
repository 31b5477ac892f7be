/**
 * How one Result library spells things. In a template, `$` is the operand and `{name}` is imported from the runtime.
 */
export interface Target {
  name: string;
  summary: string;
  tryCatch: string;
  tryCatchAsync: string;
  isOk: string;
  isErr: string;
  /** Without strictNullChecks, TypeScript narrows on a boolean property only when it is compared. */
  withoutStrictNullChecks?: { isOk: string; isErr: string };
  value: string;
  error: string;
}
