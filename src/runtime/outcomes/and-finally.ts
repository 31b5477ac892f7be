import { isThenable } from "../steps.js";
import type { Tapped } from "../tap.js";
import type { AwaitableResult } from "../types.js";

/** Runs `cleanup` on either outcome, and on a rejection. It is awaited if the Result came in a promise. */
export function andFinally<R extends AwaitableResult>(result: R, cleanup: () => unknown): Tapped<R>;
export function andFinally(cleanup: () => unknown): <R extends AwaitableResult>(result: R) => Tapped<R>;
export function andFinally(...args: unknown[]): unknown {
  const cleanup = args[args.length - 1] as () => unknown;
  const run = (result: unknown): unknown => {
    if (isThenable(result)) return Promise.resolve(result).finally(cleanup);
    cleanup();
    return result;
  };
  return args.length > 1 ? run(args[0]) : run;
}
