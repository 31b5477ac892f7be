/** Matches the path, within its package, of a file that a test runner loads or that serves only tests. */
export const testPath = /(^|\/)(tests?|__tests__|__mocks__|specs?|e2e|cypress)\/|\.(test|spec|cy|stories)\.\w+$/;
