/** In the order in which they run. Their code is in `transforms/`, and loads the compiler. */
export const transforms = [
  {
    name: "promise-catch",
    summary: "Rewrites an awaited .catch(), or a two-argument .then(), into a Result and a test",
    byDefault: false,
  },
  {
    name: "split-steps",
    summary: "Turns a try block of several steps into a straight line of checks, one for each step",
    byDefault: false,
  },
  {
    name: "try-catch",
    summary: "Rewrites try/catch statements into tryCatch calls and a test of the Result",
    byDefault: true,
  },
  {
    name: "throw-to-result",
    summary: "Makes throwing functions return a Result, and changes their callers with them",
    byDefault: true,
  },
] as const;

export type TransformName = (typeof transforms)[number]["name"];
