import { distinct, groupBy } from '../../collections'
import { trendArrays } from '../../export/cf/profile'
import { drawIntervals } from '../../figures/compare/interval-figure'
import {
  drawProfiles,
  profileHeight,
  type Curve,
  type ProfilePanel,
} from '../../figures/profile/profiles'
import type { Profile, ProfiledRecord, TrendRow } from '../../profile/results'
import { intervalLimits } from '../../records/history'
import type { Exhibit, Figure } from '../report'
import { describePlace, describePlaces } from '../wording'
import {
  curveNamer,
  describeConfidence,
  describeEstimate,
  hasLevels,
  periodsOf,
  quantityOf,
  trendUnit,
} from './labels'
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
  const bySeason = layout.panelsBySeason && records.length === 1
  const nameOf = curveNamer(bySeason ? rows.filter(({ season }) => season === 'DJF') : rows)
  const unit = trendUnit(profile)
  const curvesOf = (some: TrendRow[]): Curve[] =>
    groupBy(some, nameOf).map(([name, curve]) => ({
      name,
      method: curve[0].method,
      points: curve.map((row) => ({
        place: row.place,
        value: row.slope,
        low: row.ciLow,
        high: row.ciHigh,
        text: `${describePlace(row.place)}\n${describeEstimate(row, unit)}`,
      })),
    }))
  const panels = bySeason
    ? groupBy(rows, ({ season }) => season).map(([title, some]) => ({
        title,
        curves: curvesOf(some),
      }))
    : recordPanels(records, curvesOf)
  const layered = records.every(hasLevels)
  const what = layered ? `${quantityOf(profile).label} trend` : 'Trend'
  const figure = profileFigure(profile, panels, `${what} (${unit})`)
  const lacking = records.length === 1 && layered ? rows.filter(({ slope }) => slope === null) : []
  const caption = [
    `${figure ? 'Bars are' : 'Low and high are'} ${describeConfidence(request)} confidence intervals.`,
    ...intervalLimits(records),
    figure &&
      layered &&
      panels[0].curves.length > 1 &&
      'Overlays are set a little apart in height.',
    layout.caption,
    lacking.length > 0 &&
      `${panels[0].curves.length * panels.length > 1 ? 'Some curves have no' : 'No'} trend at ${describePlaces(lacking.map(({ place }) => place))}; the table says why.`,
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

export function recordPanels(
  records: ProfiledRecord[],
  curvesOf: (rows: TrendRow[]) => Curve[],
): ProfilePanel[] {
  return records.map(({ name, rows }) => ({
    title: records.length > 1 ? name : '',
    curves: curvesOf(rows),
  }))
}

export function whyNoFigure(profile: Profile): string | undefined {
  const periods = periodsOf(profile)
  if (periods.length > 1)
    return `Its records cover different periods, such as ${periods[0]} and ${periods[1]}.`
  if (distinct(profile.records.map(hasLevels)).length > 1)
    return 'Only some of its records have levels.'
  return undefined
}

/** None where the records could not be compared. */
export function profileFigure(
  profile: Profile,
  panels: ProfilePanel[],
  axisName: string,
): Figure | undefined {
  const { records } = profile
  if (whyNoFigure(profile)) return undefined
  if (hasLevels(records[0])) {
    return {
      draw: (style) => drawProfiles(style, panels, axisName),
      printHeight: (width) => profileHeight(panels, width),
    }
  }
  // With no pressure to stand on, each curve is one dot on a line of its own.
  const rows = panels.flatMap(({ title, curves }) =>
    curves.map(({ name, method, points: [{ value, low, high }] }) => ({
      identity: {
        name: method,
        label: [title, name].filter(Boolean).join(' · ') || records[0].name,
        twin: 0,
      },
      ...{ value: value ?? NaN, low: low ?? NaN, high: high ?? NaN },
    })),
  )
  return {
    draw: (style) => drawIntervals(style, rows, axisName, 0),
    printHeight: () => 90 + 30 * rows.length,
  }
}
