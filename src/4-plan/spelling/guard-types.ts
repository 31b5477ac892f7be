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
  typeParameters: string[];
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

/** A failure of this target is built anew to be passed on, since its type names the value too. */
export function rebuildsFailures({ passOn }: Target): boolean {
  return passOn !== "$";
}

/** The property that holds the error, where a failure can be typed by that alone. */
function errorKeyOf(target: Target): string | undefined {
  const needsOneFailureType = rebuildsFailures(target) || target.isErrInUnion !== undefined;
  return target.failureShape && needsOneFailureType && !target.errorsOnly
    ? /^\$\.(\w+)$/.exec(target.error)?.[1]
    : undefined;
}

/**
 * The types by which `tryResult` keeps apart what its function returns and what it throws. `Guarded` can stand
 * wherever `Result<T, unknown>` can: it takes any such Result, and all of its members have that Result's methods.
 */
export function guardTypes(target: Target): HelperType[] {
  const { result, namesError } = vocabularyOf(target);
  const { errorsOnly } = target;
  const shape = target.failureShape && fill(target.failureShape, target, "");
  const failure = (value: Code): Code =>
    shape
      ? ["Extract<", result(value), ", ", shape, ">"]
      : target.type.includes("|")
        ? ["(", result(value), ")"]
        : result(value);
  const helper = (head: string, ...type: Code[]): HelperType => {
    const [name = "", ...typeParameters] = head.split(/\W+/).filter(Boolean);
    return { name, typeParameters, type };
  };
  const caught = [
    {
      ...helper("Caught", failure("never"), " & CaughtMark"),
      doc: "A failure that `tryResult` caught. Its mark is in the type only: ask `wasThrown`.",
    },
    helper("CaughtMark", "{ readonly __caught?: true }"),
  ];
  const guarded = (...type: Code[]): HelperType => ({
    ...helper("Guarded<T, R>", ...type, " | Extract<R, never>"),
    doc: "`T` is the expected value, and `R` all that `fn` returns. `Extract` only passes on an expected type.",
  });
  // Bare values and their failures are one union already.
  if (target.failureProperties) return [...caught, guarded("T | R | Caught")];
  const key = errorKeyOf(target);
  const inferred = errorsOnly ? "infer E extends Error" : "infer E";
  const failures: Code = shape ? ["Extract<R, ", shape, ">"] : ["Exclude<R, ", result("unknown", "never"), ">"];
  const errorTypes = [
    helper("Returned<R>", 'R extends unknown ? ("__caught" extends keyof R ? never : R) : never'),
    helper("Failures<R>", failures),
    helper("ErrorIn<R>", "R extends ", key ? `{ ${key}: ${inferred} }` : result("unknown", inferred), " ? E : never"),
  ];
  const [values, errors] = ["T | ValueIn<Successes<R>>", "ErrorIn<Failures<Returned<R>>>"];
  const outcome = key
    ? [
        helper("Success<T>", "Exclude<", result("T"), ", ", shape ?? "never", ">"),
        helper("Failure<T>", failure("T")),
        helper("Outcome<T, E>", `Success<T> | (Failure<T> & ({ readonly ${key}: E } | CaughtMark))`),
        guarded(`Outcome<${values}, ${errors}>`),
      ]
    : [guarded(result(values, errors), " | ", shape ? "Caught" : ["(", failure(values), " & CaughtMark)"])];
  return [
    ...caught,
    helper("Successes<R>", "Exclude<R, ", shape ?? result("never"), ">"),
    helper("ValueIn<R>", "R extends ", result("infer T"), " ? T : never"),
    ...(namesError ? errorTypes : []),
    ...outcome,
  ];
}

/** It is `any`, taken from the oldest standard library, since linters report the word. Only TypeScript needs it. */
export const thrownType: HelperType = {
  name: "Thrown",
  doc: "As unchecked as a catch variable without `useUnknownInCatchVariables`.",
  typeParameters: [],
  type: 'PropertyDescriptor["value"]',
};

/** `T` and `E` are inferred or given as for any Result. `R` is inferred from all of a function's returns together. */
export function guardSignature(target: Target, isAsync: boolean): Signature {
  const { result, anyError, namesError } = vocabularyOf(target);
  const thunk = (given: Code): Code => (isAsync ? ["(() => PromiseLike<", given, ">)"] : ["(() => ", given, ")"]);
  const hasError = namesError && !target.failureProperties;
  const plain = (value: string): Code => (hasError ? result(value, "E") : result(value));
  // The compiler gives a literal failure the properties of a success beside it, as `undefined`.
  const inferred = plain(target.ok.startsWith("{ ") ? "T | undefined" : "T");
  return {
    typeParameters: [
      "T",
      ...(hasError ? [`E${target.errorsOnly ? " extends Error" : ""} = ${anyError}`] : []),
      [target.failureProperties ? "R" : ["R extends ", result("unknown")], " = ", plain("T")],
    ],
    parameter: ["fn", [thunk("R"), " | ", thunk(inferred)]],
    returns: isAsync ? "Promise<Guarded<T, R>>" : "Guarded<T, R>",
  };
}
