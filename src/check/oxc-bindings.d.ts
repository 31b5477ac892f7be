// The package exports this module without types. Unlike its main entry, it converts a field only when that is read.
declare module "oxc-parser/src-js/bindings" {
  import type { Comment, OxcError, ParserOptions } from "oxc-parser";

  /** Each field can be read only once. */
  export interface NativeResult {
    /** The tree as JSON, under the key `node`. */
    readonly program: string;
    readonly comments: Comment[];
    readonly errors: OxcError[];
  }

  export function parse(filename: string, text: string, options: ParserOptions): Promise<NativeResult>;
}
