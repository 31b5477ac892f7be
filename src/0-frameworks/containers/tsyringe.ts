import type { Framework } from "../framework.js";

export const tsyringe: Framework = {
  name: "tsyringe",
  container: {
    packages: /^tsyringe$/,
    calls: [
      { name: /^(injectable|singleton|autoInjectable)$/, role: "registers" },
      { name: /^scoped$/, role: "registers", takes: ["inert", "token"] },
      { name: /^registry$/, role: "marks", takes: ["providers"] },
      { name: /^inject(All)?$/, role: "injects", takes: ["asked"] },
      { name: /^delay$/, role: "defers" },
      { name: /^DependencyContainer\.resolve(All)?$/, takes: ["asked"] },
      { name: /^DependencyContainer\.register$/, takes: ["token", "recipe"] },
      { name: /^DependencyContainer\.register(Singleton|Type)$/, takes: ["token", "alias"] },
      { name: /^DependencyContainer\.registerInstance$/, takes: ["token", "value"] },
      { name: /^DependencyContainer\.(isRegistered|beforeResolution)$/, takes: ["inert"] },
      { name: /^DependencyContainer\.afterResolution$/, takes: ["revealed"] },
    ],
    recipeKeys: { token: "token", useClass: "class", useValue: "value", useFactory: "factory", useToken: "alias" },
    injectors: /^DependencyContainer$/,
    hooks: /^dispose$/,
    constructsAnyClass: true,
  },
};
