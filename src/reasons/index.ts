import { fileReasons, verificationReasons } from "./files.js";
import type { Reason } from "./reason.js";
import { tryCatchReasons } from "./try-catch.js";

export type { Reason };

const catalogue = { ...fileReasons, ...tryCatchReasons, ...verificationReasons };

export type ReasonCode = keyof typeof catalogue;

/** Every reason for leaving a site alone, ranked: where several apply, the earliest is reported. */
export const reasons: Record<ReasonCode, Reason> = catalogue;
