// From a profile's panels of curves to its figure, with or without levels.
import { distinct } from '../../collections'
import { drawIntervals } from '../../figures/compare/interval-figure'
import { drawIntervalPanels, intervalPanelsHeight } from '../../figures/profile/interval-panels'
import {
  drawProfiles,
  profileHeight,
  type Curve,
  type ProfilePanel,
} from '../../figures/profile/profiles'
import { termsOf } from '../../profile/model'
import type { Profile, ProfiledRecord, TrendRow } from '../../profile/results'
import type { Figure } from '../report'
import { hasLevels, periodsOf } from './labels'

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
  columns?: number,
): Figure | undefined {
  const { records } = profile
  if (whyNoFigure(profile)) return undefined
  if (hasLevels(records[0])) {
    return {
      draw: (style) => drawProfiles(style, panels, axisName, columns),
      printHeight: (width) => profileHeight(panels, width, columns),
    }
  }
  if (termsOf(profile.request)) {
    return {
      draw: (style) => drawIntervalPanels(style, panels, axisName, records[0].name),
      printHeight: () => intervalPanelsHeight(panels),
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
