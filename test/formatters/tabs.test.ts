import { expect, test } from "vitest";
import { provenMigration } from "../support/same-behaviour.js";

test("a guard after an await is indented with tabs alone in a file that uses them", async () => {
  const { code } = await provenMigration({
    "main.ts": `let stock = 1;
async function buy(order: Promise<number>) {
\ttry {
\t\tconst count = await order;
\t\tif (stock < count) console.log("short");
\t\tstock -= count;
\t} catch (error) {
\t\tconsole.log(error);
\t}
\tstock += 1;
}
await Promise.all([buy(Promise.resolve(1)), buy(Promise.resolve(1))]);
console.log(stock);
`,
  });
  expect(code).toContain("\t\t? tryCatch(() => {\n\t\t\t\tconst count");
  expect(code).not.toMatch(/^\t* +/m);
});
