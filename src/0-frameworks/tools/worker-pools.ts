import type { Framework } from "../framework.js";

export const workerPools: Framework = {
  name: "a worker pool",
  serialisingCalls:
    /[pP]ool\.exec$|^workerpool:exec$|^paralleljs:(spawn|map|reduce|require)$|(^|\.)(greenlet|workerize|useWorker|useWebWorkerFn|broadcastEval)$/,
};
