import { onAbort } from "./async/abort.js";
import type { AbortOptions, SignalLike } from "./async/abort.js";
import { err, ok, tryCatchAsync } from "./core.js";
import type { Result } from "./core.js";

/** The first of: what `start` settles with, what it throws or rejects with, and an abort. */
async function firstOutcome<T>(
  signal: SignalLike | undefined,
  start: (settle: (result: Result<T>) => void) => unknown,
): Promise<Result<T>> {
  let stopListening: (() => void) | undefined;
  const result = await new Promise<Result<T>>((settle) => {
    stopListening = onAbort(signal, settle);
    if (signal?.aborted) return;
    void tryCatchAsync(() => start(settle)).then((started) => started.ok === false && settle(started));
  });
  stopListening?.();
  return result;
}

/** Waits for the first call of an `(error, value)` callback. Any error but `null` and `undefined` is a failure. */
export function fromCallback<T = unknown>(
  start: (callback: (error?: unknown, value?: T) => void) => unknown,
  { signal }: AbortOptions = {},
): Promise<Result<T>> {
  return firstOutcome<T>(signal, (settle) =>
    start((error, value) => settle(error === null || error === undefined ? ok(value as T) : err(error))),
  );
}

export type Listen = (event: never, listener: never) => unknown;

/** A Node EventEmitter, a DOM EventTarget, or anything with the methods of either. */
export type Emitter = { on: Listen; off: Listen } | { addEventListener: Listen; removeEventListener: Listen };

export type EventOptions = AbortOptions & { errorEvent?: string | symbol | undefined };

/** Returns a function that removes the listener. */
function listen(emitter: Emitter, event: string | symbol, listener: (payload?: unknown) => void): () => unknown {
  if ("on" in emitter && "off" in emitter) {
    emitter.on(event as never, listener as never);
    return () => emitter.off(event as never, listener as never);
  }
  emitter.addEventListener(event as never, listener as never);
  return () => emitter.removeEventListener(event as never, listener as never);
}

/** Waits for one event and gives its first argument. The `errorEvent`, by default "error", is a failure. */
export async function fromEvent<T = unknown>(
  emitter: Emitter,
  event: string | symbol,
  { errorEvent = "error", signal }: EventOptions = {},
): Promise<Result<T>> {
  const removers: (() => unknown)[] = [];
  const result = await firstOutcome<T>(signal, (settle) => {
    removers.push(listen(emitter, event, (payload) => settle(ok(payload as T))));
    if (errorEvent !== event) removers.push(listen(emitter, errorEvent, (error) => settle(err(error))));
  });
  for (const remove of removers) remove();
  return result;
}

/** Each item as a success. A failure or an abort is the last Result. Leaving the loop early closes the source. */
export async function* fromAsyncIterable<T>(
  source: AsyncIterable<T>,
  { signal }: AbortOptions = {},
): AsyncGenerator<Result<T>, void, undefined> {
  let iterator: AsyncIterator<T> | undefined;
  const open = (): AsyncIterator<T> => (iterator ??= source[Symbol.asyncIterator]());
  const close = (): unknown => open().return?.();
  let needsClosing = false;
  try {
    while (true) {
      needsClosing = false;
      const next = await firstOutcome<IteratorResult<T>>(signal, async (settle) => {
        const { done, value } = await open().next();
        settle(ok({ done, value } as IteratorResult<T>));
      });
      if (next.ok === false) {
        // Not awaited: a generator closes only after its pending `next`, which may be what hangs.
        if (signal?.aborted) void tryCatchAsync(close);
        yield next;
        return;
      }
      if (next.value.done) return;
      needsClosing = true;
      yield ok(next.value.value);
    }
  } finally {
    if (needsClosing) await close();
  }
}
