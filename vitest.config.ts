import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["tests/package/**/*.test.ts"],
    testTimeout: 120_000,
    // Tests use the built package as Node loads it.
    server: { deps: { external: [/\/dist\//] } },
  },
});
