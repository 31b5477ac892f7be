import type { Framework } from "../framework.js";

export const bundlers: Framework = {
  name: "a bundler",
  virtualModules: /^(~icons|@vite|\/@[\w-]+)\//,
};

/** Commands that read TypeScript sources themselves, and find an import without its ending. */
export const bundlerCommands =
  /^(webpack(-[\w-]+)?|rspack|rollup|rolldown|vite|parcel|esbuild|tsup|tsdown|next|ng|react-scripts|expo|tsc-alias)$/;
