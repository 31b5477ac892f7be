import { writeFileSync } from "node:fs";
import { jsonSchema } from "./json-schema.js";

writeFileSync(new URL("../schema.json", import.meta.url), JSON.stringify(jsonSchema(), null, 2));
