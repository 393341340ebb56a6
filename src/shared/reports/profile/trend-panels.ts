// Which of a profile's slopes are curves of one panel, and which have panels of their own.
import type { SlopeTerm } from '@core/models/model'
import { formatMonth, type Month } from '@core/series/month'
import { distinct, groupBy } from '../../collections'
import type { Curve, ProfilePanel } from '../../figures/profile/profiles'
import { BEST } from '../../profile/model-options'
import type { Profile, TrendRow } from '../../profile/results'
import { describeMonths, describePlace } from '../wording'
import { curveNamer, describeEstimate, hasLevels, trendUnit } from './labels'
import { addedTerms } from './model-words'

interface TrendPanels {
  panels: ProfilePanel[]
  /** Where the panels only make sense in rows of so many. */
  columns?: number
  /** What the caption must add. */
  reading?: string
}

type Namer = (row: TrendRow) => string

/** More overlays than this leave no room for a second curve of each. */
const MOST_PAIRS = 3

const TERMS: Record<SlopeTerm, string> = {
  trend: '',
  before: 'Before',
  after: 'After',
  change: 'Change',
}

export const joined = (...parts: string[]): string => parts.filter(Boolean).join(' · ')

/** `bySeason` holds where there is one record. */
export function trendPanels(profile: Profile, bySeason: boolean = false): TrendPanels {
  const { records, request } = profile
  const rows = records.flatMap((record) => record.rows)
  const seasonal = bySeason && records.length === 1
  const facets: [string, TrendRow[]][] = seasonal
    ? groupBy(rows, ({ season }) => season)
    : records.map((record) => [records.length > 1 ? record.name : '', record.rows])
  const overlayOf = curveNamer(seasonal ? rows.filter(({ season }) => season === 'DJF') : rows)
  const overlays = distinct(rows.map(overlayOf)).length
  const hinged = rows.some(({ term }) => term !== 'trend')
  const layered = records.every(hasLevels)
  const unit = trendUnit(profile)

  const added = addedTerms(profile)
  const paired = added !== '' && overlays <= MOST_PAIRS && !(hinged && facets.length > 1)
  const reading = !added
    ? undefined
    : paired
      ? `The trends with and without the ${added} are of the same months.`
      : `Trends are with the ${added}; the table also has them without.`
  const curvesOf = (some: TrendRow[], nameOf: Namer = overlayOf): Curve[] =>
    groupBy(some, nameOf).flatMap(([name, own]) => {
      if (!paired) return slopeCurve(name, own, unit)
      const named = (word: string): string => (name ? `${name}, ${word.toLowerCase()}` : word)
      const what = added.includes(' and ') ? 'terms' : added
      return [
        slopeCurve(`${named('With')} ${what}`, own, unit),
        slopeCurve(`${named('Without')} ${what}`, own.map(withoutTerms), unit),
      ]
    })
  if (!hinged) {
    return { panels: facets.map(([title, own]) => ({ title, curves: curvesOf(own) })), reading }
  }

  const nameAt = (term: SlopeTerm, month?: Month): string =>
    month === undefined
      ? TERMS[term]
      : `${TERMS[term]}${term === 'change' ? ' at' : ''} ${formatMonth(month)}`
  const given = request.hinge === BEST ? undefined : request.hinge
  const termOf: Namer = ({ term }) => nameAt(term, term === 'change' ? undefined : given)
  const panelsBy = (titleOf: Namer): ProfilePanel[] =>
    facets.flatMap(([title, own]) =>
      groupBy(own, titleOf).map(([term, some]) => ({
        title: joined(term, title),
        curves: curvesOf(some),
      })),
    )
  const byTerm = panelsBy(termOf)
  if (!layered) {
    // With no panel of hinges, each dot names its own.
    return { panels: panelsBy(({ term, model }) => nameAt(term, model?.hinge?.month)), reading }
  }
  const plain = overlays === 1 && !paired
  if (facets.length > 1) {
    const panels = facets.map(([title, own]) => ({ title, curves: curvesOf(own, termOf) }))
    return plain ? { panels, reading } : { panels: byTerm, columns: 3, reading }
  }

  const [before, after, change] = curvesOf(rows, termOf)
  const panels: ProfilePanel[] = plain
    ? [
        { title: 'Trend', curves: [before, after], alone: true },
        { title: 'Change of trend', curves: [change], alone: true },
      ]
    : byTerm
  if (request.hinge !== BEST) return { panels, columns: panels.length, reading }
  // In the look of the curves that it belongs to.
  const changes = rows.filter(({ term }) => term === 'change')
  const hinges = groupBy(changes, overlayOf).map(([, own]) =>
    hingeCurve(plain ? change.name : curvesOf(own)[0].name, own),
  )
  return {
    panels: [
      ...panels.map((panel) => ({ ...panel, axis: { name: unit } })),
      { title: 'Best hinge', curves: hinges, alone: true, axis: { name: 'Year', of: 'years' } },
    ],
    columns: plain ? 3 : undefined,
    reading: `A hinge’s bar spans the months that fit about as well. ${reading ?? ''}`.trim(),
  }
}

function withoutTerms(row: TrendRow): TrendRow {
  const { value = null, ciLow = null, ciHigh = null } = row.model?.withoutTerms ?? {}
  return { ...row, slope: value, ciLow, ciHigh }
}

function slopeCurve(name: string, rows: TrendRow[], unit: string): Curve {
  return {
    name,
    method: rows[0].method,
    points: rows.map((row) => ({
      place: row.place,
      value: row.slope,
      low: row.ciLow,
      high: row.ciHigh,
      text: `${describePlace(row.place)}\n${describeEstimate(row, unit)}`,
    })),
  }
}

function hingeCurve(name: string, rows: TrendRow[]): Curve {
  const yearAt = (month?: number): number | null => (month === undefined ? null : month / 12)
  const points = rows.map(({ place, model }) => {
    const { month, plausible } = model?.hinge ?? {}
    const range = plausible ? ` (${describeMonths(plausible)})` : ''
    return {
      ...{ place, value: yearAt(month), low: yearAt(plausible?.from), high: yearAt(plausible?.to) },
      text:
        month === undefined
          ? ''
          : `${describePlace(place)}\nHinge at ${formatMonth(month)}${range}`,
    }
  })
  return { name, method: rows[0].method, points, unjoined: true }
}
