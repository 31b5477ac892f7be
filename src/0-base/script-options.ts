import { UserError } from "./user-error.js";

const kinds = {
  string: { wording: "a string", fits: (value: unknown) => typeof value === "string" },
  boolean: { wording: "true or false", fits: (value: unknown) => typeof value === "boolean" },
  number: { wording: "a number", fits: (value: unknown) => typeof value === "number" },
  function: { wording: "a function", fits: (value: unknown) => typeof value === "function" },
  strings: {
    wording: "a list of strings",
    fits: (value: unknown) => Array.isArray(value) && value.every((item) => typeof item === "string"),
  },
  target: {
    wording: "a name or a target",
    fits: (value: unknown) => typeof value === "string" || (typeof value === "object" && value !== null),
  },
};

export type OptionKinds<Options> = Record<keyof Options, keyof typeof kinds>;

/** A script in JavaScript has no compiler to notice `dryrun`, and would write the files. */
export function requireKnownOptions<Options extends object>(options: Options, known: OptionKinds<Options>): void {
  if (typeof options !== "object" || options === null || Array.isArray(options))
    throw new UserError("The options must be an object.");
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(known, name))
      throw new UserError(`Unknown option "${name}". The options are: ${Object.keys(known).join(", ")}.`);
    const { wording, fits } = kinds[known[name as keyof Options]];
    if (value !== undefined && !fits(value)) throw new UserError(`The option "${name}" must be ${wording}.`);
  }
}
