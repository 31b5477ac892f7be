import { relativePath } from "../0-base/paths.js";
import { UserError } from "../0-base/user-error.js";
import type { FileError } from "../0-model/migration-report.js";
import type { Refusal } from "../0-model/reasons/index.js";
import { isStackOverflow } from "../2-load/compiler/parse.js";
import type { Document } from "../4-plan/edits/document.js";

/** What broke while planning. Each crash costs one site or one file, and is an error of the run. */
export class Crashes {
  private readonly byPlace = new Map<string, FileError>();
  /** The files whose functions a linked transform cannot plan. */
  readonly unplannable = new Set<Document>();

  constructor(private readonly cwd: string) {}

  get errors(): FileError[] {
    return [...this.byPlace.values()];
  }

  /** `position` is in the original text. */
  atSite(error: unknown, document: Document, position: number): Refusal {
    return this.record(error, document.path, `The site at line ${document.locate(position).line} was left alone`);
  }

  record(error: unknown, path: string, loss: string): Refusal {
    if (error instanceof UserError) throw error;
    const cause = describeCrash(error);
    const file = relativePath(this.cwd, path) || ".";
    this.byPlace.set(`${file} ${loss}`, { file, message: `${loss}. ${cause}` });
    return { reason: "crashed", message: cause };
  }
}

function describeCrash(error: unknown): string {
  if (process.env.TRY2RESULT_DEBUG && error instanceof Error && error.stack) return error.stack;
  if (isStackOverflow(error)) return "The analysis ran out of stack on a very long chain of types, calls or imports.";
  return `This is a bug in try2result, and TRY2RESULT_DEBUG=1 shows where: ${String(error)}`;
}
