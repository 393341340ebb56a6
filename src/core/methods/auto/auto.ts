import type { JsonObject } from '../../json'
import { choiceOption } from '../../options'
import type { PreparedSeries } from '../../series/prepare'
import type { Series } from '../../series/series'
import type { Warning } from '../../warnings'
import { asdhr } from '../asdhr/asdhr'
import { longGap, openEnds, unseenSeason, warnOf } from '../common-warnings'
import { fitFilledStl, loessStl } from '../fill/fill-stl'
import { LONG_GAP, type Filler } from '../fill/filler'
import { defineMethod, type Fit } from '../method'
import { describeLongGaps, describeOpenEnds, describeUnseen } from '../stl/coverage'
import { stlOptions, type StlOptions } from '../stl/settings'
import { stl } from '../stl/stl'
import { findObstacle, handOver } from './hand-over'
import { krige } from './kriging'
import type { Shape } from './shapes'

const SHAPES = { 'line-kriging': 'line', 'curve-kriging': 'curve' } as const
const REASONS: Record<Shape, string> = {
  line: 'The record shows no clear curvature, so gaps follow the season and a straight line, which cannot run away in a long gap.',
  curve:
    'The record is probably curved, so gaps follow the season and a smooth curve, which bends only as far as the evidence goes.',
}

/** Kriging, then STL; or asdhr where the series has no grid to fill. */
export const auto = defineMethod({
  name: 'auto',
  label: 'Automatic',
  summary:
    'Picks a safe filler for the series and its gaps, then runs STL, and says which and why; the default.',
  citations: [...loessStl.citations, ...asdhr.citations],
  options: {
    ...stlOptions,
    filler: choiceOption({
      label: 'Filler',
      help: 'Where gaps are filled, follow a straight line or a smooth curve; chosen by likelihood by default.',
      choices: ['line-kriging', 'curve-kriging'],
      advanced: true,
    }),
  },
  fit(series, { filler, ...options }, onPass) {
    const obstacle = findObstacle(series, options.period)
    if (obstacle) return handOver(series, options, obstacle, onPass)
    if (series.values.includes(NaN)) return fitKriged(series, options, filler && SHAPES[filler])
    const reason = 'Nothing is missing, so STL ran on the observations alone.'
    return { ...stl.fit(series, options), diagnostics: { filler: 'none', reason } }
  },
})

function fitKriged(series: PreparedSeries, options: StlOptions, given: Shape | undefined): Fit {
  const diagnostics: JsonObject = {}
  const filler: Filler = {
    spansUnseenPhases: true,
    warnings,
    fill(values, period) {
      const kriging = krige(values, period, given)
      diagnostics.filler = `${kriging.shape}-kriging`
      diagnostics.reason = given ? 'It was asked for.' : REASONS[kriging.shape]
      diagnostics.anomalyCorrelation = kriging.correlation
      diagnostics.seasonDrifts = kriging.seasonDrifts
      return kriging
    },
  }
  const fit = fitFilledStl(series, options, filler, 'auto')
  return { ...fit, parameters: { ...fit.parameters, filler: diagnostics.filler }, diagnostics }
}

function warnings(series: Series, period: number): Warning[] {
  return [
    ...warnOf(
      longGap,
      describeLongGaps(series, LONG_GAP * period),
      '. The trend there only bridges the data on either side.',
    ),
    ...warnOf(openEnds, describeOpenEnds(series), ', so the trend there is an extrapolation.'),
    ...warnOf(
      unseenSeason,
      describeUnseen(series, period),
      ", so the season there is interpolated, and the trend's level may be offset.",
    ),
  ]
}
