// The options that choose values from a record. Each reads its value as typed, or as it is sent.
import * as z from 'zod'
import {
  choiceOption,
  flagOption,
  resolveOptions,
  withDefault,
  type Option,
  type OptionValues,
} from '@core/options'
import { formatMonth, parseMonth, type Month } from '@core/series/month'
import {
  DEFAULT_COMPLETENESS,
  formatHour,
  fromGroundUp,
  HIGHEST_PRESSURE,
  type Completeness,
  type Hour,
  type Level,
  type Span,
} from '@core/series/selection'
import { VARIABLE_NAMES } from '@core/series/variables'
import { distinct } from './collections'

/** A kind of value, with how users write it. */
export interface Notation<Value> {
  schema: z.ZodType<Value>
  /** Completes "must be …". */
  expects: string
  /** What stands for it in the help. */
  placeholder: string
  /** Anything that the schema refuses, where the text is not such a value. */
  read(text: string): unknown
  write(value: Value): string
}

export function notationOption<Value>(
  { schema, expects, placeholder, read, write }: Notation<Value>,
  about: Pick<Option, 'label' | 'help'> & Partial<Pick<Option, 'kind'>>,
): Option<Value | undefined> {
  const typed = (raw: unknown): unknown =>
    typeof raw === 'string' ? (read(raw.trim()) ?? raw) : raw
  return {
    kind: 'text',
    ...about,
    expects,
    placeholder,
    schema: z.preprocess(typed, schema.optional()),
    format: (value) => (value === undefined ? '' : write(value)),
  }
}

/** With commas. `tidy` puts the items in order, and by default only drops repeats. */
export function listNotation<Value>(
  item: Notation<Value>,
  tidy: (values: Value[]) => Value[] = distinct,
): Notation<Value[]> {
  return {
    schema: z.array(item.schema).min(1).transform(tidy),
    expects: `${item.expects}, or several with commas`,
    placeholder: 'list',
    read: (text) => text.split(',').map((part) => item.read(part.trim())),
    write: (values) => values.map(item.write).join(),
  }
}

const wholeNumberOr = (text: string): unknown => (/^\d{1,6}$/.test(text) ? Number(text) : text)

export const HOUR: Notation<Hour> = {
  schema: z.union([z.int().min(0).max(23), z.literal('all')]),
  expects: 'an hour from 00 to 23, or all',
  placeholder: 'hh',
  read: wholeNumberOr,
  write: formatHour,
}

export const LEVEL: Notation<Level> = {
  schema: z.union([z.number().positive().max(HIGHEST_PRESSURE), z.literal('surface')]),
  expects: `surface, or a pressure in hPa up to ${HIGHEST_PRESSURE}`,
  placeholder: 'hPa',
  read: (text) => (text === 'surface' ? text : Number(text)),
  write: String,
}

export const LEVELS = listNotation(LEVEL, fromGroundUp)

export const COMPLETENESS: Notation<Completeness> = {
  schema: z.union([z.int().min(1), z.literal('wmo')]),
  expects: 'a whole number of at least 1, or wmo',
  placeholder: 'n',
  read: wholeNumberOr,
  write: String,
}

/** A year alone means the given month of it. */
const monthNotation = (ofYear: '01' | '12'): Notation<Month> => ({
  schema: z.int().min(0).max(120_000),
  expects: 'a month such as 1979-01, or a year',
  placeholder: 'month',
  read: (text) => parseMonth(/^\d{4}$/.test(text) ? `${text}-${ofYear}` : text),
  write: formatMonth,
})

export const [FIRST_MONTH, LAST_MONTH] = [monthNotation('01'), monthNotation('12')]

export const SPAN: Notation<Span> = {
  schema: z.object({ from: FIRST_MONTH.schema, to: LAST_MONTH.schema }),
  expects: 'a period such as 1991:2020 or 1991-03:2020-10',
  placeholder: 'period',
  read(text) {
    const [first, last = '', ...more] = text.split(':')
    return more.length === 0 && { from: FIRST_MONTH.read(first), to: LAST_MONTH.read(last) }
  },
  write: ({ from, to }) => `${formatMonth(from)}:${formatMonth(to)}`,
}

