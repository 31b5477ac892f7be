import { catchError, map, of } from "rxjs";
import type { OperatorFunction } from "rxjs";
import { err, ok } from "./core.js";
import type { Result } from "./core.js";

/** An RxJS operator: each value as a success, and the stream's error as a last failure, after which it completes. */
export function toResult<T>(): OperatorFunction<T, Result<T>>;
export function toResult<T, E>(mapError: (error: unknown) => E): OperatorFunction<T, Result<T, E>>;
export function toResult<T>(mapError?: (error: unknown) => unknown): OperatorFunction<T, Result<T>> {
  return (source) =>
    source.pipe(
      map((value) => ok(value)),
      catchError((error: unknown) => of(err(mapError ? mapError(error) : error))),
    );
}
