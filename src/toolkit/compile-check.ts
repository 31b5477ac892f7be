import { dirname, relativePath } from "../0-base/paths.js";
import { readText } from "../0-base/read.js";
import { UserError } from "../0-base/user-error.js";
import { Compiler } from "../2-load/compiler/compiler.js";
import { ts } from "../2-load/compiler/ts.js";
import type { Placement } from "./placement.js";

/** Throws if the new TypeScript files would break the project's build. */
export function requireCompiles(
  texts: ReadonlyMap<string, string>,
  { unit, folder, core }: Placement,
  cwd: string,
): void {
  const files = [...texts.keys()];
  const compiler = new Compiler(
    // A loose unit brings the config's declaration files along, and none of its other sources.
    { ...unit, loose: true, files },
    {
      read: (path) => texts.get(path) ?? readText(path),
      edited: (path) => texts.get(path),
      created: () => files,
      sourceFor: () => undefined,
    },
    unit.config ? dirname(unit.config.path) : folder,
  );
  const program = compiler.program();
  for (const file of files) {
    const [first] = program.getSemanticDiagnostics(program.getSourceFile(file));
    if (!first) continue;
    const settings = unit.config ? relativePath(cwd, unit.config.path) : "the default options";
    const coreHint = core.text === undefined ? `, and all the exports of ${relativePath(cwd, core.path)}` : "";
    throw new UserError(
      `Nothing was written: the toolkit would not compile under ${settings}.\n` +
        `${relativePath(cwd, file)}: ${ts.flattenDiagnosticMessageText(first.messageText, "\n")}\n` +
        `It needs a "target" of ES2015 or later, a "lib" of ES2018 or later${coreHint}.`,
    );
  }
}
