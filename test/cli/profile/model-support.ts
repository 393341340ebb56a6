import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { seededRandom } from '@core/random'
import { formatMonth } from '@core/series/month'
import { range } from '../../library/igra-text'
import { scratchFolder } from '../../support/scratch'
import { run } from './support'

export const monthsOf = (first, last) => range(12 * first, 12 * last + 11)

/** Simulated white noise for each month from 1975 to 2024. */
export function noise(seed) {
  const random = seededRandom(seed)
  const values = new Map(monthsOf(1975, 2024).map((month) => [month, random.normal()]))
  return (month) => values.get(month)
}

export function workspace() {
  const folder = scratchFolder()
  const library = join(folder, 'library.sqlite')
  const aloft = (...words) => run(library, ...words)
  const table = (
    name,
    times,
    valueAt,
    { header = 'temperature (K)', write = formatMonth } = {},
  ) => {
    const lines = times.flatMap((time) =>
      Number.isNaN(valueAt(time)) ? [] : `${write(time)},${valueAt(time)}`,
    )
    const path = join(folder, `${name}.csv`)
    writeFileSync(path, [`time,${header}`, ...lines].join('\n'))
    return path
  }
  const index = (name, valueAt, months = monthsOf(1975, 2024)) =>
    aloft('import', table('index', months, valueAt, { header: 'index' }), '--name', name)
  return { folder, library, aloft, table, index }
}
