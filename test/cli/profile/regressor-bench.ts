import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { formatMonth } from '@core/series/month'
import { aloftInProcess } from '../../support/in-process'
import { monthsOf } from './model-support'

export const MONTHS = monthsOf(1991, 2010)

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
