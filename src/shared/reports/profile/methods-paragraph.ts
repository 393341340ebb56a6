import { ERROR_DRAWS } from '@core/homogenise/adjustment'
import { METHODS } from '@core/methods/table'
import type { Method } from '@core/methods/method'
import { resolveOptions } from '@core/options'
import { describeHour } from '@core/series/selection'

import { trendOptions } from '@core/trends/trend-estimate'
import { distinct, distinctBy } from '../../collections'
import { REGRESSIONS, type Profile, type TrendRow } from '../../profile/results'
import { findTopic, slopesOf, type Cite } from '../../profile/topics'
import { filledFrom } from '../../records/filled'
import { historyOf, intervalLimits } from '../../records/history'
import { distinctPlaces, nounsOf } from '../../records/record'
import { VERSION } from '../../version'
import { flagWords } from '../command'
import type { Report } from '../report'
import { nameSome } from '../warnings'
import { describeSpan, listOf } from '../wording'
import { describeConfidence, hoursOf, periodsOf, quantityOf } from './labels'
import { onModel, onModelIntervals, seasonRule } from './model-methods'

const WORKS = {
  mueller:
    'Müller, U. K. (2007). A theory of robust long-run variance estimation. Journal of Econometrics 141, 1331–1352.',
  lazarus:
    'Lazarus, E., Lewis, D. J., Stock, J. H. and Watson, M. W. (2018). HAR inference: recommendations for practice. Journal of Business & Economic Statistics 36, 541–559.',
  santer:
    'Santer, B. D. et al. (2008). Consistency of modelled and observed temperature trends in the tropical troposphere. International Journal of Climatology 28, 1703–1722.',
}

/** What was done to the series, where the methods' own labels would not make a sentence. */
const PROCEDURES: Record<string, string> = {
  auto: 'kriging any missing months about the seasonal cycle and a line or smooth curve, and then applying STL',
  'loess-stl': 'filling each calendar month by loess over the years and then applying STL',
  'linear-stl': 'filling gaps by linear interpolation and then applying STL',
  'regression-stl':
    'filling gaps from a regression on time and calendar month and then applying STL',
  stl: 'STL on the observed months',
  asdhr: 'dynamic harmonic regression on the observed values',
  bayes: 'Bayesian seasonal adjustment',
  eckner: 'a decomposition for unevenly spaced series',
  x11: 'the additive X-11 procedure on the filled series',
}

/** A paragraph for a paper, and the works that it cites. It says only what this result did. */
export function methodsOf(profile: Profile): Pick<Report, 'methods' | 'citations'> {
  const cited = new Set<string>()
  const cite: Cite = (works) => {
    for (const work of works) cited.add(work)
    return works.length > 0 ? ` (${works.map(shortForm).join('; ')})` : ''
  }
  const sentences = [
    ...onData(profile, cite),
    ...onTrends(profile, cite),
    findTopic(profile.request.show).methods?.(profile, cite),
  ]
  return {
    methods: [...sentences, `The analysis used Aloft ${VERSION}.`].filter(Boolean).join(' '),
    citations: [...cited].sort(),
  }
}

/** "Kwok, C.-F., Qian, G. and Kuleshov, Y. (2023). …" is "Kwok et al. 2023". */
export function shortForm(work: string): string {
  const [, authors = work, year = ''] = /^(.*?) \((\d{4}|n\.d\.)\)/.exec(work) ?? []
  const names = [...authors.matchAll(/(\p{Lu}[\p{L}’-]+), \p{Lu}\./gu)].map((match) => match[1])
  const many = names.length > 2 || authors.includes('et al.')
  return `${many ? `${names[0]} et al.` : names.join(' and ') || authors} ${year}`
}

function onData(profile: Profile, cite: Cite): string[] {
  const { records } = profile
  const members = records.flatMap((record) => record.members)
  const nouns = nounsOf(members)
  const where = nameSome(
    distinctPlaces(members).map(({ title }) => title),
    nouns,
  )
  const realFirst = [...members].sort(
    (one, other) => Number(one.simulated) - Number(other.simulated),
  )
  const source = distinctBy(realFirst, ({ archive }) => archive.name)
    .map(({ archive }) => archive.name + cite(archive.citations))
    .join(' and from ')
  const periods = periodsOf(profile)
  const main = periods.length > 1 ? [`each ${nouns[0]}’s own period of record`] : periods
  // As analysed, which for a series that is not monthly may be less than was asked for.
  const overlaid = records
    .flatMap(({ rows, sections }) => [...rows, ...sections])
    .flatMap(({ period }) => (period ? describeSpan(period) : []))
  const all = [...main, ...distinct(overlaid).filter((period) => !periods.includes(period))]
  const over = all.length > 0 ? `, over ${listOf(all)}` : ''
  const quantity = quantityOf(profile).label.replace(/^\p{Lu}(?=\p{Ll})/u, (letter) =>
    letter.toLowerCase(),
  )
  return [
    hoursOf(profile).length > 0 && records[0].axis === 'month'
      ? `Monthly means of ${quantity} at ${where} were taken from ${source}, for launches at ${listOf(hoursOf(profile).map(describeHour))}${over}.`
      : `The values of ${records[0].takes.length > 0 && records[0].variable ? `${quantity} at ` : ''}${where} were taken from ${source}${over}.`,
    ...historyOf(records).map(({ sentence }) => sentence),
  ]
}

