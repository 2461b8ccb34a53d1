import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    // Tests use the built package as Node loads it.
    server: { deps: { external: [/\/dist\//] } },
    projects: [
      {
        extends: true,
        test: { name: "package", include: ["tests/package/**/*.test.ts"], testTimeout: 120_000 },
      },
      {
        extends: true,
        test: {
          name: "consumers",
          include: ["tests/consumers/*.test.ts"],
          globalSetup: "tests/consumers/install.ts",
          testTimeout: 600_000,
          hookTimeout: 600_000,
        },
      },
    ],
  },
});
