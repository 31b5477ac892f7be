/* eslint-disable @typescript-eslint/no-require-imports -- jscodeshift loads a transform with require */
import path = require("node:path");
import threads = require("node:worker_threads");
import type { Answer, Question, TransformOptions } from "../src/jscodeshift/messages.js";

// jscodeshift hooks Babel into `require`, also for node_modules, and Babel would recompile the whole TypeScript
// compiler. So this file loads nothing but Node's own modules, and the engine runs in a thread, which has no hook.
const threadFile = path.join(__dirname, "../src/jscodeshift/thread.js");

/** A NUL marks UTF-16, in which the word cannot be seen. */
const mayHoldSite = /\bcatch\b|\0/;

const waiting = new Map<number, (answer: Answer) => void>();
let thread: threads.Worker | undefined;
let lastId = 0;

function startThread(): threads.Worker {
  const started = new threads.Worker(threadFile);
  const settle = (answer: Answer): void => {
    waiting.get(answer.id)?.(answer);
    waiting.delete(answer.id);
    // jscodeshift's processes end by running out of work.
    if (waiting.size === 0) started.unref();
  };
  return started.on("message", settle).on("error", (error) => {
    thread = undefined;
    for (const id of waiting.keys()) settle({ id, reports: [], error: `Internal error: ${error.message}` });
  });
}

function ask(question: Question): Promise<Answer> {
  thread ??= startThread();
  thread.ref();
  thread.postMessage(question);
  return new Promise((resolve) => waiting.set(question.id, resolve));
}

/** The try-catch transform, for `jscodeshift -t`. */
async function transform(
  file: { path: string; source: string },
  api: { report(message: string): void },
  { dry, runtime, target, project }: TransformOptions = {},
): Promise<string | undefined> {
  if (!mayHoldSite.test(file.source)) return undefined;
  const options = { dry, runtime, target, project };
  const { source, reports, error } = await ask({ id: ++lastId, path: file.path, source: file.source, options });
  for (const report of reports) api.report(report);
  // jscodeshift prints the stack, which says nothing about a mistake in the input.
  if (error !== undefined) throw Object.assign(new Error(error), { stack: "" });
  return source;
}

export = transform;
