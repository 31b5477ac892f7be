import { ancestorsOf } from "../analysis/tree.js";
import type { ts } from "../compiler/ts.js";
import type { Code } from "../edits/code.js";
import type { Target } from "./target.js";

function fill(template: string, operand: Code, second: Code = ""): Code {
  return template.split(/(\$2?|\{(?:type )?\w+\})/).map((part): Code => {
    if (part === "$" || part === "$2") return part === "$" ? operand : second;
    const [, type, name] = /^\{(type )?(\w+)\}$/.exec(part) ?? [];
    return name ? { kind: "imported", name, isType: type !== undefined } : part;
  });
}

function compact(text: string): string {
  return text.replace(/\s+/g, "").replace(/,(?=[)}]|$)/g, "");
}

/** Turns a target's templates into code, so that no transform knows a library. */
export class Speller {
  private readonly tests: Pick<Target, "isOk" | "isErr">;

  constructor(
    private readonly target: Target,
    narrowsOnTruth: boolean,
  ) {
    this.tests = narrowsOnTruth ? target : (target.withoutStrictNullChecks ?? target);
  }

  tryCatch(thunk: Code, isAsync: boolean): Code {
    return isAsync ? ["await ", fill(this.target.tryCatchAsync, thunk)] : fill(this.target.tryCatch, thunk);
  }

  tryResult(thunk: Code, isAsync: boolean): Code {
    return fill(isAsync ? this.target.tryResultAsync : this.target.tryResult, thunk);
  }

  /** The call that hands `thunk` to `tryCatch` or `tryCatchAsync`, under the names that its file gives them. */
  guardAround(
    thunk: ts.Node,
    localNames: ReadonlyMap<string, string>,
  ): { node: ts.Node; isAsync: boolean } | undefined {
    const { text } = thunk.getSourceFile();
    for (const isAsync of localNames.size > 0 ? [false, true] : []) {
      const template = isAsync ? this.target.tryCatchAsync : this.target.tryCatch;
      const [before, after] = template
        .replace(/\{(\w+)\}/g, (_, name: string) => localNames.get(name) ?? "?")
        .split("$")
        .map(compact);
      const node = ancestorsOf(thunk)
        .slice(0, 4)
        .find(
          (above) =>
            compact(text.slice(above.getStart(), thunk.getStart())) === before &&
            compact(text.slice(thunk.end, above.end)) === after,
        );
      if (node) return { node, isAsync };
    }
    return undefined;
  }

  ok(value: Code): Code {
    return fill(this.target.ok, value);
  }

  err(error: Code): Code {
    return fill(this.target.err, error);
  }

  unwrap(result: Code): Code {
    return fill(this.target.unwrap, result);
  }

  passOn(failed: Code): Code {
    return fill(this.target.passOn, failed);
  }

  /** The operation as a callback for `.then`. */
  asFunction(operation: "ok" | "unwrap"): Code {
    const template = this.target[operation];
    const parameter = operation === "ok" ? "value" : "result";
    return /^\{\w+\}\(\$\)$/.test(template)
      ? fill(template.slice(0, -3), "")
      : [`(${parameter}) => `, fill(template, parameter)];
  }

  resultType(value: Code, error: Code): Code {
    const { type, typeWithUnknownError = type } = this.target;
    return fill(error === "unknown" ? typeWithUnknownError : type, value, error);
  }

  isOk(result: Code): Code {
    return fill(this.tests.isOk, result);
  }

  isErr(result: Code): Code {
    return fill(this.tests.isErr, result);
  }

  /** The test as a plain boolean, where nothing needs narrowing. */
  outcome(result: Code, succeeded: boolean): Code {
    return fill(succeeded ? this.target.isOk : this.target.isErr, result);
  }

  value(result: Code): Code {
    return fill(this.target.value, result);
  }

  error(result: Code): Code {
    return fill(this.target.error, result);
  }

  /** The property that holds the error, if it can be destructured. */
  get errorProperty(): string | undefined {
    return /^\$\.(\w+)$/.exec(this.target.error)?.[1];
  }
}
