import type { Job, Progress } from "../../0-model/job.js";
import type { PlannedTexts, PlanRequest } from "./plan-texts.js";

/** A request without its functions, which cannot pass between threads. */
export interface Question extends Omit<PlanRequest, "job"> {
  job: Omit<Job, "readText" | "onProgress">;
  /** Its job belongs to the same series as the last one. */
  continuesSeries: boolean;
}

export type Answer =
  | { progress: Progress }
  | { planned: PlannedTexts }
  /** The message of a `UserError`, whose class would be lost on the way. */
  | { refusal: string };
