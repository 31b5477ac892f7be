/** What a test needs to look at files. None of it loads a module or starts a program. */

export const inspectingModules = {
  files: /^(node:)?(fs(\/promises)?|path|url|os|assert(\/strict)?)$/,
  /** Of these, only `testFunctions`: `jest` and `vi` can load a module. */
  tests: /^(@jest\/globals|vitest|node:test|mocha|chai)$/,
};

export const testFunctions = /^(describe|it|test|expect|assert|(before|after)(Each|All)?)$/;

export const inspectingGlobals =
  /^(undefined|console|__dirname|__filename|Array|Boolean|Date|Error|JSON|Map|Math|Number|Object|Promise|RegExp|Set|String|URL)$/;
