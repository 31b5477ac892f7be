import type * as Valibot from "valibot";
import type { Target } from "../../0-model/targets/target.js";

/** An in-house Result type, in the form that the presets have. */
export function targetSchema(v: typeof Valibot): Valibot.GenericSchema<Target> & { entries: Valibot.ObjectEntries } {
  const text = v.pipe(v.string("a name"), v.regex(/^[^\r\n]+$/, "a name"));
  const once = "a template with one $ for the operand";
  // An operand that stood twice would be evaluated twice. Tests and accessors only ever get a name.
  const operation = v.pipe(v.string(once), v.regex(/^[^$\r\n]*\$[^$\r\n]*$/, once));
  const template = v.pipe(v.string("a template with $"), v.regex(/^[^\r\n]*\$[^\r\n]*$/, "a template with $"));
  const flag = v.optional(v.boolean("true or false"));
  return v.strictObject({
    name: text,
    summary: v.optional(text),
    from: v.optional(text),
    imports: v.optional(v.record(v.string(), text, "an object of modules by imported name")),
    ok: operation,
    err: operation,
    isOk: template,
    isErr: template,
    value: template,
    error: template,
    type: template,
    typeWithUnknownError: v.optional(template),
    failureShape: v.optional(text),
    passOn: v.optional(template),
    tryCatch: v.optional(operation),
    tryCatchAsync: v.optional(operation),
    unwrap: v.optional(operation),
    needsAsyncThunk: flag,
    callsThen: flag,
    forbidsPromiseThunk: flag,
    wrapsConstructors: flag,
    classInstances: flag,
    errorsOnly: flag,
    failureProperties: v.optional(v.array(text, "a list of property names")),
  });
}
