import { createController, onAbort } from "./abort.js";
import type { AbortedBy, AbortOptions, Signal, SignalLike } from "./abort.js";
import { ok, tryCatchAsync, unwrap } from "../core.js";
import type { Err, Result } from "../core.js";
import type { AwaitableResult, ErrorOf, ValueOf } from "../types.js";

export type TaskContext = { readonly index: number; readonly signal: Signal };

/**
 * Runs the task for each item, at most `limit` at a time, and gives the values in the order of the items.
 * The first failure starts no more tasks and aborts the signal of those that run. They are still waited for.
 */
export function mapConcurrent<Item, R extends AwaitableResult, Given extends SignalLike | undefined = undefined>(
  items: Iterable<Item>,
  limit: number,
  task: (item: Item, context: TaskContext) => R,
  options?: AbortOptions<Given>,
): Promise<Result<ValueOf<R>[], ErrorOf<R> | AbortedBy<Given>>>;
export async function mapConcurrent(
  items: Iterable<unknown>,
  limit: number,
  task: (item: unknown, context: TaskContext) => AwaitableResult,
  { signal }: AbortOptions = {},
): Promise<unknown> {
  if (!(limit >= 1 && (Number.isInteger(limit) || limit === Infinity))) {
    throw new RangeError(`mapConcurrent needs a whole number of 1 or more as its limit, not ${String(limit)}`);
  }
  const controller = createController();
  const values: unknown[] = [];
  // The outer Result tells a failure that was returned from one that was thrown.
  let stopped: Result<Err<unknown>> | undefined;
  let active = 0;
  let wake: (() => void) | undefined;

  const stop = (outcome: Result<Err<unknown>>): void => {
    stopped ??= outcome;
    controller.abort(outcome.ok === true ? outcome.value.error : outcome.error);
  };
  const start = async (item: unknown, index: number): Promise<void> => {
    active++;
    const outcome = await tryCatchAsync(async () => {
      const result = await task(item, { index, signal: controller.signal });
      if (result.ok === true) values[index] = result.value;
      else stop(ok(result));
    });
    if (outcome.ok === false) stop(outcome);
    active--;
    wake?.();
  };
  const untilFewerThan = async (count: number): Promise<void> => {
    while (active >= count) await new Promise<void>((resolve) => (wake = resolve));
  };
  const startEach = async (): Promise<void> => {
    if (stopped) return;
    for (const item of items) {
      void start(item, values.push(undefined) - 1);
      if (active >= limit) await untilFewerThan(limit);
      if (stopped) break;
    }
  };

  const stopListening = onAbort(signal, (failure) => stop(ok(failure)));
  const iterated = await tryCatchAsync(startEach);
  if (iterated.ok === false) stop(iterated);
  await untilFewerThan(1);
  stopListening();
  return stopped ? unwrap(stopped) : ok(values);
}
