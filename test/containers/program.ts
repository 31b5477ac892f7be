import path from "node:path";
import { packageRoot } from "../cli/run.js";
import { provenMigration } from "../support/same-behaviour.js";

const show = `
async function show(action: () => unknown): Promise<void> {
  try {
    console.log("gave", JSON.stringify(await action()));
  } catch (error) {
    console.log("threw", String(error));
  }
}
`;

/** A method that throws for a negative number. */
export const throwing = (name: string): string =>
  `${name}(n: number): number { if (n < 0) throw new RangeError("${name}"); return n; }`;

/** Statements that show a success and a failure of the callee. */
export const tries = (callee: string): string => `await show(() => ${callee}(1)); await show(() => ${callee}(-1));`;

/** Runs the program against the real packages, before and after. Says what became of each throwing function. */
export async function outcomesOf(main: string, files: Record<string, string> = {}): Promise<Record<string, string>> {
  const { outcomes } = await provenMigration(
    { "main.ts": `import "reflect-metadata";\n${main}\n${show}`, ...files },
    { transforms: ["throw-to-result"] },
    { experimentalDecorators: true, emitDecoratorMetadata: true, useDefineForClassFields: false },
    path.join(packageRoot, "node_modules"),
  );
  return outcomes;
}
