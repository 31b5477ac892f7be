import type { Callback } from "./types.js";

/** Passes a value through functions, left to right. It awaits nothing: the toolkit's steps take promises themselves. */
export function pipe<A>(start: A): A;
export function pipe<A, B>(start: A, ab: (input: A) => B): B;
export function pipe<A, B, C>(start: A, ab: (input: A) => B, bc: (input: B) => C): C;
export function pipe<A, B, C, D>(start: A, ab: (input: A) => B, bc: (input: B) => C, cd: (input: C) => D): D;
export function pipe<A, B, C, D, E>(
  start: A,
  ab: (input: A) => B,
  bc: (input: B) => C,
  cd: (input: C) => D,
  de: (input: D) => E,
): E;
export function pipe<A, B, C, D, E, F>(
  start: A,
  ab: (input: A) => B,
  bc: (input: B) => C,
  cd: (input: C) => D,
  de: (input: D) => E,
  ef: (input: E) => F,
): F;
export function pipe<A, B, C, D, E, F, G>(
  start: A,
  ab: (input: A) => B,
  bc: (input: B) => C,
  cd: (input: C) => D,
  de: (input: D) => E,
  ef: (input: E) => F,
  fg: (input: F) => G,
): G;
export function pipe<A, B, C, D, E, F, G, H>(
  start: A,
  ab: (input: A) => B,
  bc: (input: B) => C,
  cd: (input: C) => D,
  de: (input: D) => E,
  ef: (input: E) => F,
  fg: (input: F) => G,
  gh: (input: G) => H,
): H;
export function pipe<A, B, C, D, E, F, G, H, I>(
  start: A,
  ab: (input: A) => B,
  bc: (input: B) => C,
  cd: (input: C) => D,
  de: (input: D) => E,
  ef: (input: E) => F,
  fg: (input: F) => G,
  gh: (input: G) => H,
  hi: (input: H) => I,
): I;
export function pipe<A, B, C, D, E, F, G, H, I, J>(
  start: A,
  ab: (input: A) => B,
  bc: (input: B) => C,
  cd: (input: C) => D,
  de: (input: D) => E,
  ef: (input: E) => F,
  fg: (input: F) => G,
  gh: (input: G) => H,
  hi: (input: H) => I,
  ij: (input: I) => J,
): J;
export function pipe<A, B, C, D, E, F, G, H, I, J, K>(
  start: A,
  ab: (input: A) => B,
  bc: (input: B) => C,
  cd: (input: C) => D,
  de: (input: D) => E,
  ef: (input: E) => F,
  fg: (input: F) => G,
  gh: (input: G) => H,
  hi: (input: H) => I,
  ij: (input: I) => J,
  jk: (input: J) => K,
): K;
export function pipe(start: unknown, ...steps: Callback[]): unknown {
  return steps.reduce((input, next) => next(input), start);
}
