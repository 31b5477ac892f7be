import type { Target } from "../../0-model/targets/target.js";
import type { Code } from "../edits/code.js";
import { fill } from "./template.js";

export interface Signature {
  typeParameters: Code[];
  parameter: [name: string, type: Code];
  returns: Code;
}

export interface HelperType {
  name: string;
  /** Only an exported type has one. */
  doc?: string;
  /** It has the type parameter `R`. */
  isGeneric: boolean;
  type: Code;
}

function vocabularyOf(target: Target): {
  result(value: Code, error?: Code): Code;
  anyError: string;
  namesError: boolean;
} {
  const anyError = target.errorsOnly ? "Error" : "unknown";
  return {
    result: (value, error = anyError) => fill(target.type, target, value, error),
    anyError,
    namesError: target.type.includes("$2"),
  };
}

function caughtType(target: Target): HelperType {
  const failed = vocabularyOf(target).result("never");
  const alone = target.type.includes("|") ? ["(", failed, ")"] : failed;
  const failure = target.failureShape ? ["Extract<", failed, `, ${target.failureShape}>`] : alone;
  return {
    name: "Caught",
    doc: "A failure that `tryResult` caught. `__caught` is in the type only: ask `wasThrown`.",
    isGeneric: false,
    type: [failure, " & { readonly __caught: true }"],
  };
}

/** The types by which `tryResult` keeps apart what its function returns and what it throws. */
export function guardTypes(target: Target): HelperType[] {
  const { result, namesError } = vocabularyOf(target);
  const generic = (name: string, ...type: Code[]): HelperType => ({ name, isGeneric: true, type });
  // Bare values and their failures are one union already.
  if (target.failureProperties)
    return [caughtType(target), { ...generic("Guarded", "R | Caught"), doc: "The Results in `R`, or `Caught`." }];
  const errorTypes = [
    generic("Failures", "Exclude<R, ", result("unknown", "never"), " | Caught>"),
    generic(
      "ErrorIn",
      "R extends ",
      result("unknown", target.errorsOnly ? "infer E extends Error" : "infer E"),
      " ? E : never",
    ),
  ];
  const merged = result("ValueIn<Successes<R>>", "ErrorIn<Failures<R>>");
  return [
    caughtType(target),
    generic("Successes", "Exclude<R, ", result("never"), ">"),
    generic("ValueIn", "R extends ", result("infer T"), " ? T : never"),
    ...(namesError ? errorTypes : []),
    {
      ...generic("Guarded", "[R] extends [unknown] ? ", merged, " | Caught : R"),
      doc: "The Results in `R` as one, or `Caught`. The last branch lets an expected type reach `fn`.",
    },
  ];
}

/** The first infers from all of a function's returns together. The second takes explicit type arguments. */
export function guardSignatures(target: Target, isAsync: boolean): Signature[] {
  const { result, anyError, namesError } = vocabularyOf(target);
  const signature = (typeParameters: Code[], given: Code, returns: Code): Signature => ({
    typeParameters,
    parameter: ["fn", isAsync ? ["() => PromiseLike<", given, ">"] : ["() => ", given]],
    returns: isAsync ? ["Promise<", returns, ">"] : returns,
  });
  const explicit = [result("T", "E"), " | Caught"];
  const error = `E${target.errorsOnly ? " extends Error" : ""} = ${anyError}`;
  return [
    signature([target.failureProperties ? "R" : ["R extends ", result("unknown")]], "R", "Guarded<R>"),
    signature(namesError ? ["T", error] : ["T"], explicit, explicit),
  ];
}
