import type { Framework } from "../framework.js";

export const workerPools: Framework = {
  name: "a worker pool",
  serialisingCalls: /[pP]ool\.exec$|(^|\.)(greenlet|workerize|useWorker|useWebWorkerFn|broadcastEval)$/,
};
