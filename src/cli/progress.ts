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
/** Short runs stay silent, and a CI service that ends silent jobs hears from a long one. */
const LOG_INTERVAL_MS = 30_000;

function describe({ stage, done, total, package: folder = "." }: Progress): string {
  return printable(`${stage} ${done}/${total}${folder === "." ? "" : ` ${folder}`}`);
}

function redrawnLine(screen: Screen, now: () => number): ProgressLine {
  let shown: { step: string; at: number } | undefined;
  return {
    update(progress) {
      const step = `${progress.stage} ${progress.package}`;
      if (shown?.step === step && now() - shown.at < REDRAW_INTERVAL_MS) return;
      shown = { step, at: now() };
      // A line that wraps can no longer be erased.
      screen.write(ERASE_LINE + describe(progress).slice(0, (screen.columns || 80) - 1));
    },
    clear() {
      if (shown) screen.write(ERASE_LINE);
      shown = undefined;
    },
  };
}

function loggedLines(screen: Screen, now: () => number): ProgressLine {
  const start = now();
  let line = "";
  let timer: NodeJS.Timeout | undefined;
  const log = (): unknown => screen.write(`${line} (${Math.round((now() - start) / 1000)} s)\n`);
  return {
    update(progress) {
      line = describe(progress);
      timer ??= setInterval(log, LOG_INTERVAL_MS).unref();
    },
    clear() {
      clearInterval(timer);
      timer = undefined;
    },
  };
}

/** On a terminal, one line that redraws itself; in a log, a line now and then. A message gets a line of its own. */
export function progressLine(screen: Screen, now: () => number = Date.now, canRedraw = true): ProgressLine {
  const { update, clear } = (screen.isTTY && canRedraw ? redrawnLine : loggedLines)(screen, now);
  return {
    update(progress) {
      if (progress.message === undefined) return update(progress);
      clear();
      screen.write(`${progress.stage}: ${printable(progress.message)}\n`);
    },
    clear,
  };
}
