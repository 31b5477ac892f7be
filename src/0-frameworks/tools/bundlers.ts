import type { Framework } from "../framework.js";

export const bundlers: Framework = {
  name: "a bundler",
  virtualModules: /^(~icons|@vite|\/@[\w-]+)\//,
};
