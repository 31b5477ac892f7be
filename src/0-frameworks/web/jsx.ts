import type { Framework } from "../framework.js";

export const jsx: Framework = {
  name: "compiled JSX",
  calledExports: [{ files: /(^|\/)jsx(-dev)?-runtime(\/index)?$/, exports: /^jsx(s|DEV)?$/ }],
};
