import { warningKind, type Warning } from '../warnings'
import { yearOf, type Month } from './month'

/** A year with fewer launches says nothing about the schedule. */
const FEWEST_LAUNCHES = 30
/** In hours. Stations often write one schedule as 23 UTC at some times and as 00 at others. */
const NOTABLE_DRIFT = 1.5

const launchDrift = warningKind({
  code: 'launch-drift',
  severity: 'serious',
  scope: 'record',
  brief: 'launch time changed',
})

/** When the launches that count for one hour were really made, year by year. */
export class LaunchDrift {
  private readonly years = new Map<number, { offsets: number; launches: number }>()

  constructor(private readonly hour: number) {}

  add(month: Month, launchHour: number): void {
    let year = this.years.get(yearOf(month))
    if (!year) this.years.set(yearOf(month), (year = { offsets: 0, launches: 0 }))
    year.offsets += ((launchHour - this.hour + 36) % 24) - 12
    year.launches++
  }

  /** Launches up to two hours off count for an hour, so they can move enough for the daily cycle to show. */
  warnings(from: Month, to: Month): Warning[] {
    const years = [...this.years]
      .filter(([year]) => year >= yearOf(from) && year <= yearOf(to))
      .filter(([, { launches }]) => launches >= FEWEST_LAUNCHES)
      .map(([year, { offsets, launches }]) => ({ year, offset: offsets / launches }))
      .sort((a, b) => a.offset - b.offset)
    const [earliest, latest] = [years[0], years[years.length - 1]]
    if (!earliest || latest.offset - earliest.offset < NOTABLE_DRIFT) return []
    const utc = (offset: number): string =>
      `${String((this.hour + Math.round(offset) + 24) % 24).padStart(2, '0')} UTC`
    const [first, second] = [earliest, latest].sort((a, b) => a.year - b.year)
    return [
      launchDrift(
        `The launches that count for ${utc(0)} were near ${utc(first.offset)} in ${first.year} and near ${utc(second.offset)} in ${second.year}. The daily cycle can turn such a change into a trend.`,
      ),
    ]
  }
}
