import { callerReasons, exposureReasons } from "./callers.js";
import { fileReasons, verificationReasons } from "./files.js";
import { functionReasons, rewriteReasons, stayingReasons } from "./functions.js";
import { promiseCatchReasons, splitStepsReasons } from "./optional-transforms.js";
import type { Reason } from "./reason.js";
import { requestReasons } from "./requests.js";
import { targetReasons } from "./targets.js";
import { tryCatchReasons } from "./try-catch.js";

export type { Reason };

const catalogue = {
  ...requestReasons,
  ...fileReasons,
  ...tryCatchReasons,
  ...splitStepsReasons,
  ...promiseCatchReasons,
  ...stayingReasons,
  ...functionReasons,
  ...callerReasons,
  ...rewriteReasons,
  ...targetReasons,
  ...exposureReasons,
  ...verificationReasons,
};

export type ReasonCode = keyof typeof catalogue;

/** Every reason for leaving a site alone, ranked: where several apply, the earliest is reported. */
export const reasons: Record<ReasonCode, Reason> = catalogue;

const ranks = Object.keys(reasons);

export function firstRanked<T extends { reason: ReasonCode }>(refusals: readonly (T | undefined)[]): T | undefined {
  return refusals
    .filter((refusal) => refusal !== undefined)
    .sort((a, b) => ranks.indexOf(a.reason) - ranks.indexOf(b.reason))[0];
}

export interface Refusal {
  reason: ReasonCode;
  /** What exactly stands in the way here. By default, the reason's summary. */
  message?: string;
}
