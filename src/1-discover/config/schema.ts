import { createRequire } from "node:module";
import type * as Valibot from "valibot";
import { selectableRules } from "../../0-model/rules.js";
import { targets } from "../../0-model/targets/index.js";
import { transforms } from "../../0-model/transforms.js";
import { targetSchema } from "./target-schema.js";

export const formatVersion = 1;

/** `name` or `Class.method`, after an optional `glob#`. A private method keeps its own `#`. */
const functionPattern = /^([^#]+#)?([^\s.#/()]+\.)?#?[^\s.#/()]+$/;

/** Loaded on demand, so that a run without a config does not pay for it. */
export function loadValibot(): typeof Valibot {
  return createRequire(import.meta.url)("valibot") as typeof Valibot;
}

/** The config's format. It validates, and `npm run schema` writes schema.json from it. Messages follow "must be". */
// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- the inferred type is the config's type
export function configSchema() {
  const v = loadValibot();
  const text = (what: string): Valibot.GenericSchema<string> => v.pipe(v.string(what), v.nonEmpty(what));
  const oneOf = <const Name extends string>(names: readonly Name[]): Valibot.GenericSchema<Name> =>
    v.picklist(names, `one of ${names.join(", ")}`);
  const someOf = <const Name extends string>(names: readonly Name[]): Valibot.GenericSchema<Name[]> => {
    const what = `a list of one or more of ${names.join(", ")}`;
    return v.pipe(v.array(oneOf(names), what), v.nonEmpty(what));
  };
  const setting = <Value>(
    schema: Valibot.GenericSchema<Value>,
    description: string,
  ): Valibot.OptionalSchema<Valibot.GenericSchema<Value>, undefined> =>
    v.optional(v.pipe(schema, v.description(description)));
  const targetNames = targets.map(({ name }) => name);
  const functionForms = "a function's name, Class.method or glob#name";

  return v.strictObject({
    $schema: setting(v.string("a path or a URL"), "Where an editor finds this schema."),
    version: setting(v.literal(formatVersion, String(formatVersion)), "The version of the config's format."),
    transforms: setting(someOf(transforms.map(({ name }) => name)), "The transforms that migrate runs."),
    target: setting(
      v.union([oneOf(targetNames), targetSchema(v)], `a target object or one of ${targetNames.join(", ")}`),
      "The Result library to write for: a preset's name, or how an in-house type is spelled.",
    ),
    runtime: setting(text("a path or a module name"), "Where the runtime file goes, or what to import instead."),
    ignore: setting(
      v.array(v.pipe(v.string("a glob"), v.regex(/^[^!]/, "a glob that does not start with !")), "a list of globs"),
      "Files that migrate and check leave alone. A glob without a slash applies at any depth.",
    ),
    rules: setting(someOf(selectableRules), "The rules that check applies."),
    baseline: setting(text("a path"), "The file of findings that check accepts."),
    keepThrowing: setting(
      v.array(v.pipe(v.string(functionForms), v.regex(functionPattern, functionForms)), "a list of functions"),
      "Functions that must keep throwing: a name, Class.method or glob#name. * stands for any part of a name.",
    ),
  });
}

/** A config as it is written. */
export type Settings = Valibot.InferOutput<ReturnType<typeof configSchema>>;
