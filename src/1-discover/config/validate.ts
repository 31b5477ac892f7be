import type { BaseIssue } from "valibot";
import { UserError } from "../../0-base/user-error.js";
import { configSchema, formatVersion, loadValibot, type Settings } from "./schema.js";
import { targetSchema } from "./target-schema.js";

function shown(value: unknown): string {
  const json = JSON.stringify(value);
  return json.length > 60 ? `${json.slice(0, 60)}…` : json;
}

function describeIssue(
  { path, type, message, input, issues }: BaseIssue<unknown>,
  validKeys: string[],
  outer = "",
): string[] {
  const key = (path ?? []).reduce<string>(
    (text, { key: part }) => (typeof part === "number" ? `${text}[${part}]` : `${text}${text && "."}${String(part)}`),
    outer,
  );
  const inner = issues?.filter((issue) => issue.path) ?? [];
  if (inner.length > 0 && !Array.isArray(input)) return inner.flatMap((issue) => describeIssue(issue, validKeys, key));
  if (type !== "strict_object") return [`"${key}" must be ${message}, not ${shown(input)}.`];
  if (input === undefined) return [`"${key}" is missing.`];
  const keys = key.startsWith("target.") ? Object.keys(targetSchema(loadValibot()).entries) : validKeys;
  return [`unknown key ${shown(key)}. The keys are: ${keys.join(", ")}.`];
}

/** Throws a `UserError` with a line for each mistake. `origin` says where the value was found. */
export function validateSettings(value: unknown, origin: string): Settings {
  if (typeof value !== "object" || value === null || Array.isArray(value)) {
    throw new UserError(`${origin}: the config must be an object, not ${shown(value)}.`);
  }
  // A newer format has keys that we do not know, and complaints about those would mislead.
  if ("version" in value && Number.isInteger(value.version) && Number(value.version) > formatVersion) {
    throw new UserError(
      `${origin}: "version" is ${shown(value.version)}, and this try2result reads version ${formatVersion}. ` +
        "Update try2result.",
    );
  }
  const schema = configSchema();
  const result = loadValibot().safeParse(schema, value, { abortPipeEarly: true });
  if (result.success) return result.output;
  const validKeys = Object.keys(schema.entries);
  throw new UserError(
    result.issues
      .flatMap((issue) => describeIssue(issue, validKeys))
      .map((line) => `${origin}: ${line}`)
      .join("\n"),
  );
}
