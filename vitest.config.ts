import { defineConfig } from "vitest/config";

export default defineConfig({
  // Many tests compile and run whole projects; the limit only stops a hang.
  test: { include: ["test/**/*.test.ts"], testTimeout: 300_000, hookTimeout: 300_000 },
});
