import { listed, mean2, range } from '../../library/igra-text'
import { scratchFolder } from '../../support/scratch'
import { csv, workbench } from '../datasets/support'

export const [A, B, C] = ['AYM00089997', 'AYM00089998', 'AYM00089999']

export const MONTHS = range(12 * 1997, 12 * 2002 + 11)
export const timeOf = (month) =>
  `${Math.floor(month / 12)}-${String((month % 12) + 1).padStart(2, '0')}`

/** A constant in tenths of a degree, at 500 hPa. */
export const means = (id, tenths, months = MONTHS, count = 28) =>
  months
    .map((month) => mean2(Math.floor(month / 12), (month % 12) + 1, 500, tenths, count, id))
    .join('')

export const table = (ids, value = -31) =>
  csv(
    'station,time,pressure_hpa,temperature (°C)',
    ids.flatMap((id) => MONTHS.map((month) => [id, timeOf(month), 500, value])),
  )

export async function emptyBench() {
  const bench = await workbench(scratchFolder(), { stations: false })
  const { aloft } = bench
  return {
    ...bench,
    homogenise: (...words) => aloft('homogenise', ...words, '--workers', '1'),
    /** In December 1999 and January 2000. */
    async around(...words) {
      const { rows } = await aloft('series', ...words, '--from', '1999-12', '--to', '2000-01')
      return rows.map(({ value }) => Number(Number(value).toFixed(9)))
    },
  }
}

/** Three stations at −30 °C. At 12 UTC, A alone launches, and only in odd years. */
export async function stationBench() {
  const bench = await emptyBench()
  const { aloft, write } = bench
  const odd = MONTHS.filter((month) => Math.floor(month / 12) % 2 === 1)
  const names = ['ALPHA', 'BRAVO', 'CHARLIE']
  await aloft(
    'import',
    write('temp_00z-mly.txt', [A, B, C].map((id) => means(id, -300)).join('')),
    write('temp_12z-mly.txt', means(A, -300, odd)),
    write('igra2-station-list.txt', [A, B, C].map((id, i) => listed(id, names[i])).join('')),
  )
  return bench
}