export const NAME: Notation<string> = {
  schema: z.string().min(1),
  expects: 'a name',
  placeholder: 'name',
  read: String,
  write: String,
}

export const levelOptions = {
  level: notationOption(LEVEL, { label: 'Level', help: 'A pressure in hPa, or surface.' }),
  levels: notationOption(LEVELS, {
    label: 'Levels',
    help: 'Pressures in hPa, or surface, such as 850,500; by default the standard levels held.',
  }),
}

/** Those of a record of soundings. A table of single days has daily anomalies too. */
export const soundingOptions = {
  variable: withDefault(
    'temperature',
    choiceOption({ label: 'Variable', help: 'What to analyse.', choices: VARIABLE_NAMES }),
  ),
  hour: withDefault(
    0,
    notationOption(HOUR, { label: 'Hour', help: 'Launch hour in UTC, or all.' }),
  ),
  minSoundings: withDefault(
    DEFAULT_COMPLETENESS,
    notationOption(COMPLETENESS, {
      label: 'A month needs',
      help: 'Soundings that a month needs, or wmo for the WMO rule.',
    }),
  ),
  dailyAnomalies: flagOption({
    label: 'Daily anomalies',
    help: 'Average departures from each day’s normal, so that a month’s mean does not depend on which of its days have values.',
  }),
}

type SoundingSelection = OptionValues<typeof soundingOptions>

/** The sounding options of a wider request, with the defaults filled in. */
export function soundingSelection({
  variable,
  hour,
  minSoundings,
  dailyAnomalies,
}: Partial<SoundingSelection>): SoundingSelection {
  return resolveOptions(
    soundingOptions,
    { variable, hour, minSoundings, dailyAnomalies },
    'a station',
  )
}

export const periodOptions = {
  from: notationOption(FIRST_MONTH, {
    label: 'From',
    help: 'First month, as YYYY-MM or a year; by default the first observed.',
  }),
  to: notationOption(LAST_MONTH, {
    label: 'To',
    help: 'Last month, as YYYY-MM or a year; by default the last observed.',
  }),
}

/** Which dataset gives a place's values. */
export const versionOptions = {
  dataset: notationOption(NAME, {
    label: 'Dataset',
    help: 'Where a station’s values come from: igra, which is the default, or a dataset in the library.',
  }),
  minus: notationOption(NAME, {
    label: 'Less',
    help: 'Analyse the difference from this dataset, month by month.',
  }),
  sameMonths: flagOption({
    label: 'Same months',
    help: 'Sample other datasets only in the months that the station has, at each level.',
  }),
}

/** In place of a dataset to fill from: a station's other launch hours and the stations near it. */
export const NEIGHBOURS = 'neighbours'

/** They are of the record's own dataset, or of the one named, as in `neighbours:adjusted`. */
export function neighboursIn(fillFrom: string): { dataset?: string } | null {
  const match = /^neighbou?rs(?::(.+))?$/i.exec(fillFrom)
  return match && { dataset: match[1] }
}

export const fillOptions = {
  fillFrom: notationOption(
    {
      ...NAME,
      schema: NAME.schema.transform((name) => name.replace(/^neighbou?rs(?=$|:.)/i, NEIGHBOURS)),
    },
    {
      label: 'Fill gaps from',
      help: 'Borrow missing months before any method: from neighbours, which are the other launch hour and nearby stations, or from a dataset. They are read from the record’s own dataset, or the one in neighbours:NAME.',
    },
  ),
}

export const siteOptions = {
  station: notationOption(NAME, {
    label: 'Station',
    help: 'Which station or region of a dataset or file that has several. A profile takes a list, and by default all.',
  }),
}

export const selectionOptions = { ...soundingOptions, ...periodOptions }
