// A record's trend triangles, and what is known against each cell.
import { attempt, isRefused } from '@core/attempt'
import { say, setting } from '@core/message'
import { coveredBy } from '@core/models/coverage'
import type { Regressor, TrendModel } from '@core/models/model'
import { settle } from '@core/models/settle'
import { trendTriangle, type TriangleCell } from '@core/models/triangle'
import { yearOf } from '@core/series/month'
import { monthAt } from '@core/series/monthly'
import { isInSeason } from '@core/series/season'
import type { Place } from '@core/series/selection'
import type { Series } from '@core/series/series'
import { USE_ROBUST, warnOfOutliers } from '@core/trends/outlier-warning'
import type { Outlier } from '@core/trends/outliers'
import { warnOfMakeUp } from '@core/trends/season-trend'
import { refused, warningKind, type Warning } from '@core/warnings'
import { groupBy } from '../collections'
import type { ClimateRecord, RecordLevel } from '../records/record'
import { located } from '../reports/warnings'
import { count } from '../reports/wording'
import type { Analysis } from './findings'
import { layersOf } from './layer-trends'
import { fitLevel, regressionInput } from './model-rows'
import type { YearPart } from './options'
import type { Findings, TrendRow, Triangle } from './results'
import type { TrendSettings } from './trend-rows'

const PLAIN: TrendModel = { steps: [], regressors: [] }

/** Of the whole period's warnings, those on the months that regressors lack. */
const LOSSES = ['regressor-lacks-months', 'regressor-too-short']
/** And those that say what became of the terms, which no cell may be in a place to say. */
const OF_TERMS = [...LOSSES, 'lag-at-limit', 'step-not-fitted']

const emptyCells = warningKind({
  code: 'periods-without-slope',
  severity: 'note',
  scope: 'period',
  brief: 'some periods have no slope',
})

export function triangles({ record, request, settings }: Analysis): Partial<Findings> {
  return findingsOf(
    request.season.flatMap((season) =>
      record.levels.map((level) => triangleOf(record, level, season, settings)),
    ),
  )
}

export function layerTriangles(analysis: Analysis): Partial<Findings> {
  const { layered, explained } = layersOf(analysis)
  return findingsOf(
    analysis.request.season.flatMap((season) =>
      layered.levels.map((level, index) => {
        const own = triangleOf(layered, level, season, analysis.settings)
        return { ...own, whole: explained(own.whole, index) }
      }),
    ),
  )
}

interface Found extends Triangle {
  /** For the report, and not for every cell. */
  onTerms: Warning[]
}

/** The rows are there to carry each triangle's warnings to the report. */
function findingsOf(found: Found[]): Partial<Findings> {
  const rows = found.map(({ whole, cells, onTerms }): TrendRow => {
    const unsaid = whole.reason ? [] : sumUp(cells)
    const rest = unsaid.filter(({ code }) => !onTerms.some((said) => said.code === code))
    return { ...whole, warnings: [...whole.warnings, ...onTerms, ...rest] }
  })
  return { rows, triangles: found.map(({ whole, cells, lags }) => ({ whole, cells, lags })) }
}

