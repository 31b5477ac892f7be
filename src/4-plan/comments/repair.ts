import type { Edit } from "../edits/code.js";

/** What a directive needs, now that it no longer covers just the code that it did. */
export interface Repair {
  /** One is undefined where a comment is needed and none can stand. No edits at all: its code is gone. */
  edits: (Edit | undefined)[];
}
