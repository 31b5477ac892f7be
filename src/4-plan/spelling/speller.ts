import { offersCaught, offersThrown } from "../../0-model/runtime-marker.js";
import type { Target } from "../../0-model/targets/target.js";
import type { ts } from "../../2-load/compiler/ts.js";
import { ancestorsOf } from "../../3-analyse/syntax/tree.js";
import type { Code } from "../edits/code.js";
import { rebuildsFailures } from "./guard-types.js";
import { fill } from "./template.js";

function compact(text: string): string {
  return text.replace(/\s+/g, "").replace(/,(?=[)}]|$)/g, "");
}

/** Without strictNullChecks, TypeScript narrows on a boolean property only when it is compared. */
export function asComparison(test: string): string {
  const [, not, flag] = /^(!?)(\$\.(?:ok|success|is[A-Z]\w*))$/.exec(test) ?? [];
  return flag ? `${flag} === ${not === ""}` : test;
}

/** The templates for the operations that migrated code calls, with the runtime file standing in for missing ones. */
function operationsOf(target: Target): Record<"tryCatch" | "tryCatchAsync" | "unwrap" | "ok" | "err", string> {
  const { tryCatch = "{@tryCatch}($)", tryCatchAsync = "{@tryCatchAsync}($)", unwrap = "{@unwrap}($)" } = target;
  const constructors = target.wrapsConstructors
    ? { ok: "{@ok}($)", err: "{@err}($)" }
    : { ok: target.ok, err: target.err };
  return { tryCatch, tryCatchAsync, unwrap, ...constructors };
}

/** Turns a target's templates into code, so that no transform knows a library. */
export class Speller {
  private readonly operations: ReturnType<typeof operationsOf>;

  constructor(
    readonly target: Target,
    private readonly narrowsOnTruth: boolean,
    /** The text of the runtime file in use. Empty if there is none to read. */
    private readonly runtimeText: () => string,
  ) {
    this.operations = operationsOf(target);
  }

  tryCatch(thunk: Code, isAsync: boolean): Code {
    return [isAsync ? "await " : "", this.fill(this.guardTemplate(isAsync), thunk)];
  }

  /** Whether a closing parenthesis follows the thunk, so that the two may have a line break between them. */
  endsWithThunk(isAsync: boolean): boolean {
    return this.guardTemplate(isAsync).includes("$)");
  }

  tryResult(thunk: Code, isAsync: boolean): Code {
    return this.fill(isAsync ? "{@tryResultAsync}($)" : "{@tryResult}($)", thunk);
  }

  /** The type of a failure that `tryResult` caught. Undefined where the runtime in use has none, and erases error types. */
  caughtType(): Code | undefined {
    return offersCaught(this.runtimeText()) ? { kind: "imported", name: "Caught", isType: true } : undefined;
  }

  /** The type for an error that was `any` without saying so. Writing the word would be a new finding for a linter. */
  uncheckedType(): Code {
    return offersThrown(this.runtimeText()) ? { kind: "imported", name: "Thrown", isType: true } : "any";
  }

  /** Only where there is a `caughtType`. A failure that was caught stays known as one, which building it anew would lose. */
  passOnGuarded(failed: Code): Code {
    if (!rebuildsFailures(this.target)) return failed;
    return [this.fill("{@wasThrown}($) ? {@asCaught}($) : ", failed), this.passOn(failed)];
  }

  /** The call that guards `thunk`, under the names that its file gives to the imports in the template. */
  guardAround(
    thunk: ts.Node,
    localNames: ReadonlyMap<string, string>,
  ): { node: ts.Node; isAsync: boolean } | undefined {
    for (const isAsync of localNames.size > 0 ? [false, true] : []) {
      const node = this.match(this.guardTemplate(isAsync), thunk, localNames);
      if (node) return { node, isAsync };
    }
    return undefined;
  }

  ok(value: Code): Code {
    return this.fill(this.operations.ok, value);
  }

  err(error: Code, isError: boolean): Code {
    return this.fill(
      this.operations.err,
      this.target.errorsOnly && !isError ? this.fill("{@asError}($)", error) : error,
    );
  }

  /** Whether the operation takes its operand as the one argument of a call, which may then span lines. */
  isCall(operation: "ok" | "err" | "unwrap"): boolean {
    return this.operations[operation].endsWith("($)");
  }

  unwrap(result: Code, isAwaited: boolean): Code {
    return this.fill(this.operations.unwrap, isAwaited && !this.isCall("unwrap") ? ["(", result, ")"] : result);
  }

  passOn(failed: Code): Code {
    const { passOn, error } = this.target;
    return passOn ? this.fill(passOn, failed) : this.fill(this.operations.err, this.fill(error, failed));
  }

  /** The operation as a callback for `.then`. */
  asFunction(operation: "ok" | "unwrap"): Code {
    const template = this.operations[operation];
    if (/^\{@?\w+\}\(\$\)$/.test(template)) return this.fill(template.slice(0, -3), "");
    const parameter = operation === "ok" ? "value" : "result";
    return [`(${parameter}) => `, this.fill(template.startsWith("{ ") ? `(${template})` : template, parameter)];
  }

  resultType(value: Code, error: Code): Code {
    const { type, typeWithUnknownError = type } = this.target;
    return this.fill(error === "unknown" ? typeWithUnknownError : type, value, error);
  }

  isOk(result: Code): Code {
    return this.fill(this.narrowsOnTruth ? this.target.isOk : asComparison(this.target.isOk), result);
  }

  /** `isUnion` says that its type may be several unlike Results, or one and `Caught`. */
  isErr(result: Code, isUnion = false): Code {
    const test = (isUnion && this.target.isErrInUnion) || this.target.isErr;
    return this.fill(this.narrowsOnTruth ? test : asComparison(test), result);
  }

  /** The test as a value, where nothing needs narrowing. Undefined unless it is a boolean that reads `result` once. */
  outcome(succeeded: boolean): ((result: Code) => Code) | undefined {
    const test = succeeded ? this.target.isOk : this.target.isErr;
    const isBoolean = /^!|[=)]|\.(ok|is[A-Z]\w*)$/.test(test);
    return isBoolean && test.split("$").length === 2 ? (result) => this.fill(test, result) : undefined;
  }

  value(result: Code): Code {
    return this.fill(this.target.value, result);
  }

  /** Exactly what was thrown. */
  error(result: Code): Code {
    const held = this.fill(this.target.error, result);
    return this.target.errorsOnly ? this.fill("{@thrown}($)", held) : held;
  }

  /** The property that holds the error, if it can be destructured. */
  get errorProperty(): string | undefined {
    return this.target.errorsOnly ? undefined : /^\$\.(\w+)$/.exec(this.target.error)?.[1];
  }

  private guardTemplate(isAsync: boolean): string {
    return isAsync ? this.operations.tryCatchAsync : this.operations.tryCatch;
  }

  private match(template: string, operand: ts.Node, localNames: ReadonlyMap<string, string>): ts.Node | undefined {
    const { text } = operand.getSourceFile();
    const [before, after] = template
      .replace(/\{@?(\w+)\}/g, (_, name: string) => localNames.get(name) ?? "?")
      .split("$")
      .map(compact);
    return ancestorsOf(operand)
      .slice(0, 4)
      .find(
        (above) =>
          compact(text.slice(above.getStart(), operand.getStart())) === before &&
          compact(text.slice(operand.end, above.end)) === after,
      );
  }

  private fill(template: string, operand: Code, second?: Code): Code {
    return fill(template, this.target, operand, second);
  }
}
