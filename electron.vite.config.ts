import { resolve } from 'node:path'
import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'electron-vite'
import { alias } from './aliases.mts'

/** The notices of what is bundled go with each bundle. */
const license = { fileName: 'third-party-licences.md' }

// The targets are those of the oldest Electron that the tests run on. Only the native modules,
// which package.json lists as dependencies, stay outside the bundles.
export default defineConfig({
  main: {
    // pdfkit's Unicode table would be read from a file beside its package, which a bundle lacks.
    resolve: {
      alias: {
        ...alias,
        '#binary-trie': resolve('node_modules/unicode-properties/binaryTrie.browser.js'),
      },
    },
    build: {
      target: 'node18',
      minify: true,
      license,
      rolldownOptions: {
        input: {
          desktop: 'src/main/desktop/main.ts',
          cli: 'src/main/cli/main.ts',
          // Both of the above load it. It has a fixed name so that tests can as well.
          program: 'src/main/cli/program.ts',
          worker: 'src/main/engine/worker.ts',
        },
        output: { format: 'cjs', chunkFileNames: '[name]-[hash].js' },
      },
    },
  },
  preload: {
    resolve: { alias },
    build: { target: 'node18', rolldownOptions: { output: { format: 'cjs' } } },
  },
  renderer: {
    resolve: { alias },
    plugins: [vue()],
    build: {
      target: 'chrome114',
      minify: true,
      license,
      assetsInlineLimit: 0,
      chunkSizeWarningLimit: 1000,
    },
  },
})
