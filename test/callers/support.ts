import { expect, test } from "vitest";
import { migrated } from "../support/migrated.js";
import { projectFiles } from "../support/project.js";

export const check = "function check(age) { if (age < 0) throw new RangeError(); }\ncheck(1);\n";
export const exported = `export ${check}`;
export const common = `${check}exports.check = check;`;
export const user = (specifier: string) => `import { check } from "${specifier}";\ncheck(2);\n`;
export const manifest = (fields: object) => JSON.stringify({ type: "module", ...fields });

export const loaded = "loaded-dynamically";
export const outOfReach = "caller-out-of-reach";

const placeOf = (file: string) => (file.startsWith("/") ? file.slice(1) : `src/${file}`);

/**
 * Migrates each case as a project of its own. Files go in `src`, or at the root if they start with a slash, and the
 * function is in the first. It is JavaScript, where no type error would give a missed call away.
 */
export function testCases(cases: Record<string, [expected: string, files: Record<string, string>]>): void {
  test.for(Object.entries(cases))("%s", async ([, [expected, own]]) => {
    const files = Object.fromEntries(Object.entries(own).map(([file, text]) => [placeOf(file), text]));
    // A chosen runtime keeps the search for its place out of the outcome.
    const options = { transforms: ["throw-to-result"], runtime: "./src/result" };
    const { outcomes } = await migrated({ ...projectFiles({ lib: ["es5"] }), ...files }, options);
    expect(outcomes[Object.keys(files)[0]!]).toEqual([expected]);
  });
}
