// One level under a trend model: what each term contributes over time.
import { atTimes } from '@core/compare/parts'
import { hasOneRowAYear } from '@core/series/monthly'
import type { Contributions } from '@core/models/model'
import { formatMonth, parseMonth, yearOf } from '@core/series/month'
import { isInSeason } from '@core/series/season'
import type { Span } from '@core/series/selection'
import { contributionArrays } from '../../export/cf/series'
import {
  contributionsHeight,
  drawContributions,
  type ModelParts,
} from '../../figures/profile/contributions'
import { printStyle } from '../../figures/style'
import type { Profile, TrendRow } from '../../profile/results'
import { intervalLimits } from '../../records/history'
import type { Exhibit } from '../report'
import { timeColumn } from '../series'
import { tableOfColumns, type Column } from '../table'
import { count, describePlace, describeSpan, formatNumber, listOf, withUnit } from '../wording'
import { coefficientRows, type CoefficientRow } from './coefficient-rows'
import { describeEstimate, describeSeason, quantityOf, trendUnit } from './labels'
import { describeMeasured, verdictOf } from './level-words'
import { lagCaption } from './model-words'

type Term = Contributions['terms'][number]

/** The table's own columns, and those that exports and the window know by name. */
const RESERVED =
  'time anomaly fitted line steps residual simulated dataset filledfrom adjustment warning'
const MOST_STEPS_NAMED = 4
const NONE = new Float64Array()
const NO_FIT: Contributions = {
  anomalies: { axis: 'month', times: NONE, values: NONE },
  ...{ line: NONE, terms: [], residuals: NONE },
}

export function contributionsExhibit(profile: Profile): Omit<Exhibit, 'name'> {
  const [record] = profile.records
  const [row] = record.rows
  const contributions = record.contributions ?? NO_FIT
  const parts = partsOf(profile, row, contributions)
  const columns = columnsOf(parts, contributions.terms)
  const content = {
    title: ['Series and trend model', describePlace(row.place)].filter(Boolean).join(', '),
    table: () =>
      tableOfColumns([
        timeColumn(parts.timeline),
        ...columns.map((column) => ({ ...column, label: withUnit(column.label, parts.unit) })),
      ]),
  }
  if (!record.contributions) {
    const why = 'The model could not be fitted; the warning says why.'
    return { ...content, caption: why, whyNoFigure: why }
  }
  return {
    ...content,
    caption: inWords(profile, parts),
    // A file's times would not say that each is the mean of a season.
    arrays:
      row.season === 'all'
        ? () => contributionArrays({ record, level: row.place }, parts.timeline, columns)
        : undefined,
    figure: {
      draw: (style) => drawContributions(style, parts),
      printHeight: (width) => contributionsHeight(printStyle(width, 0), parts),
    },
  }
}

function partsOf(profile: Profile, row: TrendRow, contributions: Contributions): ModelParts {
  const { season, model } = row
  const ofYears = season === 'all' && hasOneRowAYear(contributions.anomalies)
  const { anomalies, line, terms, residuals } = ofYears ? byYear(contributions) : contributions
  const coefficients = coefficientRows(profile).filter(({ value }) => value !== null)
  const labels = unique(
    terms.map((term) => labelOf(term)),
    (label, copy) => `${label} (${copy})`,
  )
  const whose = season === 'all' ? 'Anomalies' : `${describeSeason(season)} anomalies`
  return {
    ...{ timeline: anomalies, line, residuals, unit: quantityOf(profile).changeUnit },
    yearly: ofYears || season !== 'all',
    names: { anomalies: whose, adjusted: `${whose} less ${describeTerms(terms)}` },
    anomalies: anomalies.values,
    fitted: anomalies.values.map((value, at) => value - residuals[at]),
    terms: terms.map(({ regressor, values }, index) => ({
      ...{ label: labels[index], values },
      findings: findingsOf(coefficients.filter((own) => own.regressor === regressor)),
    })),
    hinge: model?.hinge ?? null,
    steps: coefficients.flatMap(({ regressor, term }) =>
      regressor === null ? (parseMonth(term) ?? []) : [],
    ),
    leftOut: profile.request.exclude.filter((span) => bearsOn(span, row)),
  }
}

/** With a row for every year, so that one that the record lacks shows as a gap. */
function byYear({ anomalies, line, terms, residuals }: Contributions): Contributions {
  const own = anomalies.times.map(yearOf)
  const length = own[own.length - 1] - own[0] + 1
  const times = Float64Array.from({ length }, (_, later) => own[0] + later)
  const spread = (values: Float64Array): Float64Array => atTimes(own, values, times)
  return {
    anomalies: { axis: 'year', times, values: spread(anomalies.values) },
    line: spread(line),
    terms: terms.map((term) => ({ ...term, values: spread(term.values) })),
    residuals: spread(residuals),
  }
}

function bearsOn({ from, to }: Span, { season, period }: TrendRow): boolean {
  if (!period) return false
  const first = Math.max(from, period.from)
  const length = Math.min(12, Math.min(to, period.to) - first + 1)
  return Array.from({ length }, (_, later) => first + later).some((month) =>
    isInSeason(month, season),
  )
}

