import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { aloftInProcess } from '../../support/in-process'
import { importInto } from '../profile/support'
import { stationFiles } from './records'

export * from './records'

/** A library with two stations at 850, 500 and 100 hPa, and ways to write files and run commands. */
export async function workbench(folder, { stations = true } = {}) {
  const library = join(folder, 'library.sqlite')
  if (stations) await importInto(library, stationFiles())
  const aloft = aloftInProcess(library, { cwd: folder })
  const write = (name, text) => (writeFileSync(join(folder, name), text), name)
  const keep = async (name, text, ...flags) =>
    (
      await aloft(
        'import',
        write(`${name.replace(/\W/g, '_')}.csv`, text),
        '--name',
        name,
        ...flags,
      )
    ).rows
  const json = async (...words) => {
    const { status, stdout, stderr } = await aloft(...words, '--json')
    if (status !== 0) throw new Error(stderr)
    return JSON.parse(stdout)
  }
  return { library, aloft, write, keep, json }
}
