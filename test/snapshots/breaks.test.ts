// From findings made by hand, so that these change with the drawing and not with the search.
import { expect, test } from 'vitest'
import { resolveOptions } from '@core/options'
import { homogenisationStudy } from '@core/simulation/studies/homogenisation'
import { figureSvg } from '@shared/export/figure-svg'
import { breaksReport } from '@shared/reports/breaks/report'
import { stationBreaksReport } from '@shared/reports/breaks/station-report'
import { exhibitNames, studyReport } from '@shared/reports/studies/report'
import { VERSION } from '@shared/version'
import {
  EDITS,
  eventAt,
  evidenceOf,
  homogenisationOf,
  threeStations,
  twoSeries,
} from '../shared/breaks/support'
import { steadySvg } from './steady-svg'

const events = [eventAt(1992, 11), eventAt(1994, 7)]
const network = homogenisationOf(threeStations(), { edits: EDITS })
const evidence = (homogenisation) =>
  stationBreaksReport(
    homogenisation,
    evidenceOf(homogenisation.stations, {
      noise: 0.2,
      hour: homogenisation === network ? 12 : undefined,
      events,
    }),
  )

/** Raw slopes are off by `rawError` K/decade, and a quarter of that is left. */
const skill = (levels, rawError, rawCoverage, adjustedCoverage, adjustedWidth) => ({
  ...{ levels, series: 400, rawError, adjustedError: rawError / 4, errorLeft: 0.25 },
  ...{ rawCoverage, adjustedCoverage, coverageSe: 0.01, cleanCoverage: 0.95 },
  ...{ rawWidth: 1.5, adjustedWidth, cleanHalfWidth: 0.2, moved: rawError, largestMove: 1 },
})
const skills = (scale) => [
  skill('all', 0.4 * scale, 0.5, 0.94, 1.2),
  skill(850, 0.1 * scale, 0.8, 0.96, 1.05),
  skill(300, 0.3 * scale, 0.55, 0.94, 1.15),
  skill(50, 0.6 * scale, 0.3, 0.92, 1.3),
]
const study = studyReport({
  ...{ name: 'By hand', study: 'homogenisation', version: VERSION, inputs: [] },
  options: resolveOptions(homogenisationStudy.options, { levels: [850, 300, 50] }, 'the study'),
  settings: [{ runs: 30 }],
  rows: [
    {
      ...{ runs: 30, failed: 0, breaks: 100, finds: 80, foundShare: 0.72, realShare: 0.9 },
      ...{ stations: skills(1), mean: skills(0.5) },
    },
  ],
})

const REPORTS = {
  study,
  network: breaksReport(network),
  station: evidence(network),
  series: evidence(homogenisationOf(twoSeries())),
}

test.each([
  ['network', 'breaks'],
  ...['neighbours', 'adjustments', 'sizes', 'served', 'history'].map((name) => ['station', name]),
  ...['neighbours', 'sizes'].map((name) => ['series', name]),
  ...exhibitNames('homogenisation').map(({ name }) => ['study', name]),
])('the %s’s figure of %s is drawn as before', async (of, name) => {
  const exhibit = REPORTS[of].exhibits.find((one) => one.name === name)
  const svg = figureSvg(REPORTS[of], exhibit, { figureWidth: 183 }, '')
  await expect(steadySvg(svg)).toMatchFileSnapshot(`breaks/${of}-${name}.svg`)
})
