import { err, tryCatch } from "./core.js";
import type { MappedErr } from "./map.js";
import { dual } from "./steps.js";
import type { AwaitableResult } from "./types.js";

/** As `new Error(message, { cause })` does, which needs ES2022. */
export function withCause<E extends Error>(error: E, cause: unknown): E {
  return Object.defineProperty(error, "cause", { value: cause, writable: true, configurable: true });
}

function isError(value: unknown): boolean {
  // An Error from another realm, such as an iframe, is no instance of ours.
  return value instanceof Error || Object.prototype.toString.call(value) === "[object Error]";
}

function describeThrown(thrown: unknown): string {
  if (typeof thrown !== "object" || thrown === null) return String(thrown);
  const { message } = thrown as { message?: unknown };
  return typeof message === "string" ? message : JSON.stringify(thrown);
}

/** An Error as it is, and anything else as the `cause` of a new one. It never throws. */
export function toError(thrown: unknown): Error {
  // Looking at a value can throw: it may be circular, a revoked proxy, or have a getter that fails.
  const described = tryCatch(() =>
    isError(thrown) ? (thrown as Error) : withCause(new Error(describeThrown(thrown)), thrown),
  );
  return described.ok === true ? described.value : withCause(new Error("A value that cannot be printed"), thrown);
}

/** The error of `withContext`. */
export class OperationError extends Error {
  override readonly name = "OperationError";
  readonly operation: string;

  constructor(operation: string, cause: unknown) {
    super(`${operation}: ${toError(cause).message}`);
    this.operation = operation;
    withCause(this, cause);
  }
}

/** Names the operation that failed. The original error becomes the `cause`. */
export function withContext<R extends AwaitableResult>(result: R, operation: string): MappedErr<R, OperationError>;
export function withContext(operation: string): <R extends AwaitableResult>(result: R) => MappedErr<R, OperationError>;
export function withContext(...args: unknown[]): unknown {
  return dual<[string]>(args, 1, (result, [operation]) =>
    result.ok === false ? err(new OperationError(operation, result.error)) : result,
  );
}
