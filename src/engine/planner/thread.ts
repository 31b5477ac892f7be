import { parentPort } from "node:worker_threads";
import { readText } from "../../0-base/read.js";
import { UserError } from "../../0-base/user-error.js";
import type { Answer, Question } from "./messages.js";
import { planTexts } from "./plan-texts.js";

const send = (answer: Answer): void => parentPort?.postMessage(answer);

/** Work is shared by the identity of what it was done on, and each question brings copies. */
let firstOfSeries: Question | undefined;

async function answer(question: Question): Promise<void> {
  const first = (firstOfSeries = (question.continuesSeries && firstOfSeries) || question);
  try {
    const planned = await planTexts({
      ...question,
      components: first.components,
      job: { ...question.job, series: first.job.series, readText, onProgress: (progress) => send({ progress }) },
    });
    send({ planned });
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    send({ refusal: error.message });
  }
}

// Any other failure ends the thread, and reaches the main one as its `error` event.
parentPort?.on("message", (question: Question) => {
  answer(question).catch((error: unknown) =>
    setImmediate(() => {
      throw error;
    }),
  );
});
