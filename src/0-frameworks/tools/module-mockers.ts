/** The source of a pattern for the calls with which test tools replace a module. */
export const moduleMockers = String.raw`mock|rewire|proxyquire|quibble|(?:td|testdouble)\.replace`;
