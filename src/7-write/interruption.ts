import { setImmediate as nextTurn } from "node:timers/promises";

const signals = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/**
 * Holds back the signals that would end the process, while `act` runs. It is not for planning: a handler cannot run
 * during synchronous work, so one that was installed then would make Ctrl-C wait for its end.
 */
export async function withSignalsHeld<T>(
  act: (isInterrupted: () => Promise<boolean>, interruption: AbortSignal) => Promise<T>,
): Promise<T> {
  let fatal: NodeJS.Signals | undefined;
  const arrival = new AbortController();
  const hold = (signal: NodeJS.Signals): void => {
    arrival.abort();
    // A program that embeds us and listens for the signal decides for itself whether to end.
    if (process.listenerCount(signal) === 1) fatal ??= signal;
  };
  for (const signal of signals) process.prependListener(signal, hold);
  try {
    return await act(async () => {
      // Signals are delivered when the event loop polls, which only the second turn is sure to follow.
      await nextTurn();
      await nextTurn();
      return arrival.signal.aborted;
    }, arrival.signal);
  } finally {
    for (const signal of signals) process.off(signal, hold);
    // A turn later, so that the caller can first say what happened. A shell stops a script only for a real signal.
    if (fatal) setImmediate(() => process.kill(process.pid, fatal));
  }
}
