import type { LineReader } from '@core/formats/igra/lines'
import { monthlyReader, type MonthlyKind } from '@core/formats/igra/monthly'
import { calendarMonthOf, yearOf } from '@core/series/month'
import { emptyMeanYear, readMeanYears, writeMeanYear, type MeanYear } from '../library/mean-years'
import type { FileImport } from './file-import'

/** More than there are stations, so that a file in order of time is as quick as one by station. */
const YEARS_IN_MEMORY = 4000

export function meanWriter(fileImport: FileImport, kind: MonthlyKind): LineReader {
  const { library, importId } = fileImport
  const years = new Map<number, { station: number; held: MeanYear }>()
  const flush = (): void => {
    for (const { station, held } of years.values()) writeMeanYear(library, station, kind, held)
    years.clear()
  }
  const open = (station: number, year: number): MeanYear => {
    const found = years.get(station * 10_000 + year)
    if (found) return found.held
    if (years.size >= YEARS_IN_MEMORY) flush()
    const [held = emptyMeanYear(year)] = readMeanYears(library, station, kind, year, year)
    years.set(station * 10_000 + year, { station, held })
    return held
  }

  let [lastId, held] = ['', emptyMeanYear(0)]
  const { read } = monthlyReader(fileImport.version, (id, month, level, mean, count) => {
    if (id !== lastId || yearOf(month) !== held.year)
      held = open(fileImport.station(id), yearOf(month))
    lastId = id
    const cell = level * 12 + calendarMonthOf(month)
    if (!fileImport.admit(month, held.imports[cell])) return
    held.means[cell] = mean
    held.counts[cell] = count
    held.imports[cell] = importId
  })
  return { read, end: flush }
}
