import type { Target } from "../../0-model/targets/target.js";
import type { Code } from "../edits/code.js";
import { guardSignature, type Signature } from "./guard-types.js";
import { asComparison } from "./speller.js";
import { fill } from "./template.js";

export interface HelperFunction extends Signature {
  name: string;
  doc: string;
  isAsync?: boolean;
  body: Code[];
  /** Shown to callers in place of the signature above. JavaScript has the first of them alone. */
  overloads?: Signature[];
}

function carrierFunctions(): HelperFunction[] {
  return [
    {
      name: "asError",
      doc: "A failure has to be an Error, so any other thrown value becomes the cause of one.",
      typeParameters: [],
      parameter: ["value", "unknown"],
      returns: "Error",
      body: [
        "if (value instanceof Error) return value;",
        'return Object.assign(new Error("A value that is not an Error was thrown"), { cause: value, [carried]: true });',
      ],
    },
    {
      name: "thrown",
      doc: "Exactly what was thrown: undoes `asError`.",
      typeParameters: [],
      parameter: ["error", "Error"],
      returns: "unknown",
      body: ['return Reflect.has(error, carried) ? Reflect.get(error, "cause") : error;'],
    },
  ];
}

/** The functions of the runtime file that stand for the library's constructors and tests. */
export function ownFunctionsOf({ wrapsConstructors, failureTest }: Target): string[] {
  return [...(wrapsConstructors ? ["ok", "err"] : []), ...(failureTest ? ["isFailure"] : [])];
}

/** What migrated code needs and the library lacks, or has only in a form that changes values or errors. */
export function helperFunctions(target: Target, format: 1 | 2 = 2): HelperFunction[] {
  const { errorsOnly, wrapsConstructors, failureProperties, failureTest } = target;
  const spell = (template: string, operand: Code, second?: Code): Code => fill(template, target, operand, second);
  const anyError = errorsOnly ? "Error" : "unknown";
  const result = (value: string, error = anyError): Code => spell(target.type, value, error);
  const ok = (value: string): Code => (wrapsConstructors ? `ok(${value})` : spell(target.ok, value));
  const caught = errorsOnly ? "asError(error)" : "error";
  const failure = wrapsConstructors ? `err(${caught})` : spell(target.err, caught);
  const guarded = (success: Code, failed: Code = failure): Code[] => [
    "try {",
    ["  return ", success, ";"],
    "} catch (error) {",
    ["  return ", failed, ";"],
    "}",
  ];
  const held = spell(target.error, "result");
  const errorParameter = errorsOnly ? "E extends Error" : "E";
  const namesError = target.type.includes("$2") && !failureProperties;
  const given = namesError ? result("T", "E") : result("T");
  const both = namesError ? ["T", errorParameter] : ["T"];

  const constructors: HelperFunction[] = [
    {
      name: "ok",
      doc: "A success.",
      typeParameters: ["T"],
      parameter: ["value", "T"],
      returns: result("T", "never"),
      body: [["return ", spell(target.ok, "value"), ";"]],
    },
    {
      name: "err",
      doc: "A failure.",
      typeParameters: [errorParameter],
      parameter: ["error", "E"],
      returns: result("never", "E"),
      body: [["return ", spell(target.err, "error"), ";"]],
    },
  ];
  const isFailure = (test: string): HelperFunction => ({
    name: "isFailure",
    doc: "Tells a failure from a value.",
    typeParameters: [],
    parameter: ["result", "unknown"],
    returns: ["result is ", result("never")],
    body: [["return ", spell(test, "result"), ";"]],
  });
  const unwrap: HelperFunction = {
    name: "unwrap",
    doc: "Returns the value, or throws exactly the error.",
    typeParameters: both,
    parameter: ["result", given],
    ...(format === 2 &&
      namesError && {
        overloads: [{ typeParameters: both, parameter: ["result", [given, " | Caught"]], returns: "T" }],
      }),
    // A bare value's type is inferred with the error's among its members.
    returns: failureProperties ? ["Exclude<T, ", result("never"), ">"] : "T",
    body: [
      [
        "if (",
        spell(asComparison(target.isErr), "result"),
        ") throw ",
        errorsOnly ? ["thrown(", held, ")"] : held,
        ";",
      ],
      ["return ", spell(target.value, "result"), ";"],
    ],
  };
  const tryCatch: HelperFunction = {
    name: "tryCatch",
    doc: "Catches what `fn` throws. As with `try`, a returned promise is only a value.",
    typeParameters: ["T"],
    parameter: ["fn", "() => T"],
    returns: result("T"),
    body: guarded(ok("fn()")),
  };
  const tryCatchAsync: HelperFunction = {
    ...tryCatch,
    name: "tryCatchAsync",
    doc: "Awaits `fn`, and catches both what it throws and what it rejects with.",
    isAsync: true,
    returns: ["Promise<", result("Awaited<T>"), ">"],
    body: guarded(ok("await fn()")),
  };
  const flat = (call: string, isAsync: boolean): Pick<HelperFunction, "body" | "overloads"> =>
    format === 1
      ? { body: guarded(call) }
      : { body: guarded(call, ["asCaught(", failure, ")"]), overloads: [guardSignature(target, isAsync)] };
  const tryResult: HelperFunction = {
    name: "tryResult",
    doc: "One flat Result from an `fn` that returns a Result and may also throw.",
    typeParameters: both,
    parameter: ["fn", ["() => ", given]],
    returns: result("T"),
    ...flat("fn()", false),
  };
  const tryResultAsync: HelperFunction = {
    ...tryResult,
    name: "tryResultAsync",
    doc: "One flat Result from an `fn` that resolves to a Result and may also throw or reject.",
    isAsync: true,
    parameter: ["fn", ["() => PromiseLike<", given, ">"]],
    returns: ["Promise<", result("T"), ">"],
    ...flat("await fn()", true),
  };
  return [
    ...(errorsOnly ? carrierFunctions() : []),
    ...(wrapsConstructors ? constructors : []),
    ...(failureTest ? [isFailure(failureTest)] : []),
    ...(target.unwrap ? [] : [unwrap]),
    ...(target.tryCatch ? [] : [tryCatch]),
    ...(target.tryCatchAsync ? [] : [tryCatchAsync]),
    tryResult,
    tryResultAsync,
  ];
}
