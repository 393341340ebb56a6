// What the values themselves showed, as they were read.
import type { Site } from '../../datasets/dataset'
import type { RecognisedQuantity } from '../../datasets/quantities'
import { option, say } from '../../message'
import { describeLevel, fromGroundUp } from '../../series/selection'
import { warningKind, type Warning } from '../../warnings'
import { count, formatNumber, listSome } from '../../wording'
import type { Coverage } from './collector'
import { NetcdfFault } from './faults'
import type { Observed } from './slices'

const changingMask = warningKind({
  code: 'changing-mask',
  severity: 'caution',
  scope: 'record',
  brief: 'the grid’s missing cells change',
})
const maskedCells = warningKind({
  code: 'masked-cells',
  severity: 'caution',
  scope: 'record',
  brief: 'some grid cells are missing',
})
const impossibleValues = warningKind({
  code: 'impossible-values',
  severity: 'serious',
  scope: 'record',
  brief: 'impossible values',
})
const preliminaryValues = warningKind({
  code: 'preliminary-values',
  severity: 'note',
  scope: 'record',
  brief: 'partly preliminary',
})
export const PRELIMINARY = preliminaryValues(
  'Some values are of a preliminary version (expver), such as ERA5T, and may yet be revised.',
)
export const repeatedTimes = warningKind({
  code: 'overlapping-times',
  severity: 'note',
  scope: 'request',
  brief: 'times that come twice',
})
const emptySites = warningKind({
  code: 'empty-stations',
  severity: 'note',
  scope: 'request',
  brief: 'stations with no values',
})

const ROUNDING = 1e-9

/** " at 1000 hPa for A and B", or as much of that as there is to say. */
export function where(coverage: Pick<Coverage, 'site' | 'level'>[]): string {
  const levels = fromGroundUp(coverage.map(({ level }) => level))
    .map(describeLevel)
    .filter(Boolean)
  const ids = [...new Set(coverage.map(({ site }) => site.id))].filter(Boolean)
  return (
    (levels.length > 0 ? ` at ${listSome(levels, 5)}` : '') +
    (ids.length > 0 ? ` for ${listSome(ids, 5)}` : '')
  )
}

export function maskWarnings(coverage: Coverage[], isRegion: boolean): Warning[] {
  const changing = coverage.filter(({ least, most }) => most - least > ROUNDING)
  const partial = coverage.filter(
    ({ least, most }) => most - least <= ROUNDING && most < 1 - ROUNDING,
  )
  const leastOf = (some: Coverage[]): string =>
    `${Math.floor(100 * some.reduce((all, { least }) => Math.min(all, least), 1) + ROUNDING)}%`
  const cells = isRegion ? 'of the region’s cells' : 'of the cells around the point'
  const whole = isRegion ? 'area' : 'weight'
  const warnings: Warning[] = []
  if (changing.length > 0) {
    warnings.push(
      changingMask(
        `Which ${cells} are missing changes through time${where(changing)}, down to ${leastOf(changing)} of the ${whole} with values. They were left out, which can make steps or a false trend.`,
      ),
    )
  }
  if (partial.length > 0) {
    warnings.push(
      maskedCells(
        `Some ${cells} are missing${where(partial)}, such as those below the ground. The values come from the others, with ${leastOf(partial)} of the ${whole} or more.`,
      ),
    )
  }
  return warnings
}

export const isCode = (value: number): boolean =>
  /^-999+(\.9+)?$|^-99\.99?$|^1e\+[23]\d$/.test(String(Number(value.toPrecision(7))))

/** Codes for missing values that the file does not declare would pass into every mean. */
export function rangeWarnings(
  { lowest, highest }: Observed,
  { quantity, convert }: RecognisedQuantity,
  /** Where it is one of several. */
  file: string | undefined,
): Warning[] {
  if (lowest > highest) return []
  const vast = [lowest, highest].find((value) => Math.abs(value) > 1e100)
  if (vast !== undefined) {
    throw new NetcdfFault(
      `it holds ${vast.toPrecision(3)}, which is no measurement. If that is a code, declare it as missing_value, as with ncatted. Otherwise download the file again.`,
    )
  }
  const limits: Record<string, number[] | undefined> = {
    temperature: quantity.anomalies ? [-80, 80] : [-160, 80],
    'u-wind': [-300, 300],
    'v-wind': [-300, 300],
    'wind-speed': [-300, 300],
    height: [-5000, 200_000],
  }
  const [low, high] = limits[quantity.variable ?? ''] ?? [-Infinity, Infinity]
  const odd = [lowest, highest].find(
    (value) => isCode(value) || convert(value) < low || convert(value) > high,
  )
  if (odd === undefined) return []
  return [
    impossibleValues(
      `${file ?? 'The file'} holds ${formatNumber(odd)}, which is hardly a real value, and does not declare it as missing.`,
      say`If it is a code, declare it as missing_value, as with ncatted. If the unit is wrong${file ? ' in this file alone, convert its values, as with cdo, and if in all' : ''}, give ${option('valueUnit')}.`,
    ),
  ]
}

export function emptySiteWarnings(empty: Site[]): Warning[] {
  if (empty.length === 0) return []
  const ids = listSome(
    empty.map(({ id }) => id),
    5,
  )
  return [
    emptySites(
      `${count(empty.length, 'station')} with no values ${empty.length > 1 ? 'were' : 'was'} left out: ${ids}.`,
    ),
  ]
}
