import type { Framework } from "../framework.js";

export const nest: Framework = {
  name: "NestJS",
  calledMethods:
    /^(onModule(Init|Destroy)|onApplication(Bootstrap|Shutdown)|beforeApplicationShutdown|canActivate|intercept)$/,
};
