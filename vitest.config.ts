import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["wasm-tests/suites/**/*.test.ts"],
    testTimeout: 120_000,
    hookTimeout: 60_000,
    // Test files share a process, so that Binaryen loads once for each core.
    isolate: false,
    maxWorkers: 2,
    reporters: ["default", "./wasm-tests/support/reporter.ts"],
  },
});
