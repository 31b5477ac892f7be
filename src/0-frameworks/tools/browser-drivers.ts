import type { Framework } from "../framework.js";

export const browserDrivers: Framework = {
  name: "a browser driver",
  serialisingCalls:
    /(^|\.)(evaluate(Handle|All|OnNewDocument)?|\$\$?eval|addInitScript|waitForFunction|execute(Async)?Script|executeAsync|executeJavaScript|ClientFunction)$|(^|\.)(browser|driver|client|\$\(\))\.execute$|^testcafe:(Selector|eval|filter|find)$|^cy\.origin$/,
};
