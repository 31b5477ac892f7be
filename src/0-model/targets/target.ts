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
  namespace?: Namespace;

  ok: string;
  err: string;
  isErr: string;
  isOk: string;
  /** Where `isErr` is a generic function, which infers one error type and rejects a union of unlike Results. */
  isErrInUnion?: string;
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
  /** A test of any value that narrows nothing by itself. It becomes the runtime file's type guard `{@isFailure}`. */
  failureTest?: string;

  /** Results are class instances, which do not survive being serialised. */
  classInstances?: boolean;
  /** A failure has to be an Error. Anything else that is thrown travels inside one, and is taken out again. */
  errorsOnly?: boolean;
  /** A success is the bare value, so a value with all of these properties would pass for a failure. */
  failureProperties?: string[];
}

/** A name in the templates that stands for the whole of `from`, as in `import * as E`. */
export interface Namespace {
  name: string;
  /** Other specifiers of that module. A file that imports one of them needs no second import. */
  aliases?: string[];
  /** The same, for a module that exports it under a name. */
  index?: { from: string; name: string };
}

export interface Preset extends Target {
  summary: string;
  /** Whether the tests migrate, compile and run programs against the real package. */
  isTested: boolean;
  /** For the others, the repository and the commit whose source it was tried against. */
  triedAgainst?: string;
  /** The command that installs it, if not `npm install <name>`. */
  install?: string;
  /** It is copied into a project, and --runtime says where. */
  isCopied?: boolean;
  /** It is installed for much else, so depending on it does not choose it. */
  isGeneral?: boolean;
  /** What is spelled differently where the installed version is below `major`. */
  before?: { major: number; spelling: Partial<Target> };
}
