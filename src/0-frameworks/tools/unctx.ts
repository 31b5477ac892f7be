import type { Framework } from "../framework.js";

export const unctx: Framework = {
  name: "unctx",
  rewritesAwaits: { calls: /^withAsyncContext$/ },
};
