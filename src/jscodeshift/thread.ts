import { parentPort } from "node:worker_threads";
import { groupBy } from "../0-base/group-by.js";
import { describeFailure } from "../0-base/read.js";
import { UserError } from "../0-base/user-error.js";
import { migrateBatch } from "./batch.js";
import type { Answer, Question } from "./messages.js";

/** jscodeshift hands over a chunk of files at once. Gathered, they share one program, which is the costly part. */
const gatheringMilliseconds = 25;

const gathered: Question[] = [];
let timer: NodeJS.Timeout | undefined;

function answersTo(batch: Question[]): Answer[] {
  try {
    return migrateBatch(batch);
  } catch (failure) {
    // One file's trouble, such as a broken tsconfig above it, must not cost the others their turn.
    const half = Math.floor(batch.length / 2);
    if (half > 0) return [batch.slice(0, half), batch.slice(half)].flatMap(answersTo);
    if (process.env.TRY2RESULT_DEBUG) console.error(failure);
    const error = failure instanceof UserError ? failure.message : `Internal error: ${describeFailure(failure)}`;
    return batch.map(({ id }) => ({ id, reports: [], error }));
  }
}

function answerGathered(): void {
  const batches = groupBy(gathered.splice(0), ({ options }) => JSON.stringify(options));
  for (const answer of [...batches.values()].flatMap(answersTo)) parentPort?.postMessage(answer);
}

parentPort?.on("message", (question: Question) => {
  gathered.push(question);
  clearTimeout(timer);
  timer = setTimeout(answerGathered, gatheringMilliseconds);
});
