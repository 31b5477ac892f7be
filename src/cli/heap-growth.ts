import { setFlagsFromString } from "node:v8";

const largeProcessBytes = 2 ** 30;

/**
 * Each round of checking leaves a dead type checker behind, and V8 would let the heap grow fourfold before it looked.
 * Looking sooner costs time, which only a large process gives up for room.
 */
export function keepHeapTight(): void {
  let current: number | undefined;
  const adjust = (): void => {
    const percent = process.memoryUsage.rss() > largeProcessBytes ? 15 : 50;
    if (percent !== current) setFlagsFromString(`--heap-growing-percent=${(current = percent)}`);
  };
  adjust();
  setInterval(adjust, 1000).unref();
}
