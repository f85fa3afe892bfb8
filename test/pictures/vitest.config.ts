// `npm run pictures`: every picture of the README and docs/. Each waits for what it is to show, as a test would.
import { defineConfig } from "vitest/config";
import config from "../../vitest.config.ts";

const { projects: _, ...shared } = config.test;

export default defineConfig({
  test: {
    ...shared,
    maxWorkers: 1,
    testTimeout: 240_000,
    include: ["test/pictures/*.pictures.ts", "test/e2e/docs/tutorial.test.ts"],
  },
});
