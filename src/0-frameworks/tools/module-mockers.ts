/** The calls with which test tools replace a module or its imports, or go round a replacement. */
export const moduleMockers = /mock|stub|rewire|proxyquire|quibble|(td|testdouble)\.replace|(import|require)Actual/i;

/** The methods with which rewire and its like reach a module's private names. */
export const rewiringMethods = /^__(get|set|with|Rewire|GetDependency)__$/;

/** Those of the mockers whose first argument is always a module. The others may be given an object. */
export const mockersOfPaths =
  /^(jest|vi)\.((do|unstable_|set)?mock(Module)?|\w+Actual)$|^(rewire|proxyquire|esmock|quibble)$/i;
