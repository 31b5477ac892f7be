import { angular } from "./containers/angular.js";
import { inversify } from "./containers/inversify.js";
import { nest } from "./containers/nest.js";
import { tsyringe } from "./containers/tsyringe.js";
import { typedi } from "./containers/typedi.js";
import type { Framework } from "./framework.js";
import { dom } from "./platform/dom.js";
import { language } from "./platform/language.js";
import { nodeStreams } from "./platform/node.js";
import { cloudflare } from "./server/cloudflare.js";
import { express } from "./server/express.js";
import { migrationRunners } from "./server/migration-runners.js";
import { mongodb } from "./server/mongodb.js";
import { serverless } from "./server/serverless.js";
import { typeorm } from "./server/typeorm.js";
import { browserDrivers } from "./tools/browser-drivers.js";
import { bundlers } from "./tools/bundlers.js";
import { configReaders } from "./tools/config-readers.js";
import { jest } from "./tools/jest.js";
import { unctx } from "./tools/unctx.js";
import { workerPools } from "./tools/worker-pools.js";
import { astro } from "./web/astro.js";
import { fileRouters } from "./web/file-routers.js";
import { jsx } from "./web/jsx.js";
import { next } from "./web/next.js";
import { nuxt } from "./web/nuxt.js";
import { reactRouter } from "./web/react-router.js";
import { react } from "./web/react.js";
import { reanimated } from "./web/reanimated.js";
import { staticServers } from "./web/static-servers.js";
import { svelte } from "./web/svelte.js";

/** Where two claim the same thing, the earlier one is named. */
export const frameworks: readonly Framework[] = [
  next,
  reactRouter,
  svelte,
  nuxt,
  astro,
  serverless,
  cloudflare,
  express,
  jsx,
  migrationRunners,
  configReaders,
  bundlers,
  language,
  nodeStreams,
  dom,
  react,
  angular,
  nest,
  typedi,
  tsyringe,
  inversify,
  typeorm,
  fileRouters,
  staticServers,
  unctx,
  browserDrivers,
  workerPools,
  mongodb,
  reanimated,
  jest,
];
