import { defineConfig } from 'vitest/config'
import { alias } from './aliases.mts'
import { plainImports } from './test/support/plain-imports.mts'

// A zone far from UTC, so that any use of local time shows.
process.env.TZ = 'Pacific/Auckland'

// These replace the search. Where modules are shared between files, either version could reach the other's tests.
const MOCKING = ['test/cli/homogenise/{command,records,trends}.test.ts']

export default defineConfig({
  resolve: { alias },
  plugins: [plainImports],
  test: {
    // Only a hang should reach these: speed is measured in bench/, never in tests.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    maxWorkers: '100%',
    globalSetup: 'test/support/run-folder.ts',
    projects: [
      {
        extends: true,
        test: { name: 'shared', include: ['test/**/*.test.ts'], exclude: MOCKING, isolate: false },
      },
      { extends: true, test: { name: 'isolated', include: MOCKING, isolate: true } },
    ],
  },
})
