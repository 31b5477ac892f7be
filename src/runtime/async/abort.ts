import { err } from "../core.js";
import type { Err } from "../core.js";
import { withCause } from "../errors.js";

/** The part of an AbortSignal that the toolkit uses. */
export type SignalLike = {
  readonly aborted: boolean;
  readonly reason?: unknown;
  addEventListener(type: "abort", listener: () => void): void;
  removeEventListener(type: "abort", listener: () => void): void;
};

/** The platform's own AbortSignal, where the project has the types of the DOM or of Node. */
export type Signal = typeof globalThis extends { AbortSignal: { prototype: infer Own } } ? Own : SignalLike;

export type AbortOptions<Given = SignalLike | undefined> = { signal?: Given };

/** Only a call that is given a signal can be aborted. */
export type AbortedBy<Given> = Given extends SignalLike ? AbortError : never;

/** The caller's signal was aborted. Its reason is the `cause`. */
export class AbortError extends Error {
  override readonly name = "AbortError";

  constructor(reason: unknown) {
    super("The operation was aborted");
    withCause(this, reason);
  }
}

export type Controller = { readonly signal: Signal; abort(reason: unknown): void };

export function createController(): Controller {
  return new (globalThis as unknown as { AbortController: new () => Controller }).AbortController();
}

/** Calls `stop` when the signal is aborted, at once if it already is. Returns a function that stops listening. */
export function onAbort(signal: SignalLike | undefined, stop: (failure: Err<AbortError>) => void): () => void {
  const listener = (): void => stop(err(new AbortError(signal?.reason)));
  if (signal?.aborted) listener();
  else signal?.addEventListener("abort", listener);
  return () => signal?.removeEventListener("abort", listener);
}