function onTrends(profile: Profile, cite: Cite): (string | false)[] {
  const { request, records } = profile
  const rows = records.flatMap((record) => record.rows)
  if (rows.length === 0) return []
  const { interval, allowSparse } = resolveOptions(trendOptions, request.trend, 'a trend')
  // Where `auto` handed over every series, none of its own procedure ran.
  const fittedByAuto = rows.filter(({ method, fit }) => method === 'auto' && fit)
  const allHandedOver = fittedByAuto.length > 0 && fittedByAuto.every(wasHandedOver)
  const rowsOf = (name: string): TrendRow[] =>
    rows.filter(({ method }) => (allHandedOver && method === 'auto' ? 'asdhr' : method) === name)
  const procedures = METHODS.filter(({ name }) => rowsOf(name).length > 0).map(
    (method) =>
      `by ${PROCEDURES[method.name] ?? method.label}${cite(worksOf(method, rowsOf(method.name)))}`,
  )
  const settings = flagWords(request.methodOptions).join(' ')
  const share = describeConfidence(request)
  const robust = request.methodOptions.robust === true && slopesOf(request).byRegression
  return [
    procedures.length > 0 &&
      `The trend component was extracted ${procedures.join('; and, for comparison, ')}, with ${settings ? `the settings ${settings}` : 'default settings'}${describeWindows(rows)}. The trend per ${records[0].axis === 'number' ? 'unit of time' : 'decade'} is its least-squares slope from the first observation to the last.`,
    rowsOf('auto').some(wasHandedOver) &&
      'Series that did not suit STL were decomposed by dynamic harmonic regression instead.',
    rowsOf(REGRESSIONS.season).length > 0 &&
      `Trends of seasons and calendar months are ${robust ? 'robust' : 'least-squares'} slopes of the yearly means of ${filledFrom(records) ? 'observed and borrowed' : 'observed'} anomalies, from monthly normals fitted jointly with a line; ${seasonRule(rows)}.`,
    ...onModel(profile, cite),
    robust &&
      'The regressions resisted outliers by Tukey’s biweight, with its cut-off at 4.685 standard deviations.',
    interval === 'santer'
      ? `The ${share} confidence intervals use an effective sample size that allows for lag-one autocorrelation${cite([WORKS.santer])}.`
      : `The ${share} confidence intervals rest on observed values only. They allow for gaps and for persistence from month to month and year to year, by scaling an AR(1) noise model to the residuals’ slowest cosine components${cite([WORKS.mueller, WORKS.lazarus])}.`,
    ...onModelIntervals(profile, interval === 'santer', cite),
    ...intervalLimits(records),
    rows.some(({ adjustmentSe }) => adjustmentSe !== undefined) &&
      `The adjustments’ error was carried to each slope in ${ERROR_DRAWS} joint draws for all levels and stations, and added as an independent variance, with Welch–Satterthwaite degrees of freedom.`,
    allowSparse
      ? 'Short and sparse records were not excluded.'
      : 'A trend is given only for periods of at least ten years that are at least half observed and have data in their first and last tenths.',
  ]
}

/** Only where every series had the same. */
function describeWindows(rows: TrendRow[]): string {
  const windows = distinct(
    rows.flatMap(({ fit }) => {
      const { seasonalWindow, trendWindow, lowpassWindow } = fit?.parameters ?? {}
      return lowpassWindow
        ? `${seasonalWindow} years, ${trendWindow} months and ${lowpassWindow} months`
        : []
    }),
  )
  return windows.length === 1
    ? ` (STL’s seasonal, trend and low-pass windows were ${windows[0]})`
    : ''
}

function wasHandedOver({ fit }: TrendRow): boolean {
  return fit?.diagnostics.method === 'asdhr'
}

/** `auto` lists the works of a method that it may hand over to, which a paper should not cite idly. */
function worksOf({ name, citations }: Method, rows: TrendRow[]): string[] {
  if (name !== 'auto' || rows.some(wasHandedOver)) return citations
  return citations.filter(
    (work) => !METHODS.find((other) => other.name === 'asdhr')?.citations.includes(work),
  )
}
