import type { Framework } from "../framework.js";

export const nuxt: Framework = {
  name: "Nuxt",
  folders: [
    {
      dependencies: /^(nuxt|nitro(pack)?)$/,
      path: /(^|\/)(pages|routes|api|composables|utils|server|middleware|plugins|modules|stores?)\//,
      role: "bundled",
    },
  ],
  calledExports: [
    { dependencies: /^(nuxt|nitro(pack)?)$/, files: /(^|\/)(composables|utils|server|middleware|plugins)\// },
  ],
  autoImports: { dependencies: /^(nuxt|nitro(pack)?)$/, files: /(^|\/)(composables|utils|stores)\// },
  virtualModules: /^#(app|build|components)(\/|$)/,
  sameTurnNames: /^(navigateTo|abortNavigation)$/,
  rewritesAwaits: { calls: /^(defineNuxt(Plugin|RouteMiddleware|Component)|definePayloadPlugin|definePageMeta)$/ },
};