function triangleOf(
  record: ClimateRecord<Place>,
  level: RecordLevel<Place>,
  season: YearPart,
  settings: TrendSettings,
): Found {
  const { model = PLAIN } = settings
  // A period too sparse for a slope of its own may have parts that are not.
  const lenient = { ...settings, trend: { ...settings.trend, allowSparse: true } }
  const { rows, fit } = fitLevel(record, level, season, model, lenient)
  const ofFit = fit.slopes[0].warnings
  const fitted = rows[0].slope !== null
  const whole: TrendRow = {
    ...rows[0],
    ...{ slope: null, ciLow: null, ciHigh: null, pValue: null, santerHalfWidth: null },
    // Which terms there are, for the methods paragraph.
    model: {
      ...{ hinge: null, explained: null, cutTo: fit.cutTo, withoutTerms: null },
      coefficients: fit.coefficients.filter(({ value }) => value !== null || !fitted),
    },
    warnings: rows[0].warnings.filter((warning) => !ofFit.includes(warning)),
  }
  const onTerms = ofFit.filter(({ code }) => OF_TERMS.includes(code))
  if (whole.monthsObserved === 0) return { whole, cells: [], lags: [], onTerms }

  const { series, options } = regressionInput(level, season, settings)
  const found = attempt(() => {
    const { regressors } = settle(series, season, model, options.robust)
    return { regressors, cells: trendTriangle(series, season, { ...model, regressors }, options) }
  })
  if (isRefused(found)) {
    return { whole: { ...whole, reason: refused(found.refusal) }, cells: [], lags: [], onTerms }
  }
  const losses = onTerms.filter(({ code }) => LOSSES.includes(code))
  const against = warnerOf(series, season, found.regressors, losses, fit.outliers, settings.robust)
  const cells = found.cells.map((cell) =>
    cell.value === null ? cell : { ...cell, warnings: [...cell.warnings, ...against(cell)] },
  )
  const reason = cells.some(({ value }) => value !== null) ? null : longestOf(cells).warnings[0]
  const lags = found.regressors.map((own) => own.lags[0])
  return { whole: { ...whole, reason }, cells, lags, onTerms }
}

/** What the values of a cell's years have against them, whatever is fitted. */
function warnerOf(
  series: Series,
  season: YearPart,
  regressors: Regressor[],
  losses: Warning[],
  outliers: Outlier[],
  robust: boolean,
): (cell: TriangleCell) => Warning[] {
  const covered = coveredBy(regressors)
  const isCovered = (time: number): boolean => covered(monthAt(series.axis, time))
  const yearAt = (time: number): number => yearOf(monthAt(series.axis, time))
  const inSeason = (time: number): boolean => isInSeason(time, season)

  const lost = series.times.filter(
    (time, row) => inSeason(time) && !Number.isNaN(series.values[row]) && !isCovered(time),
  )
  const kept = series.values.map((value, row) => (isCovered(series.times[row]) ? value : NaN))
  return ({ firstYear, lastYear }) => {
    const within = (time: number): boolean => yearAt(time) >= firstYear && yearAt(time) <= lastYear
    const rows = [series.times.findIndex(within), series.times.findLastIndex(within) + 1]
    const own = { ...series, times: series.times.subarray(...rows), values: kept.subarray(...rows) }
    return [
      ...(lost.some(within) ? losses : []),
      ...(season === 'all' ? [] : warnOfMakeUp(own, season)),
      ...warnOfOutliers(
        series,
        outliers.filter(({ time }) => within(time)),
        robust ? undefined : USE_ROBUST,
      ),
    ]
  }
}

export const yearsOf = ({ firstYear, lastYear }: TriangleCell): number => lastYear - firstYear + 1

function longestOf<Cell extends TriangleCell>(cells: Cell[]): Cell {
  return cells.reduce((longest, cell) => (yearsOf(cell) > yearsOf(longest) ? cell : longest))
}

/** One warning of each code, from the longest period that has it, with how many do. */
function sumUp(cells: TriangleCell[]): Warning[] {
  const said = cells.flatMap((cell) =>
    cell.warnings.slice(0, cell.value === null ? 1 : undefined).map((own) => ({ ...cell, own })),
  )
  // Several terms may each have a warning of one code, and none is an example of another.
  const kindOf = ({ own, warnings }: (typeof said)[number]): string =>
    `${own.code} ${warnings.filter(({ code }) => code === own.code).indexOf(own)}`
  return groupBy(said, kindOf).map(([, alike]) => {
    const { firstYear, lastYear, value, own } = longestOf(alike)
    const some = alike.length
    const which = `${some.toLocaleString('en-GB')} of ${count(cells.length, 'period')}`
    const example = `${some > 1 ? 'such as ' : ''}${firstYear} to ${lastYear}`
    if (value !== null) {
      const brief = some < cells.length ? `${own.brief} in some periods` : own.brief
      return located({ ...own, brief }, `In ${which}, ${example}`, '')
    }
    return emptyCells(
      say`There is no slope for ${which}, ${example}. ${own.text}`,
      own.code === 'too-few-data'
        ? say`${setting({ allowSparse: true })} overrides this rule.`
        : undefined,
    )
  })
}
