import { Ajv } from "ajv";
import { expect, test } from "vitest";
import shipped from "../../schema.json" with { type: "json" };
import { jsonSchema } from "../../scripts/json-schema.js";
import { validateSettings } from "../../src/1-discover/config/validate.js";

test("schema.json is what `npm run schema` writes", () => {
  expect(shipped).toEqual(jsonSchema());
});

const editorAccepts = new Ajv().compile(shipped);

function weAccept(config: unknown): boolean {
  try {
    validateSettings(config, "config");
    return true;
  } catch {
    return false;
  }
}

const scalars = [null, true, 0, 1, 2, "", "1", "try2result", "try-catch", "raw-throw", "!a", "a/b.ts", "a/*#B.#c", {}];
const values = [...scalars, [], ...scalars.map((scalar) => [scalar])];

test.for(Object.keys(shipped.properties))("an editor and the validation agree on %s", (key) => {
  const configs = values.map((value) => ({ [key]: value }));
  const accepted = configs.filter(weAccept);
  expect(accepted).toEqual(configs.filter((config) => editorAccepts(config)));
  expect(accepted).not.toHaveLength(0);
});

test.for([null, [[]], "", { other: 1 }, { constructor: 1 }, JSON.parse('{ "__proto__": 1 }')])(
  "both refuse %j",
  (config) => {
    expect([weAccept(config), editorAccepts(config)]).toEqual([false, false]);
  },
);
