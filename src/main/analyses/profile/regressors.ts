// Reads the series that a request regresses on, with what is known against each.
import { DataError, explanationOf, UsageError } from '@core/errors'
import { joinMessages, mentionsOf, option, say, type Message } from '@core/message'
import { PUBLISHED } from '@core/published/records'
import { spanOf } from '@core/series/monthly'
import { toMonths, type Conversion } from '@core/series/to-months'
import { countPresent } from '@core/statistics'
import { kindsOf, type Warning } from '@core/warnings'
import type { HeldRegressor } from '@shared/profile/model'
import { writeLags, type AskedRegressor } from '@shared/profile/model-options'
import { withWholeNames } from '@shared/profile/regressor-names'
import { labelOf, valuesOf, type ClimateRecord } from '@shared/records/record'
import { located } from '@shared/reports/warnings'
import type { TaskContext } from '../../engine/task'
import { namesHeld, pickHeld, pickInFile, type Picked } from '../../records/regressor-source'

const kind = kindsOf('record')
const interpolated = kind('interpolated-to-months', 'caution', 'interpolated to months')

const CONVERTED: Record<Conversion, Warning> = {
  averaged: kind(
    'averaged-to-months',
    'note',
    'averaged by month',
  )('Its values were averaged by month, however few a month has.'),
  spread: interpolated(
    'Its values are yearly. They were interpolated to months so that each year keeps its mean, and say nothing of changes within a year.',
  ),
  interpolated: interpolated(
    'Its values are more than a month apart. They were interpolated linearly to months, but not across gaps.',
  ),
}

const HOURS_COMBINED = kind(
  'hours-combined',
  'note',
  'all launch hours combined',
)('Its launch hours were combined.')

/** A list is cut at its commas before the library is asked what it holds. */
export function regressorsOf(asked: AskedRegressor[], { library }: TaskContext): AskedRegressor[] {
  if (asked.every(({ file }) => file)) return asked
  return withWholeNames(asked, (name) => namesHeld(library(), name))
}

export async function readRegressors(
  asked: AskedRegressor[],
  context: TaskContext,
): Promise<HeldRegressor[]> {
  const picked: Picked[] = []
  for (const own of asked) picked.push(await pick(own, context))
  return asked.map((own, i) => {
    const { record, identity, names, where } = picked[i]
    const twin = asked.find(
      ({ lags }, j) =>
        j < i &&
        picked[j].identity === identity &&
        lags[0] <= own.lags[1] &&
        own.lags[0] <= lags[1],
    )
    if (twin) {
      const lag = writeLags([
        Math.max(twin.lags[0], own.lags[0]),
        Math.min(twin.lags[1], own.lags[1]),
      ])
      throw new UsageError(
        say`${option('regress')} has "${own.name}" twice at lag ${lag}. Give it once, or at different lags.`,
      )
    }
    const others = picked.filter((other) => other.identity !== identity)
    const name = names.find((text) => others.every((one) => !one.names.includes(text))) ?? own.name
    const { series, warnings } = monthlyValues(record, own.name)
    return {
      ...{ name, series, lags: own.lags, seasonal: own.seasonal },
      title: titleOf(record, name, where),
      unit: valuesOf(record).unit,
      label: labelOf(record),
      warnings: warnings.map((warning) => ({
        ...located(warning, `Regressor "${name}"`, `regressor ${name}`),
        // Its own, so that it is neither summed up with the record's nor taken for one of those.
        code: `regressor-${i + 1}-${warning.code}`,
        remedy: own.file && warning.remedy ? forFile(warning.remedy, record) : warning.remedy,
        calendarMonths: undefined,
      })),
    }
  })
}

async function pick({ name, file }: AskedRegressor, context: TaskContext): Promise<Picked> {
  if (!file) return pickHeld(name, context)
  try {
    return await pickInFile(name, file, context)
  } catch (error) {
    if (!(error instanceof DataError || error instanceof UsageError)) throw error
    const cause = explanationOf(error)
    if (mentionsOf(cause).length === 0) throw error
    const Fault = error instanceof UsageError ? UsageError : DataError
    const text = withColumnAs(cause, (column) => (column ? `"@${column}"` : 'the part after "@"'))
    throw new Fault(say`Regressor "${name}": ${text}`)
  }
}

function monthlyValues(
  record: ClimateRecord,
  name: string,
): Pick<HeldRegressor, 'series' | 'warnings'> {
  const [level] = record.levels
  if (record.lack ?? countPresent(level.series.values) === 0) {
    throw new DataError(say`The regressor "${name}" has no values. ${record.lack ?? ''}`)
  }
  const span = spanOf(level.series)
  if (!span) {
    throw new DataError(
      say`The regressor "${name}" has no dates, so it cannot be matched with the record’s months. If its times are years or months, import it with ${option('timeKind')}.`,
    )
  }
  const { series, by } = toMonths(level.series, span)
  const conversion = record.origins.includes('single values') ? 'averaged' : by
  return {
    series,
    warnings: [
      ...record.warnings,
      ...level.warnings,
      ...(conversion ? [CONVERTED[conversion]] : []),
      ...(record.hours[0] === 'all' ? [HOURS_COMBINED] : []),
    ],
  }
}

function titleOf({ quantity, dataset }: ClimateRecord, name: string, where: string): string {
  if (where) return dataset + where
  const isIndex = Object.values(PUBLISHED).some(({ label }) => label === quantity.label)
  return isIndex ? quantity.label : name
}

function forFile(remedy: Message, { members: [{ argument }] }: ClimateRecord): Message {
  return withColumnAs(remedy, (column = 'COLUMN') => `the regressor as "${argument}@${column}"`)
}

/** The options for reading a file are the record's. A regressor has its column after an @, and no others. */
function withColumnAs(message: Message, wordsFor: (column?: string) => string): Message {
  if (typeof message === 'string') return message
  const parts = message.parts.map((part): Message => {
    if (typeof part === 'string') return part
    const given = 'option' in part ? { [part.option]: undefined } : part.settings
    const key = ['valueColumn', 'field'].find((own) => own in given)
    return key ? wordsFor(given[key]?.toString()) : { parts: [part] }
  })
  const text = joinMessages(parts, '')
  return typeof text === 'string'
    ? text
    : say`${text} For a regressor, that takes importing the file, and regressing on its name.`
}
