// From findings made by hand, so that these change with the drawing and not with the search.
import { expect, test } from 'vitest'
import { figureSvg } from '@shared/export/figure-svg'
import { breaksReport } from '@shared/reports/breaks/report'
import { stationBreaksReport } from '@shared/reports/breaks/station-report'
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
const REPORTS = {
  network: breaksReport(network),
  station: evidence(network),
  series: evidence(homogenisationOf(twoSeries())),
}

test.each([
  ['network', 'breaks'],
  ...['neighbours', 'adjustments', 'sizes', 'served', 'history'].map((name) => ['station', name]),
  ...['neighbours', 'sizes'].map((name) => ['series', name]),
])('the %s’s figure of %s is drawn as before', async (of, name) => {
  const exhibit = REPORTS[of].exhibits.find((one) => one.name === name)
  const svg = figureSvg(REPORTS[of], exhibit, { figureWidth: 183 }, '')
  await expect(steadySvg(svg)).toMatchFileSnapshot(`breaks/${of}-${name}.svg`)
})
