import { describe, label } from "./describe.js";
import { effect, fallibleEffect, odd, run, stamp } from "./effects.js";
import { nextMove, read } from "./sync.js";

/** Throws at once, rejects or resolves. Its settling leaves no trace, so a program need not await it. */
export function later(id: number, ...values: unknown[]): Promise<number> {
  const value = read(id, ...values);
  const promise = run.fails() ? Promise.reject(odd(id)) : Promise.resolve(value);
  return label(`promise ${stamp(id)}`, promise);
}

/** Has an effect after a delay. Programs always await it at once, so that no two tasks overlap. */
export async function slow(id: number, ...values: unknown[]): Promise<number> {
  effect("start", id, values);
  for (let turn = 0; turn < 10; turn++) await null;
  return read(id);
}

/** Shows in the trace each time that something adopts it. */
export function thenable(id: number): PromiseLike<number> {
  const then = (resolve: (value: number) => void, reject: (error: unknown) => void) => {
    effect("then", id);
    if (run.fails()) reject(odd(id));
    else resolve(stamp(id));
  };
  return label(`thenable ${stamp(id)}`, { then }) as unknown as PromiseLike<number>;
}

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the migration must cope with what `any` hides
export function anything(id: number): any {
  const lookAlike = (result: object) => () => (read(id), label(`result ${stamp(id)}`, result));
  return run.choose<(id: number) => unknown>(id, [
    read,
    later,
    thenable,
    () => void read(id),
    lookAlike({ ok: false, error: id }),
    lookAlike({ ok: true, value: id }),
  ])(id);
}

export async function* stream(id: number): AsyncGenerator<number, void> {
  try {
    yield await slow(id);
    yield await slow(id);
  } finally {
    fallibleEffect("close", id);
  }
}

export async function drainAsync(id: number, generator: AsyncGenerator<unknown, unknown, number>): Promise<number> {
  for (let next = await generator.next(0); ; next = await generator[nextMove(id)](stamp(id))) {
    run.record(`${next.done ? "finished" : "yielded"} ${describe(next.value)}`);
    if (next.done) return stamp(id);
  }
}
