import { writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { basename } from 'node:path'
import { inject } from 'vitest'
import { alias } from '../../aliases.mts'
import { madeOnce } from './made-once'

const SQLITE = 'better-sqlite3'

/** A script as one file that plain Node runs. Loading its sources would take seconds each time. */
export const bundled = (script) =>
  madeOnce(inject('runFolder'), `${basename(script, '.ts')}.cjs`, async (path) => {
    const { build } = await import('vite')
    const { output } = await build({
      configFile: false,
      logLevel: 'error',
      resolve: { alias },
      ssr: { noExternal: true, external: [SQLITE] },
      build: {
        ssr: script,
        write: false,
        rolldownOptions: {
          output: {
            format: 'cjs',
            codeSplitting: false,
            paths: { [SQLITE]: createRequire(import.meta.url).resolve(SQLITE) },
          },
        },
      },
    })
    writeFileSync(path, output[0].code)
  })
