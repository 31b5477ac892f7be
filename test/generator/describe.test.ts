import { expect, test } from "vitest";
import { describe } from "./probe/describe.js";

function messageOf(code: string): string {
  try {
    new Function(code)();
  } catch (error) {
    return describe((error as Error).message);
  }
  throw new Error(`${code} does not throw`);
}

test.for(["{ message }", "[first]"])("the failure of %s reads the same wherever its value came from", (pattern) => {
  expect(messageOf(`try { throw null; } catch (${pattern}) {}`)).toBe(
    messageOf(`const result = { error: null }; const ${pattern} = result.error;`),
  );
});

test("the property and the value of a failed pattern still show", () => {
  const failures = ["const { message } = null;", "const { code } = null;", "const { code } = undefined;"];
  expect(new Set(failures.map(messageOf)).size).toBe(failures.length);
});
