import type { Reason } from "./reason.js";

export const splitStepsReasons = {
  "not-steps": {
    summary: "The try block is not a line of steps with a short, exiting handler",
    explanation:
      "Each step gets its own copy of the handler, which must therefore be short, and must keep the later steps from running.",
    example: `export function save(write: () => void, flush: () => void) {
  try {
    write();
    flush();
  } catch {
    console.log("not saved");
  }
}`,
    remedy: "Also select the try-catch transform, which takes such blocks whole.",
  },
} satisfies Record<string, Reason>;

export const promiseCatchReasons = {
  "not-a-promise": {
    summary: "The receiver is not known to be a Promise",
    explanation: "Schemas and query builders have a `catch` too, and only a real promise behaves as an await does.",
    example: `export async function read(source: any) {
  await source.catch(() => null);
}`,
    remedy: "If it is a promise, give it that type.",
  },
  "not-awaited": {
    summary: "Nobody awaits the chain where it is made",
    explanation: "Testing a Result means waiting for it, which would hold up the code that follows.",
    example: `export function start(job: Promise<void>) {
  job.catch(() => console.log("failed"));
}`,
    remedy: "Await it, if the code after it may wait. A chain that runs in the background is right as it is.",
  },
  "mid-expression": {
    summary: "The await cannot move in front of its statement",
    explanation: "It runs only sometimes, or after other work in the same expression, and moving it would change that.",
    example: `export async function read(cached: string, fresh: Promise<string>) {
  return cached || (await fresh.catch(() => ""));
}`,
    remedy: "Give the await a statement of its own.",
  },
  "complex-handler": {
    summary: "The handler cannot run in place",
    explanation:
      "It depends on being a function of its own, for its `this`, its variables or its early returns, or may not be a function at all.",
    example: `export async function read(job: Promise<void>, log: { error(reason: unknown): void }) {
  await job.catch(log.error);
}`,
    remedy: "Pass a short arrow, such as `(error) => log.error(error)`, and give the await a statement of its own.",
  },
} satisfies Record<string, Reason>;