function labelOf({ name, regressor, lag }: Term): string {
  if (regressor === null) return 'Steps'
  return lag ? `${name}, lag ${count(lag, 'month')}` : name
}

function describeTerms(terms: Term[]): string {
  const steps = terms.filter(({ regressor }) => regressor === null).length
  const regressors = terms.length - steps
  const kinds = [regressors > 0 && `regressor${regressors > 1 ? 's' : ''}`, steps > 0 && 'steps']
  return `the ${listOf(kinds.filter((kind) => kind !== false))}`
}

const percent = (share: number): string => `${formatNumber(100 * share, share < 0.095 ? 1 : 0)}%`

/** Of one regressor, which may have a coefficient for each season, or of all the steps. */
function findingsOf(coefficients: CoefficientRow[]): string[] {
  const named = coefficients.slice(0, MOST_STEPS_NAMED).map((own, index) => {
    const { regressor, term, inSeason, explained } = own
    const size = describeMeasured(own, index === 0 ? own.unit : '')
    const share = explained !== null && `(${percent(explained)}${index ? '' : ' of the variance'})`
    return [inSeason, size, regressor === null && `in ${term}`, share].filter(Boolean).join(' ')
  })
  const more = coefficients.length - named.length
  const phrases = more > 0 ? [...named, `and ${more} more`] : named
  return phrases.map((phrase, index) => (index < phrases.length - 1 ? `${phrase},` : phrase))
}

/** Whatever their case, since some programs read headers so. */
function unique(
  names: string[],
  rename: (name: string, copy: number) => string,
  taken: string[] = [],
): string[] {
  const used = new Set(taken)
  return names.map((name) => {
    let own = name
    for (let copy = 2; used.has(own.toLowerCase()); copy++) own = rename(name, copy)
    used.add(own.toLowerCase())
    return own
  })
}

function columnsOf(parts: ModelParts, terms: Term[]): (Column & { cells: Float64Array })[] {
  const reserved = RESERVED.split(' ')
  const regressors = terms.filter(({ regressor }) => regressor !== null)
  const keys = unique(
    regressors.map(({ name, lag }) => {
      if (regressors.filter((other) => other.name === name).length > 1) return `${name}_lag${lag}`
      return reserved.includes(name.toLowerCase()) ? `${name}_term` : name
    }),
    (name, copy) => `${name}_${copy}`,
    reserved,
  )
  return [
    { key: 'anomaly', label: 'Anomaly', cells: parts.anomalies },
    { key: 'fitted', label: 'Model', cells: parts.fitted },
    { key: 'line', label: 'Line', cells: parts.line },
    ...parts.terms.map(({ label, values }, index) => {
      const key = keys.at(index) ?? 'steps'
      return { key, header: key, label, cells: values }
    }),
    { key: 'residual', label: 'Residual', cells: parts.residuals },
  ].map((column) => ({ ...column, digits: 3 }))
}

function inWords(profile: Profile, { terms, hinge, timeline, anomalies }: ModelParts): string {
  const [{ rows, contributions }] = profile.records
  const [{ model, monthsObserved, monthsMissing }] = rows
  const unit = trendUnit(profile)
  const slopes = rows.map((row) => describeEstimate(row, unit))
  const plain = rows.flatMap((row) => row.model?.withoutTerms ?? [])
  const without = plain.map((slope, index) => describeMeasured(slope, index === 0 ? unit : ''))
  const lead = `Without ${describeTerms(contributions?.terms ?? [])}`
  const findings = hinge
    ? [
        `The trend is ${slopes[0]} before ${formatMonth(hinge.month)} and ${slopes[1]} after.`,
        `The change is ${slopes[2]}${verdictOf(profile, rows[2], ['an upward turn', 'a downward turn'])}.`,
        profile.request.hinge === 'best' &&
          `The hinge was searched for, and the intervals allow for that${hinge.plausible ? `; any from ${describeSpan(hinge.plausible)} fits about as well` : ''}.`,
        plain.length > 0 &&
          `${lead}, the trend is ${without[0]} before and ${without[1]} after, a change of ${without[2]}.`,
      ]
    : [
        `The trend is ${slopes[0]}${verdictOf(profile, rows[0])}.`,
        plain.length > 0 && `${lead}, it is ${without[0]}.`,
      ]
  const explained = model?.explained ?? null
  return [
    ...findings,
    ...lagCaption(profile),
    explained !== null && `The model explains ${percent(explained)} of the anomalies’ variance.`,
    terms.length > 0 &&
      `A term’s share is what is lost when it alone is left out${terms.length > 1 ? ', and the terms are on one scale' : ''}.`,
    `${monthsObserved} of ${monthsObserved + monthsMissing} ${timeline.axis === 'year' ? 'years' : 'months'} are fitted${anomalies.some(Number.isNaN) ? '; gaps are shaded' : ''}.`,
    ...intervalLimits(profile.records),
  ]
    .filter(Boolean)
    .join(' ')
}
