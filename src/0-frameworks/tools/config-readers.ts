import type { Framework } from "../framework.js";

export const configReaders: Framework = {
  name: "a tool that reads its config",
  calledExports: [{ files: /(^|\/)([^/]+\.config|\.\w+rc|gulpfile|[gG]runtfile|gatsby-\w+)$/ }],
};
