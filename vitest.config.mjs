import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    projects: [
      { extends: true, test: { name: "unit", include: ["{packages,apps}/*/test/**/*.test.ts"], testTimeout: 120_000 } },
      {
        extends: true,
        test: { name: "data", include: ["tooling/data-suite/test/**/*.test.ts"], testTimeout: 600_000 },
      },
    ],
    // Tests import the built packages as a user would; loading them natively keeps the hot loops at full speed.
    server: { deps: { external: [/\/dist\//] } },
  },
});
