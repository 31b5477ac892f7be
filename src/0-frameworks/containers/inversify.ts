import type { Framework } from "../framework.js";

export const inversify: Framework = {
  name: "Inversify",
  container: {
    packages: /^(inversify|@inversifyjs\/(common|container|core))$/,
    calls: [
      { name: /^injectable$/, role: "registers" },
      { name: /^injectFrom(Base|Hierarchy)$/, role: "marks" },
      { name: /^(inject|multiInject)$/, role: "injects", takes: ["asked"] },
      { name: /^(named|tagged|optional|unmanaged)$/, role: "qualifies", takes: ["inert", "inert"] },
      { name: /^LazyServiceIdentifier$/, role: "defers" },
      { name: /^(Container|ResolutionContext)\.get(All)?(Named|Tagged)?(Async)?$/, takes: ["asked"] },
      { name: /^(Container\.(bind|rebind(Sync)?)|Bind|Rebind(Sync)?)$/, takes: ["token"] },
      { name: /^(Container\.(is(Current)?Bound|unbind(Sync)?)|IsBound|Unbind(Sync)?)$/, takes: ["inert"] },
      { name: /^(Container\.on|On)(Activation|Deactivation)$/, takes: ["revealed"] },
      { name: /^Bind\w+Syntax\.to$/, role: "continues", takes: ["class"] },
      { name: /^Bind\w+Syntax\.toSelf$/, role: "continues" },
      { name: /^Bind\w+Syntax\.toConstantValue$/, role: "continues", takes: ["value"] },
      { name: /^Bind\w+Syntax\.to(Dynamic|Resolved)Value$/, role: "continues", takes: ["factory", "dependencies"] },
      { name: /^Bind\w+Syntax\.toService$/, role: "continues", takes: ["alias"] },
      { name: /^Bind\w+Syntax\.(in\w+Scope|when\w*|getIdentifier)$/, takes: ["inert"] },
      { name: /^Bind\w+Syntax\.on(Activation|Deactivation)$/, role: "intercepts" },
    ],
    recipeKeys: {},
    injectors: /^(Container|ResolutionContext)$/,
  },
};
