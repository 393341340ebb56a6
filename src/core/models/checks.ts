// Whether the data can bear a model's terms. What they cannot bear at all throws, with its cause.
import { DataError } from '../errors'
import { option, say } from '../message'
import { formatMonth, type Month } from '../series/month'
import { dot, extent } from '../statistics'
import { regress, seasonMeans } from '../trends/regression'
import { kindsOf, type Warning } from '../warnings'
import { count, formatNumber, listSome } from '../wording'
import type { Column } from './columns'
import { yearsIn, type Frame } from './frame'
import { ModelRefusal } from './refusal'

/** In years of values on either side of a hinge. */
const SHORTEST_LEG = 3
const COMFORTABLE_LEG = 10
/** In years of values between a step and the next, or an end. */
const COMFORTABLE_LEVEL = 2
/** Rows for each term, beside the means of the calendar months. */
const ROWS_PER_TERM = {
  monthly: { fewest: 8, comfortable: 24 },
  yearly: { fewest: 3, comfortable: 6 },
}
/** Shares of a regressor's variance that something else in the model has too. */
const NEARLY = { one: 0.8, all: 0.9 }
/** With less than this share of its own, a column's coefficient would be made of its rounding. */
export const LEAST_OWN = 1e-6
const MOST_NAMED = 5

const kind = kindsOf('row')
const hingeNearEnd = kind('hinge-near-end', 'caution', 'the hinge is near an end')
const stepNotFitted = kind('step-not-fitted', 'caution', 'a step could not be fitted')
const shortLevel = kind('short-level', 'caution', 'few values beside a step')
const manyTerms = kind('many-terms', 'caution', 'many terms for these data')
const nearlyLine = kind('regressor-nearly-line', 'serious', 'a regressor is nearly a line')
const nearlyOther = kind('regressors-alike', 'caution', 'terms that are hard to tell apart')

const inYears = (years: number): string =>
  years < 1 ? count(Math.round(12 * years), 'month') : count(Math.floor(years), 'year')

export function checkHinge(frame: Frame, hinge: Month): Warning[] {
  const { times } = frame.observations
  const later = times.filter((time) => time > hinge).length
  const [side, rows] =
    2 * later < times.length ? ['after', later] : ['before', times.length - later]
  const years = yearsIn(frame, rows)
  const fact = `The hinge of ${formatMonth(hinge)} has ${rows > 0 ? `only ${inYears(years)} of` : 'no'} values ${side} it`
  if (years < SHORTEST_LEG) {
    throw new ModelRefusal(
      'hinge-refused',
      say`${fact}, and needs ${count(SHORTEST_LEG, 'year')} on either side. Move ${option('hinge')} further from the end.`,
    )
  }
  return years < COMFORTABLE_LEG
    ? [
        hingeNearEnd(
          `${fact}. A slope over so short a time is mostly weather, and so is the change.`,
        ),
      ]
    : []
}

/** The steps that have values on either side, and some since the step before. */
export function checkSteps(frame: Frame, asked: Month[]): { steps: Month[]; warnings: Warning[] } {
  const months = [...frame.months]
  const rowOf = (step: Month): number => months.filter((month) => month < step).length
  const inside = asked.filter((step) => rowOf(step) > 0 && rowOf(step) < months.length)
  const steps = inside.filter((step, i) => i === 0 || rowOf(step) > rowOf(inside[i - 1]))
  const edges = [0, ...steps.map(rowOf), months.length]
  const yearsPerMonth = yearsIn(frame, frame.observations.times.length) / months.length
  const isShort = (i: number): boolean =>
    (edges[i + 1] - edges[i]) * yearsPerMonth < COMFORTABLE_LEVEL
  const about = (some: Month[], warn: (names: string) => Warning): Warning[] =>
    some.length > 0 ? [warn(listSome(some.map(formatMonth), MOST_NAMED))] : []
  const warnings = [
    ...about(
      asked.filter((step) => !inside.includes(step)),
      (names) => stepNotFitted(`No step is fitted at ${names}, for want of values on both sides.`),
    ),
    ...about(
      inside.filter((step) => !steps.includes(step)),
      (names) =>
        stepNotFitted(
          `No step is fitted at ${names}, for want of values since the step before, whose size includes it.`,
        ),
    ),
    ...about(
      steps.filter((_, i) => isShort(i) || isShort(i + 1)),
      (names) =>
        shortLevel(
          `A step’s size rests on under ${count(COMFORTABLE_LEVEL, 'year')} of values on one side, at ${names}.`,
        ),
    ),
  ]
  return { steps, warnings }
}

