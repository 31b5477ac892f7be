import type { TransformName } from "../src/0-model/transforms.js";
import type { Transform } from "../src/4-plan/transform.js";
import { promiseCatchTransform } from "./promise-catch/index.js";
import { splitStepsTransform } from "./split-steps/index.js";
import { throwToResultTransform } from "./throw-to-result/index.js";
import { tryCatchTransform } from "./try-catch/index.js";

export const transformsByName: Record<TransformName, Transform> = {
  "promise-catch": promiseCatchTransform,
  "split-steps": splitStepsTransform,
  "try-catch": tryCatchTransform,
  "throw-to-result": throwToResultTransform,
};
