import { toJsonSchema, type JsonSchema } from "@valibot/to-json-schema";
import { configSchema } from "../src/1-discover/config/schema.js";

/** The config's format as editors read it. */
export function jsonSchema(): JsonSchema {
  return { title: "try2result config", ...toJsonSchema(configSchema()) };
}
