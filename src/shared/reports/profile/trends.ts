import { distinct } from '../../collections'
import { trendArrays } from '../../export/cf/profile'
import type { Profile } from '../../profile/results'
import { intervalLimits } from '../../records/history'
import type { Exhibit } from '../report'
import { describePlaces } from '../wording'
import {
  curveNamer,
  describeConfidence,
  hasLevels,
  periodsOf,
  quantityOf,
  trendUnit,
} from './labels'
import { slopeCaption } from './model-words'
import { profileFigure, whyNoFigure } from './panels'
import { trendPanels } from './trend-panels'
import { trendTable } from './trend-table'

export type Content = Omit<Exhibit, 'name' | 'title'>

interface TrendLayout {
  /** Where there is one record. */
  panelsBySeason?: boolean
  /** What the topic adds. */
  caption?: string
}

export function trendExhibit(profile: Profile, layout: TrendLayout = {}): Content {
  const { request, records } = profile
  const rows = records.flatMap((record) => record.rows)
  const { panels, columns, reading } = trendPanels(profile, layout.panelsBySeason)
  const layered = records.every(hasLevels)
  const what = layered ? `${quantityOf(profile).label} trend` : 'Trend'
  const figure = profileFigure(profile, panels, `${what} (${trendUnit(profile)})`, columns)
  const lacking = records.length === 1 && layered ? rows.filter(({ slope }) => slope === null) : []
  const severalCurves = distinct(rows.map(curveNamer(rows))).length > 1
  const caption = [
    `${figure ? 'Bars are' : 'Low and high are'} ${describeConfidence(request)} confidence intervals.`,
    ...intervalLimits(records),
    figure &&
      layered &&
      panels[0].curves.length > 1 &&
      'Overlays are set a little apart in height.',
    ...slopeCaption(profile),
    figure && reading,
    layout.caption,
    lacking.length > 0 &&
      `${severalCurves ? 'Some curves have no' : 'No'} trend at ${describePlaces(lacking.map(({ place }) => place))}; the table says why.`,
    periodsOf(profile).length > 1 && 'Each record has its own period.',
  ]
  return {
    caption: caption.filter(Boolean).join(' '),
    table: () => trendTable(profile),
    arrays: () => trendArrays(profile, trendTable(profile)),
    figure,
    whyNoFigure: whyNoFigure(profile),
  }
}
