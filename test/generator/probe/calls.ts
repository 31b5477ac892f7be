import { describe } from "./describe.js";
import { effect, run, stamp } from "./effects.js";
import { box, type Box } from "./sync.js";

/** True when it is this place's turn to fail, so that each throw statement gets a scenario of its own. */
export function due(id: number): boolean {
  effect("due", id);
  return run.fails();
}

/** A positive number, except when it is this place's turn to fail. */
export const risky = (id: number): number => (due(id) ? run.choose(id, [0, 0, -1]) : stamp(id));

export const perhaps = (id: number): Box | undefined => run.choose(id, [box(id), undefined]);

function rollBack(id: number, error: unknown): never {
  run.record(`rollback#${id} ${describe(error)}`);
  throw error;
}

function commit<T>(id: number, value: T): T {
  effect("commit", id, [value]);
  return value;
}

/** Relies on the throw: work that returns its error gets committed. */
export function transaction<T>(id: number, work: () => T): T {
  try {
    return commit(id, work());
  } catch (error) {
    return rollBack(id, error);
  }
}

export async function transactionAsync<T>(id: number, work: () => Promise<T>): Promise<T> {
  try {
    return commit(id, await work());
  } catch (error) {
    return rollBack(id, error);
  }
}

/** Resolves once every microtask has run, however many there are. It shows whether `Promise.all` failed fast. */
export async function straggler(id: number): Promise<number> {
  await new Promise((resolve) => setImmediate(resolve));
  effect("straggler", id);
  return id;
}

export function spyOn(owner: object, key: string, fake: () => unknown): { restore(): void } {
  const original: unknown = Reflect.get(owner, key);
  Reflect.set(owner, key, fake);
  return { restore: () => void Reflect.set(owner, key, original) };
}
