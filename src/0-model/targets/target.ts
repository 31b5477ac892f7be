/**
 * How one Result library spells things. In a template, `$` is the operand, `{name}` is imported from the library,
 * and `{type Name}` is one of its types.
 */
export interface Target {
  name: string;
  summary?: string;
  /** The module that names are imported from: a package, or the path of a file. By default, `name`. */
  from?: string;
  /** Names that come from another module than `from`. */
  imports?: Record<string, string>;

  ok: string;
  err: string;
  isErr: string;
  isOk: string;
  value: string;
  error: string;
  /** `$` is the value type and `$2` the error type. */
  type: string;
  typeWithUnknownError?: string;
  /** An object type that fits the failure among the members of `type`, and no success. */
  failureShape?: string;
  /** How a failure is returned from a function with another value type. By default it is built anew. */
  passOn?: string;

  /** The library's own, where it is faithful. Each one that is left out is generated into the runtime file. */
  tryCatch?: string;
  tryCatchAsync?: string;
  unwrap?: string;
  /** `tryCatchAsync` takes only a thunk that returns a promise. */
  needsAsyncThunk?: boolean;
  /** The async wrapper calls `then` on what its function returns, instead of awaiting it. */
  callsThen?: boolean;
  /** The types of `tryCatch` forbid a thunk that returns a promise. */
  forbidsPromiseThunk?: boolean;
  /** `ok` and `err` are too unwieldy to write out, and become functions of the runtime file. */
  wrapsConstructors?: boolean;

  /** Results are class instances, which do not survive being serialised. */
  classInstances?: boolean;
  /** A failure has to be an Error. Anything else that is thrown travels inside one, and is taken out again. */
  errorsOnly?: boolean;
  /** A success is the bare value, so a value with all of these properties would pass for a failure. */
  failureProperties?: string[];
}

export interface Preset extends Target {
  summary: string;
  /** Whether the tests migrate, compile and run programs against the real package. */
  isTested: boolean;
  /** The command that installs it, if not `npm install <name>`. */
  install?: string;
  /** It is copied into a project, and --runtime says where. */
  isCopied?: boolean;
}
