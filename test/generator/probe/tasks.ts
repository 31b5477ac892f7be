import { describe } from "./describe.js";
import { effect, fallibleEffect, odd, run } from "./effects.js";

/** What a task is given. It comes as a parameter, so that the migration sees no state behind it. */
export interface Io {
  /** Settles in a macrotask of its own. */
  gate(id: number, ...values: unknown[]): Promise<number>;
  /** May throw at once. */
  check(id: number): number;
  flip(id: number): boolean;
  log(id: number, ...values: unknown[]): void;
}

declare function setImmediate(callback: () => void): void;

/** More than any task takes to get from one gate to the next. */
const TURNS_PER_GATE = 80;

/**
 * Runs tasks that share state. They take turns by macrotasks, so the order of their effects does not depend on how many
 * microtasks an await takes. In every microtask a rival looks at the state and disturbs it: a pause that was not there
 * before shows it a state that nobody could see, or comes between two reads that agreed.
 */
export async function race(
  look: () => unknown,
  disturb: () => void,
  ...tasks: ((io: Io) => Promise<unknown>)[]
): Promise<void> {
  const waiting = new Map<number, () => void>();
  for (const [index, task] of tasks.entries()) {
    const io: Io = {
      gate: (id, ...values) =>
        new Promise((resolve, reject) => {
          effect("wait", id, values);
          waiting.set(index, () => (run.fails() ? reject(odd(id)) : resolve(id)));
        }),
      check: (id) => (fallibleEffect("check", id), id),
      flip: (id) => run.choose(id, [true, false]),
      log: (id, ...values) => effect("log", id, values),
    };
    const end = (how: string) => (value: unknown) => run.record(`task ${index} ${how} ${describe(value)}`);
    waiting.set(index, () => void task(io).then(end("gave"), end("failed with")));
  }
  while (waiting.size > 0) {
    await new Promise<void>((resolve) => setImmediate(resolve));
    const index = run.choose(0, [...waiting.keys()].sort());
    const resume = waiting.get(index);
    waiting.delete(index);
    resume?.();
    const seen = [JSON.stringify(look())];
    for (let turn = 0; turn < TURNS_PER_GATE; turn++) {
      disturb();
      await null;
      const state = JSON.stringify(look());
      if (state !== seen.at(-1)) seen.push(state);
    }
    run.record(`saw ${seen.join(" ")}`);
  }
}
