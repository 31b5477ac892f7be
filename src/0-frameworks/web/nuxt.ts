import type { Framework } from "../framework.js";

export const nuxt: Framework = {
  name: "Nuxt",
  calledExports: [
    { dependencies: /^(nuxt|nitro(pack)?)$/, files: /(^|\/)(composables|utils|server|middleware|plugins)\// },
  ],
  autoImports: { dependencies: /^(nuxt|nitro(pack)?)$/, files: /(^|\/)(composables|utils|stores)\// },
  virtualModules: /^#(app|build|components)(\/|$)/,
};
