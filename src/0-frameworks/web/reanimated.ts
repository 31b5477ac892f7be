import type { Framework } from "../framework.js";

/** Its Babel plugin makes worklets of these callbacks with no directive. A worklet cannot call an ordinary import. */
export const reanimated: Framework = {
  name: "Reanimated",
  serialisingCalls:
    /^(useAnimated(Style|Props|Reaction|\w+Handler)|useDerivedValue|useFrameCallback|(run|schedule)On(UI|Runtime)\w*|with(Timing|Spring|Decay|Repeat)|Gesture\(\)\.on\w+)$/,
};
