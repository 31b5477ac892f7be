import type { LinkedTransform } from "../../src/4-plan/transform.js";
import { ThrowToResultPlan } from "./plan.js";

export const throwToResultTransform: LinkedTransform = {
  kind: "linked",
  name: "throw-to-result",
  hint: /\bthrow\b/,
  plan: (files, project) => new ThrowToResultPlan(files, project),
};
