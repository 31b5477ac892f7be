import type { Framework } from "../framework.js";

export const typedi: Framework = {
  name: "typedi",
  container: {
    packages: /^typedi$/,
    calls: [
      { name: /^Service$/, role: "registers", takes: ["token-or-recipe"] },
      { name: /^Inject(Many)?$/, role: "injects", takes: ["asked"] },
      { name: /^Token$/, role: "makes-token" },
      { name: /^Container(Instance)?\.get(Many)?$/, takes: ["asked"] },
      { name: /^Container(Instance)?\.set$/, takes: ["token-or-recipe", "value"] },
      { name: /^Container(Instance)?\.(has|remove|import|of|reset)$/, takes: ["inert"] },
      { name: /^Container\.registerHandler$/, role: "mocks" },
    ],
    recipeKeys: { id: "token", type: "class", value: "value", factory: "factory" },
    injectors: /^Container(Instance)?$/,
    hooks: /^destroy$/,
  },
};
