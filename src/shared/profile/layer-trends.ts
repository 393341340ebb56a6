// The trends of layers, and why one has none.
import { option, say, setting } from '@core/message'
import { fromGroundUp, type Layer, type Level } from '@core/series/selection'
import { countPresent } from '@core/statistics'
import { LAYERS, LEAST_THICKNESS, pressuresOf } from '@core/trends/layers'
import { warningKind, type Warning } from '@core/warnings'
import { layerRecord } from '../records/combine'
import type { ClimateRecord } from '../records/record'
import { describePlaces } from '../reports/wording'
import { LEVELS } from '../selection-options'
import type { Analysis } from './findings'
import { slopeRows } from './model-rows'
import type { Findings, TrendRow } from './results'

const levelsLeftOut = warningKind({
  code: 'levels-left-out',
  severity: 'caution',
  scope: 'level',
  brief: 'levels of the layer not chosen',
})
const thinLayer = warningKind({
  code: 'layer-too-thin',
  severity: 'refusal',
  scope: 'level',
  brief: 'too few levels for the layer',
})

export function layerTrends(analysis: Analysis): Partial<Findings> {
  const { layered, explained } = layersOf(analysis)
  return { rows: slopeRows(layered, analysis.request.season, analysis.settings).map(explained) }
}

/** `explained` adds what a row's layer lacks. Rows go through the layers in turn. */
export function layersOf({ record, request }: Analysis): {
  layered: ClimateRecord<Layer>
  explained(row: TrendRow, index: number): TrendRow
} {
  const layered = layerRecord(record, LAYERS, request.levels)
  const explained = (row: TrendRow, index: number): TrendRow => {
    if (record.lack) return row
    const { level, series } = layered.levels[index % LAYERS.length]
    const omission = omissionOf(level, request.levels)
    const cause = countPresent(series.values) === 0 && causeOfNone(record, level, omission)
    if (cause) return { ...row, reason: cause }
    return omission ? { ...row, warnings: [...row.warnings, omission] } : row
  }
  return { layered, explained }
}

function omissionOf(layer: Layer, chosen: Level[] | undefined): Warning | null {
  const omitted = pressuresOf(layer).filter((pressure) => chosen?.includes(pressure) === false)
  if (!chosen || omitted.length === 0) return null
  const levels = LEVELS.write(fromGroundUp([...chosen, ...LAYERS.flatMap(pressuresOf)]))
  return levelsLeftOut(
    say`The layer needs ${describePlaces(omitted)}, which ${option('levels')} leaves out.`,
    say`Use ${setting({ levels })}.`,
  )
}

/** Null where the layer's levels really have no data in the period. */
function causeOfNone(
  { levels }: ClimateRecord,
  layer: Layer,
  omission: Warning | null,
): Warning | null {
  if (omission) return { ...omission, severity: 'refusal' }
  const inside: Level[] = pressuresOf(layer)
  return levels.some(
    ({ level, series }) => inside.includes(level) && countPresent(series.values) > 0,
  )
    ? thinLayer(
        `No month has levels that stand for ${100 * LEAST_THICKNESS}% of the layer’s thickness.`,
      )
    : null
}
