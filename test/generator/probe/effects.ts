import { describe, describeCall, label } from "./describe.js";
import { Run, type Scenario } from "./scenario.js";

export let run: Run;

export function begin(scenario: Scenario): Run {
  run = new Run(scenario);
  return run;
}

export function effect(name: string, id: number, values: unknown[] = []): void {
  const watched = run.watchers.map((read) => ` ~${describeCall(read)}`).join("");
  run.record(`${name}#${id}(${values.map((value) => describe(value)).join()})${watched}`);
}

/** Something to throw. Half are errors; the rest trip up code that tests the error instead of the flag. */
export function odd(id: number): unknown {
  const name = `thrown ${id}.${run.events.length}`;
  if (run.choose(id + run.fallibleCalls, [true, false])) return label(name, new Error(name));
  return run.choose<unknown>(id + run.events.length, [
    undefined,
    null,
    0,
    "",
    false,
    "text",
    label(name, { message: name, code: id }),
    label(name, [id]),
    label(name, { ok: true, value: id }),
    label(name, { ok: false, error: id }),
    label(name, Promise.resolve(id)),
  ]);
}

export function fallibleEffect(name: string, id: number, values?: unknown[]): void {
  effect(name, id, values);
  if (run.fails()) throw odd(id);
}

/** A number that tells where and when it was made. */
export function stamp(id: number): number {
  return id * 1000 + run.events.length;
}
