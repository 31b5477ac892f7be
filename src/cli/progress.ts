import type { Progress } from "../0-model/job.js";
import { printable } from "../6-report/printable.js";

export interface ProgressLine {
  update(progress: Progress): void;
  clear(): void;
}

interface Screen {
  isTTY?: boolean;
  columns?: number;
  write(text: string): unknown;
}

const ERASE_LINE = "\r\x1b[K";
const REDRAW_INTERVAL_MS = 100;

/**
 * One line that redraws itself, on a terminal only. The engine is synchronous, so no timer could drive it.
 * A message gets a line of its own, and also goes to a log.
 */
export function progressLine(screen: Screen, now: () => number = Date.now, canRedraw = true): ProgressLine {
  let shown: { stage: string; at: number } | undefined;
  const clear = (): void => {
    if (shown) screen.write(ERASE_LINE);
    shown = undefined;
  };
  return {
    update({ stage, done, total, message }) {
      if (message !== undefined) {
        clear();
        screen.write(`${stage}: ${printable(message)}\n`);
        return;
      }
      if (!screen.isTTY || !canRedraw || (shown?.stage === stage && now() - shown.at < REDRAW_INTERVAL_MS)) return;
      shown = { stage, at: now() };
      // A line that wraps can no longer be erased.
      screen.write(ERASE_LINE + `${printable(stage)} ${done}/${total}`.slice(0, (screen.columns || 80) - 1));
    },
    clear,
  };
}
