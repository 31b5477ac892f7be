import type { Framework } from "../framework.js";

export const express: Framework = {
  name: "Express",
  steadyMethods: /^express(-serve-static-core)?$/,
};
