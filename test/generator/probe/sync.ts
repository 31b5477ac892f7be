import { describe, label } from "./describe.js";
import { effect, fallibleEffect, odd, run, stamp } from "./effects.js";

export type Mode = "on" | "off";
export type Shape = { kind: "circle"; radius: number } | { kind: "square"; side: number };

export interface Box {
  value: number;
  other: number;
  inner: number | null;
  method(...values: unknown[]): number;
}

/** Never throws, though the migration cannot know that. */
export function log(id: number, ...values: unknown[]): void {
  effect("log", id, values);
}

/** Returns a value despite its type, which shows when a rewrite passes it on. */
export function step(id: number, ...values: unknown[]): void {
  return read(id, ...values) as unknown as void;
}

export function read(id: number, ...values: unknown[]): number {
  fallibleEffect("call", id, values);
  return run.choose(id, [stamp(id), stamp(id), stamp(id), 0]);
}

export function fail(id: number): never {
  effect("fail", id);
  throw odd(id);
}

export const flip = (id: number): boolean => run.choose(id, [true, false]);

/** A loop condition: true twice, then false. */
export const more = (id: number): boolean => run.visit(id) % 3 !== 0;

export const maybe = (id: number): number | null => run.choose(id, [read(id), null]);

export const mode = (id: number): Mode => (read(id) % 2 === 0 ? "on" : "off");

export const shape = (id: number): Shape => (flip(id) ? { kind: "circle", radius: id } : { kind: "square", side: -id });

export const apply = <T>(id: number, callback: (input: number) => T): T => callback(read(id));

export function watch(read: () => unknown): void {
  run.watchers.push(read);
}

export function keep(read: () => unknown): void {
  run.kept.push(read);
}

/** Every read and write of a property is an effect that may throw, and no two reads agree. */
export function box(id: number): Box {
  const accessor = (name: string, get: (id: number) => unknown) => ({
    get: () => (effect(`get ${name}`, id), get(id)),
    set: (value: unknown) => fallibleEffect(`set ${name}`, id, [value]),
  });
  const plain = {
    method(...values: unknown[]) {
      return read(id, this, ...values);
    },
  };
  const accessors = { value: accessor("value", read), other: accessor("other", read), inner: accessor("inner", maybe) };
  return label(`box ${id}`, Object.defineProperties(plain, accessors) as Box);
}

/** Writing to it throws in strict code only. */
export const frozen = (id: number): { value: number } => Object.freeze({ value: id });

/** Sometimes undefined, whatever its type says. */
export const unreliable = (id: number): Box => run.choose(id, [box(id), box(id), undefined]) as Box;

/** Typed as a number, but an object that runs code, and may throw, when an operator converts it. */
export const touchy = (id: number): number =>
  label(`touchy ${id}`, { [Symbol.toPrimitive]: () => read(id) }) as unknown as number;

export function* items(id: number): Generator<number, void> {
  try {
    yield read(id);
    yield read(id);
  } finally {
    fallibleEffect("close", id);
  }
}

/** Typed as a tuple, but it may throw between its two elements. */
export const pair = (id: number): [number, number] => items(id) as unknown as [number, number];

/** Runs a generator to its end, now and then throwing into it or closing it early. */
export function drain(id: number, generator: Generator<unknown, unknown, number>): number {
  for (let next = generator.next(0); ; next = generator[nextMove(id)](stamp(id))) {
    run.record(`${next.done ? "finished" : "yielded"} ${describe(next.value)}`);
    if (next.done) return stamp(id);
  }
}

export function nextMove(id: number): "next" | "throw" | "return" {
  return run.fails() ? run.choose(id, ["throw", "throw", "return"] as const) : "next";
}