/** `terms` counts the line too. */
export function checkSize(frame: Frame, terms: number): Warning[] {
  const rows = frame.observations.times.length
  const { fewest, comfortable } = ROWS_PER_TERM[frame.yearly ? 'yearly' : 'monthly']
  if (terms === 1 || rows >= comfortable * terms) return []
  const fact = `The model has ${terms} terms for ${count(rows, frame.yearly ? 'yearly value' : 'month')}`
  if (rows < fewest * terms) {
    throw new ModelRefusal(
      'too-many-terms',
      `${fact}, which is more than they bear: a term needs ${fewest}. Use fewer terms or a longer period.`,
    )
  }
  return [manyTerms(`${fact}, so it may fit chance.`, 'Use fewer terms or a longer period.')]
}

export function nameOfColumn({ term, regressor, lag, inSeason }: Column): string {
  if (regressor === null) return `the step of ${term}`
  return `"${term}"${lag ? ` at lag ${lag}` : ''}${inSeason ? ` in ${inSeason}` : ''}`
}

/** Whether each regressor varies, and differs enough from the line and from every other term. */
export function checkRegressors(frame: Frame, columns: Column[], hinge: Float64Array[]): Warning[] {
  const { observations } = frame
  const line = regress(observations, hinge)
  const own = columns.map(({ values }) => line.residualsOf(values))
  const squares = own.map((values) => dot(values, values))
  const leaveOut = say`Leave it out of ${option('regress')}.`
  const warnings: Warning[] = []

  for (const [i, column] of columns.entries()) {
    if (column.regressor === null) continue
    const name = `The regressor ${nameOfColumn(column)}`
    const left = squares[i] / varianceOf(frame, column)
    const straight = hinge.length > 0 ? 'line, bent at the hinge,' : 'line'
    if (!(left > LEAST_OWN)) {
      throw new ModelRefusal(
        'regressor-repeated',
        say`${name} is a ${straight} over these months, so it cannot be told from the trend. ${leaveOut}`,
      )
    }
    if (left < 1 - NEARLY.one) {
      warnings.push(
        nearlyLine(
          `${name} is nearly a ${straight} over these months (${percent(1 - left)} of its variance). How the change is shared between it and the trend is ill determined.`,
          say`Read the trend without it too, or leave it out of ${option('regress')}.`,
        ),
      )
    }
  }

  const paired = new Set<number>()
  for (const [i, column] of columns.entries()) {
    for (const [j, other] of columns.slice(0, i).entries()) {
      if (column.regressor === null && other.regressor === null) continue
      const correlation = dot(own[i], own[j]) / Math.sqrt(squares[i] * squares[j])
      if (correlation ** 2 < NEARLY.one) continue
      const both = `The terms ${nameOfColumn(other)} and ${nameOfColumn(column)}`
      if (1 - correlation ** 2 < LEAST_OWN) {
        throw new ModelRefusal(
          'regressor-repeated',
          `${both} are the same but for scale and trend. Leave one out.`,
        )
      }
      paired.add(i).add(j)
      warnings.push(
        nearlyOther(
          `${both} are nearly the same (correlation ${formatNumber(correlation, 2)}), so neither coefficient can be read alone.`,
          'Leave one out.',
        ),
      )
    }
  }

  const { directions } = regress(observations, [...hinge, ...own])
  for (const [i, column] of columns.entries()) {
    const direction = directions[hinge.length + i]
    const left = dot(direction, direction) / squares[i]
    const fact = `The term ${nameOfColumn(column)} is`
    if (!(left > LEAST_OWN))
      throw new ModelRefusal('regressor-repeated', `${fact} a sum of the others. Leave it out.`)
    if (column.regressor === null || paired.has(i) || left > 1 - NEARLY.all) continue
    warnings.push(
      nearlyOther(
        `${fact} nearly a sum of the others (${percent(1 - left)} of its variance), so its coefficient cannot be read alone.`,
        'Leave it out.',
      ),
    )
  }
  return warnings
}

/** Never 100%, which would say that nothing is left. */
const percent = (share: number): string => `${Math.min(99, Math.round(100 * share))}%`

/** The sum of squares of its anomalies, which must be more than rounding. */
function varianceOf(frame: Frame, column: Column): number {
  const { values } = column
  const { seasons } = frame.observations
  const means = seasonMeans(values, seasons)
  const anomalies = values.map((value, row) => value - means[seasons[row]])
  const [size, swing] = [values, anomalies].map((own) => Math.max(...extent(own).map(Math.abs)))
  const name = `The regressor ${nameOfColumn(column)}`
  if (size > 1e100 || (size > 0 && size < 1e-100)) {
    throw new DataError(`${name} has values that cannot be squared safely. Rescale them.`)
  }
  if (swing > 1e-10 * size) return dot(anomalies, anomalies)
  const [least, most] = extent(values)
  const same = least === most || column.inSeason ? 'constant' : 'the same in every year'
  throw new ModelRefusal(
    'regressor-constant',
    say`${name} is ${same} over these months, so it explains nothing. Leave it out of ${option('regress')}.`,
  )
}
