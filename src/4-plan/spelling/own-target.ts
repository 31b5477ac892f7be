import type { Target } from "../../0-model/targets/target.js";
import { isBlank, tagOf, type Case, type Cases } from "../../3-analyse/results/cases.js";
import { accessOf } from "../../3-analyse/results/faithful.js";
import type { OwnResult } from "../../3-analyse/results/own-results.js";

/** `Result.ok` is a member of something that is imported, and so is the constant `Kind.Ok`. */
function imported(path: string): string {
  return path.replace(/^\w+/, "{$&}");
}

function constantOf({ constants }: Case, key: string): string {
  const constant = constants.get(key) ?? "undefined";
  return /^[A-Za-z]\w*\.\w+$/.test(constant) ? imported(constant) : constant;
}

function literalOf(own: Case, held: string, separator = ","): string {
  const keys = [...own.constants.keys(), own.key];
  const valueAt = (key: string): string => (key === own.key ? held : constantOf(own, key));
  if (/^\d/.test(own.key)) return `[${keys.sort().map(valueAt).join(", ")}]`;
  return `{ ${keys.map((key) => `${key}: ${valueAt(key)}`).join(`${separator} `)} }`;
}

type Tests = Pick<Target, "isOk" | "isErr" | "failureShape" | "errorsOnly">;

function testsOf(cases: Cases, { declared }: OwnResult): Tests | undefined {
  const { success, failure } = cases;
  const tag = tagOf(cases);
  if (tag !== undefined) {
    const [flag, good, bad] = [accessOf("$", tag), constantOf(success, tag), constantOf(failure, tag)];
    const failureShape = `{ ${tag}: ${bad} }`;
    if (good === "true" && bad === "false" && /^(ok|success)$/.test(tag))
      return { isOk: flag, isErr: `!${flag}`, failureShape };
    return { isOk: `${flag} === ${good}`, isErr: `${flag} === ${bad}`, failureShape };
  }
  const [good, bad] = [declared?.success.className, declared?.failure.className];
  if (good && bad)
    return { isOk: `$ instanceof {${good}}`, isErr: `$ instanceof {${bad}}`, failureShape: `{type ${bad}}<unknown>` };
  const { key } = failure;
  if (key === success.key) return undefined;
  if (!isBlank(success.constants.get(key)) && !declared?.success.optionalKeys.includes(key))
    return { isOk: `!("${key}" in $)`, isErr: `"${key}" in $`, failureShape: `{ ${key}: unknown }` };
  // A thrown `null` would pass for a success.
  const [error, blank] = [accessOf("$", key), constantOf(success, key)];
  return {
    isOk: `${error} === ${blank}`,
    isErr: `${error} !== ${blank}`,
    failureShape: `{ ${key}: Error }`,
    errorsOnly: true,
  };
}

function typeOf({ success, failure }: Cases, { declared, isTypeExported, name }: OwnResult): string {
  if (!declared || !isTypeExported) return `${literalOf(success, "$", ";")} | ${literalOf(failure, "$2", ";")}`;
  const parameters = (declared.declaration.typeParameters ?? []).map((_, index) =>
    index === declared.success.parameter ? "$" : index === declared.failure.parameter ? "$2" : "never",
  );
  return `{type ${name}}<${parameters.join(", ")}>`;
}

/** Whether a failure of this type takes every Error. */
export function holdsErrors(type: string): boolean {
  return /^(unknown|any|Error)$/.test(type);
}

/** The target that would write for a project's own Result. Undefined where its code does not show one. */
export function targetFor(own: OwnResult): Target | undefined {
  const { cases, declared, functions, name, path } = own;
  const tests = cases && testsOf(cases, own);
  const bound = declared?.failure.bound ?? "unknown";
  if (!tests || !holdsErrors(bound)) return undefined;
  const constants = [...cases.success.constants.values(), ...cases.failure.constants.values()];
  // In a template, these would be placeholders.
  if (constants.some((constant) => /[${}]/.test(constant))) return undefined;
  const call = (path: string | undefined): string | undefined => path && `${imported(path)}($)`;
  const instance = (className: string | undefined): string | undefined => className && `new {${className}}($)`;
  const ok = call(functions.ok) ?? instance(declared?.success.className);
  const err = call(functions.err) ?? instance(declared?.failure.className);
  const hasMethods = declared?.success.hasMethods || declared?.failure.hasMethods;
  if (hasMethods && !(ok && err)) return undefined;
  const errorsOnly = tests.errorsOnly ?? (bound === "Error" || undefined);
  // These hold whatever was thrown, which a target for Errors only does not expect.
  const guards = errorsOnly ? {} : functions;
  return {
    name,
    from: path,
    ok: ok ?? literalOf(cases.success, "$"),
    err: err ?? literalOf(cases.failure, "$"),
    ...tests,
    value: accessOf("$", cases.success.key),
    error: accessOf("$", cases.failure.key),
    type: typeOf(cases, own),
    passOn: hasMethods ? undefined : "$",
    tryCatch: call(guards.tryCatch),
    tryCatchAsync: call(guards.tryCatchAsync),
    unwrap: call(guards.unwrap),
    needsAsyncThunk: guards.tryCatchAsync ? true : undefined,
    wrapsConstructors: ok && err ? undefined : true,
    classInstances: declared?.failure.className ? true : undefined,
    errorsOnly,
  };
}

/** Why the target needs somebody's word before it is written for, if it does. */
export function doubtAboutTarget(
  { declared, isTypeExported, functions, doubt }: OwnResult,
  target: Target,
): string | undefined {
  if (!declared || !isTypeExported) return "it has no exported type to check the new code against";
  if (target.errorsOnly) return "it cannot hold a thrown value that is no Error";
  if (declared.failure.parameter === undefined) return "its type has no parameter for the error";
  if (declared.success.bound !== "unknown") return "it cannot hold every value";
  if (!functions.ok || !functions.err)
    return "it does not export two functions that only put a value and an error into a literal";
  return doubt;
}
