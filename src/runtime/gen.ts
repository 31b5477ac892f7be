import type { Err, Result } from "./core.js";
import { isThenable, whenReady } from "./steps.js";
import type { AwaitableResult, ErrorOf, ValueOf } from "./types.js";

export type Generated<Failure, R> = Result<ValueOf<R>, ErrorOf<Failure> | ErrorOf<R>>;

/**
 * Runs a generator in which `yield* step(result)` gives the value, or stops at the error.
 * Stopping is like `return`: `finally` blocks run, and `catch` blocks do not.
 */
export function gen<Failure extends Err<unknown>, R extends Result<unknown>>(
  body: () => Generator<Failure, R, unknown>,
): Generated<Failure, R>;
export function gen<Failure extends Err<unknown>, R extends Result<unknown>>(
  body: () => AsyncGenerator<Failure, R, unknown>,
): Promise<Generated<Failure, R>>;
export function gen(body: () => Generator | AsyncGenerator): unknown {
  const running = body();
  // A step that fails inside a `finally` pauses the generator again, with outer blocks still to run.
  const stopWith = (failure: unknown): unknown =>
    whenReady(running.return(undefined), ({ done }) => (done ? failure : stopWith(failure)));
  return whenReady(running.next(), ({ done, value }) => (done ? value : stopWith(value)));
}

/** For `yield*` inside `gen`. A promise of a Result needs an async generator. */
export function step<R extends Result<unknown>>(result: R): Generator<Err<ErrorOf<R>>, ValueOf<R>, unknown>;
export function step<R extends AwaitableResult>(result: R): AsyncGenerator<Err<ErrorOf<R>>, ValueOf<R>, unknown>;
export function step(result: AwaitableResult): Generator | AsyncGenerator {
  return isThenable(result) ? stepLater(result) : stepNow(result);
}

function* stepNow(result: Result<unknown>): Generator {
  if (result.ok === true) return result.value;
  yield result;
  throw new TypeError("A failed step was resumed. Run its generator with gen().");
}

async function* stepLater(result: PromiseLike<Result<unknown>>): AsyncGenerator {
  return yield* stepNow(await result);
}
