import { describe, expect, it, onTestFinished, vi } from "vitest";
import { progressLine } from "../../src/cli/progress.js";
import { wantsColour } from "../../src/cli/terminal.js";

describe("colour", () => {
  it.each([
    [true, {}, true],
    [false, { CI: "true" }, false],
    [true, { NO_COLOR: "1" }, false],
    [true, { TERM: "dumb" }, false],
    [false, { FORCE_COLOR: "1" }, true],
    [true, { FORCE_COLOR: "0" }, false],
  ])("on a terminal: %s, with %j: %s", (isTTY, env, expected) => {
    expect(wantsColour({ isTTY }, env)).toBe(expected);
  });
});

describe("progress", () => {
  function drawn(isTTY: boolean): string[] {
    const writes: string[] = [];
    let clock = 0;
    const line = progressLine({ isTTY, columns: 16, write: (text) => writes.push(text) }, () => clock);
    line.update({ stage: "try-catch", done: 1, total: 9 });
    line.update({ stage: "try-catch", done: 2, total: 9 });
    clock = 1000;
    line.update({ stage: "try-catch", done: 3, total: 9 });
    line.update({ stage: "a stage with a long name", done: 0, total: 9 });
    line.clear();
    return writes;
  }

  it("redraws one line now and then, and erases it at the end", () => {
    expect(drawn(true)).toEqual(
      ["try-catch 1/9", "try-catch 3/9", "a stage with a ", ""].map((text) => `\r\x1b[K${text}`),
    );
  });

  it("is silent in a pipe, if the run is short", () => {
    expect(drawn(false)).toEqual([]);
  });

  it("gives a log a plain line every half minute, even while one step lasts", () => {
    vi.useFakeTimers();
    onTestFinished(() => void vi.useRealTimers());
    const writes: string[] = [];
    const line = progressLine({ write: (text) => writes.push(text) }, Date.now);
    line.update({ stage: "loading", done: 0, total: 9 });
    line.update({ stage: "try-catch", done: 2, total: 9, package: "packages/a" });
    vi.advanceTimersByTime(70_000);
    line.update({ stage: "verify", done: 0, total: 0, message: "run 1" });
    vi.advanceTimersByTime(70_000);
    expect(writes).toEqual([
      "try-catch 2/9 packages/a (30 s)\n",
      "try-catch 2/9 packages/a (60 s)\n",
      "verify: run 1\n",
    ]);
  });
});
