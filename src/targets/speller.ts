import type { Code } from "../edits/code.js";
import type { Target } from "./target.js";

function fill(template: string, operand: Code): Code {
  return template.split(/(\$|\{\w+\})/).map((part): Code => {
    if (part === "$") return operand;
    return /^\{\w+\}$/.test(part) ? { kind: "imported", name: part.slice(1, -1), isType: false } : part;
  });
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
