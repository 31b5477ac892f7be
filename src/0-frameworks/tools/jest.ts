import type { Framework } from "../framework.js";

/** Jest, and the runners and assertion libraries that share its style. */
export const jest: Framework = {
  name: "a test runner",
  mockFunctions: { packages: /^(jest(-mock)?|vitest|@(jest|vitest)\/.*)$/, objects: /^(jest|vi|vitest)$/ },
  onlookers: {
    packages: /^(jest|expect|vitest|chai|bun(-types)?|@(jest|vitest)\/.*)$/,
    calls:
      /^(expect|toBe|toEqual|toStrictEqual|toBeInstanceOf|toThrow(Error)?|toContain|to(HaveBeen|Be)(Last|Nth)?CalledWith)$/,
    sparingMatchers: /^(not\.)?(to\w*Called\w*|toBe\w*|to(Strict)?Equal)$/,
  },
};
