import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { seededRandom } from '@core/random'
import { formatMonth } from '@core/series/month'
import { range } from '../../library/igra-text'
import { aloftInProcess } from '../../support/in-process'

export const MONTHS = range(12 * 1991, 12 * 2010 + 11)

/** Simulated white noise, as a function of the month. */
export function noise(seed) {
  const random = seededRandom(seed)
  const values = range(0, 12 * 40).map(() => Number(random.normal().toFixed(3)))
  return (month) => values[month - 12 * 1985]
}

export const monthly = (valuesAt, months = MONTHS) =>
  months.map((month) => [formatMonth(month), valuesAt(month)].flat())

/** A library and files in `folder`, where the commands also run. */
export function bench(folder) {
  const library = join(folder, 'library.sqlite')
  const aloft = aloftInProcess(library, { cwd: folder })
  const write = (name, header, rows) =>
    writeFileSync(join(folder, name), [header, ...rows.map((row) => row.join())].join('\n'))
  return {
    ...{ library, aloft, write },
    async keep(name, header, rows, ...flags) {
      write('kept.csv', header, rows)
      const { status, stderr } = await aloft('import', 'kept.csv', '--name', name, ...flags)
      if (status !== 0) throw new Error(stderr)
    },
    async json(...words) {
      const { status, stdout, stderr } = await aloft(...words, '--json')
      if (status !== 0) throw new Error(stderr)
      const report = JSON.parse(stdout)
      return { ...report, command: report.provenance.command, stderr }
    },
  }
}
