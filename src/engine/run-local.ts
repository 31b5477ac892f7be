import type { Compiler } from "../2-load/compiler/compiler.js";
import type { ts } from "../2-load/compiler/ts.js";
import type { Document } from "../4-plan/edits/document.js";
import type { LocalTransform } from "../4-plan/transform.js";
import { versionIn } from "../5-verify/versions.js";
import { LocalFile } from "./local-file.js";
import type { Workspace } from "./workspace.js";

/** Each level of nesting and each failed rewrite takes a round. Real files settle within ten; see `limits.tryDepth`. */
const mostRounds = 200;

/** In a function of its own, so that nothing holds on to the first program and its checker. */
function openFiles(
  transform: LocalTransform,
  documents: readonly Document[],
  program: ts.Program,
  workspace: Workspace,
): LocalFile[] {
  return documents.map((document) => new LocalFile(workspace, transform, document, versionIn(program, document.path)));
}

/** Runs a transform over documents of one unit. All files share each round's program, which is the costly part. */
export function runLocal(
  transform: LocalTransform,
  documents: readonly Document[],
  compiler: Compiler,
  workspace: Workspace,
  onFileChecked: (path: string) => void,
): void {
  const hinted = documents.filter(({ text }) => transform.hint.test(text));
  if (hinted.length === 0) return;
  let open = openFiles(transform, hinted, compiler.program(), workspace);
  /** Undefined if the step crashes, which ends the work on that file. */
  const attempt = <T>(file: LocalFile, step: () => T): T | undefined => {
    try {
      return step();
    } catch (error) {
      file.giveUp(workspace.crashes.record(error, file.document.path, `${transform.name} gave up on the file`));
      return undefined;
    }
  };
  for (let round = 0; round < mostRounds; round++) {
    const trial = new Map<string, string>();
    open = open.filter((file) => {
      const text = attempt(file, () => file.propose());
      if (text !== undefined) trial.set(file.document.path, text);
      return text !== undefined;
    });
    if (open.length === 0) return;
    let program = compiler.program(trial);
    open = open.filter((file) => {
      const isJudged = attempt(file, () => {
        file.judge(program);
        return true;
      });
      // Without this file's draft the program is a new one, whose checker has not been left halfway.
      if (!isJudged && trial.delete(file.document.path)) program = compiler.program(trial);
      onFileChecked(file.document.path);
      return isJudged;
    });
  }
  for (const file of open) file.giveUp({ reason: "unsettled" });
}
