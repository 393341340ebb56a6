import { say, setting } from '../../message'
import type { Series } from '../../series/series'
import { countPresent } from '../../statistics'
import type { Warning } from '../../warnings'
import { longGap, openEnds, scarceSeason, warnOf } from '../common-warnings'
import { defineMethod } from '../method'
import { checkEveryPhase, describeLongGaps, describeOpenEnds, describeScarce } from './coverage'
import { runStl } from './run-stl'
import { stlOptions } from './settings'
import { fitStl, STL_CITATION } from './stl-fit'

export const stl = defineMethod({
  name: 'stl',
  label: 'STL',
  summary:
    'Smooths season and trend in turn over the observed points, with no filling; for complete records or short gaps.',
  citations: [STL_CITATION],
  options: stlOptions,
  fit: (series, options) =>
    fitStl(series, options, 'stl', (settings) => {
      if (countPresent(series.values) === series.values.length) {
        return { ...runStl(series.values, settings), warnings: [] }
      }
      checkEveryPhase(series, settings.period, 'stl')
      return { ...runStl(series.values, settings), warnings: gapWarnings(series, settings.period) }
    }),
})

function gapWarnings(series: Series, period: number): Warning[] {
  return [
    ...warnOf(
      longGap,
      describeLongGaps(series, period),
      '. STL extends the trend into a gap from its edges, and can overshoot there.',
      say`Compare with ${setting({ method: 'auto' })} or bayes.`,
    ),
    ...warnOf(openEnds, describeOpenEnds(series), ', so the trend there is an extrapolation.'),
    ...warnOf(
      scarceSeason,
      describeScarce(series, period, 4),
      ', so the season there is poorly known.',
      say`Compare with ${setting({ method: 'asdhr' })}.`,
    ),
  ]
}
