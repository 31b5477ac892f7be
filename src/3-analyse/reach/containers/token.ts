import type { ts } from "../../../2-load/compiler/ts.js";

/** What a value is provided for and asked for by. Equal tokens have the same key in every program. */
export type Token = { key: string } & (
  | { kind: "class"; instances: ts.Type }
  /** A string, a symbol or a token object of the project. */
  | { kind: "name" }
  /** A library declares it, and so asks for it or provides it. */
  | { kind: "library"; name: string }
  /** It is computed, and is none of the project's names. */
  | { kind: "foreign" }
  /** It is computed, and may be any name. A class that gets there has been lost from sight on its way. */
  | { kind: "unknown" }
);

export const foreignToken: Token = { kind: "foreign", key: "foreign" };
export const unknownToken: Token = { kind: "unknown", key: "unknown" };
