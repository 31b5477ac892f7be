import type { Framework } from "../framework.js";

export const angular: Framework = {
  name: "Angular",
  calledMethods: /^ng[A-Z]\w+$/,
  harmlessDirectives: /^ng(No)?Inject$/,
};
