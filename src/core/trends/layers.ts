import { errorsOfJoined, type AdjustmentErrors } from '../homogenise/errors'
import { STANDARD_LEVELS, type Layer, type Level } from '../series/selection'
import type { Series } from '../series/series'
import { countPresent } from '../statistics'
import { warningKind } from '../warnings'
import { requireSameMonths } from './anomalies'
import { joinRecords, type Joined } from './join-records'

export const LAYERS: Layer[] = [
  { bottom: 850, top: 300 },
  { bottom: 300, top: 100 },
  { bottom: 100, top: 50 },
]

/** A month counts when its levels stand for this share of the layer's thickness. */
export const LEAST_THICKNESS = 0.8

const missingLevel = warningKind({
  code: 'layer-lacks-level',
  severity: 'caution',
  scope: 'level',
  brief: 'a level missing from the layer',
})
const patchyLevel = warningKind({
  code: 'layer-often-lacks-level',
  severity: 'caution',
  scope: 'level',
  brief: 'a level often missing from the layer',
})

/** The levels that a layer is made of. */
export function pressuresOf({ bottom, top }: Layer): number[] {
  return STANDARD_LEVELS.filter((pressure) => pressure <= bottom && pressure >= top)
}

/**
 * The mean anomaly of a layer. Each standard level stands for the air half-way to its neighbours in log
 * pressure. `levels` are a station's monthly series over one period, and may include other levels.
 * A level that is not among any `chosen` is not said to be lacking.
 */
export function layerMean(
  levels: { level: Level; series: Series; errors?: AdjustmentErrors }[],
  { bottom, top }: Layer,
  chosen?: Level[],
): Joined & { errors?: AdjustmentErrors } {
  requireSameMonths(levels.map(({ series }) => series))
  const template = levels[0].series
  const pressures = pressuresOf({ bottom, top })
  const weights = pressures.map((_, i) =>
    Math.log((pressures[i - 1] ?? bottom) / (pressures[i + 1] ?? top)),
  )
  const empty = { ...template, values: template.values.map(() => NaN) }
  const parts = pressures.map(
    (pressure) => levels.find(({ level }) => level === pressure) ?? { series: empty },
  )
  const records = parts.map(({ series }) => series)
  const joined = joinRecords(records, weights, LEAST_THICKNESS, 'levels')
  const { values } = joined.series
  const columns = records.map((record) => record.values)

  const warnings = pressures.flatMap((pressure, i) => {
    if (chosen && !chosen.includes(pressure)) return []
    if (countPresent(columns[i]) === 0) return [missingLevel(`The layer lacks ${pressure} hPa.`)]
    const lacking =
      countPresent(values) - countPresent(values.map((value, row) => value + columns[i][row]))
    return lacking > 0.1 * countPresent(values)
      ? [patchyLevel(`The layer lacks ${pressure} hPa in ${lacking} of its months.`)]
      : []
  })
  const errors = errorsOfJoined(parts, weights)
  return { ...joined, errors, warnings: [...joined.warnings, ...warnings] }
}
