// A profile's options. Each one's schema, flag, form field, default and command text come from here.
import type { JsonObject } from '@core/json'
import { DEFAULT_METHOD, METHOD_NAMES } from '@core/methods/table'
import {
  flagOption,
  numberOption,
  resolveOptions,
  textOption,
  withDefault,
  type Option,
  type OptionValues,
} from '@core/options'
import { MONTH_NAMES } from '@core/series/month'
import type { Span } from '@core/series/selection'
import { SEASONS, SINGLE_MONTHS } from '@core/trends/season-trend'
import * as z from 'zod'
import {
  fillOptions,
  HOUR,
  levelOptions,
  listNotation,
  NAME,
  notationOption,
  periodOptions,
  soundingOptions,
  SPAN,
  versionOptions,
  type Notation,
} from '../selection-options'

export interface ProfileOption<Value = unknown> extends Option<Value> {
  /** The topics that it applies to, if not all. */
  topics?: string[]
  /** It applies only to the records that take it, as those of soundings do. */
  ofSoundings?: boolean
  /** The window has a control made for it. Any other option gets a field under Settings. */
  ownControl?: boolean
}

type Traits = Pick<ProfileOption, 'topics' | 'ofSoundings' | 'ownControl'>

const declare = <Value>(option: Option<Value>, traits: Traits): ProfileOption<Value> => ({
  ...option,
  ...traits,
})

export const YEAR_PARTS = ['all', ...SEASONS, ...SINGLE_MONTHS] as const

export type YearPart = (typeof YEAR_PARTS)[number]

const SEASON: Notation<YearPart> = {
  schema: z.enum(YEAR_PARTS),
  expects: 'all, DJF, MAM, JJA, SON or a month such as Jul or 7',
  placeholder: 'season',
  read(text) {
    const matches = (name: string): boolean => name.toLowerCase() === text.toLowerCase()
    const month = /^\d\d?$/.test(text) ? Number(text) - 1 : MONTH_NAMES.findIndex(matches)
    return YEAR_PARTS.find(matches) ?? SINGLE_MONTHS[month]
  },
  write: String,
}

const METHOD: Notation<string> = {
  schema: z.enum(METHOD_NAMES),
  expects: `one of ${METHOD_NAMES.join(', ')}`,
  placeholder: 'name',
  read: String,
  write: String,
}

const PERIODS: Notation<Span[]> = { ...listNotation(SPAN), schema: z.array(SPAN.schema) }

const DATASETS: Notation<string[]> = { ...listNotation(NAME), schema: z.array(NAME.schema) }

const ownControl = true
const ofSoundings = { ownControl, ofSoundings: true }

/** In the order of the recorded command. Every combination of the lists' items is one curve. */
export const profileOptions = {
  group: declare(textOption({ label: 'Group', help: 'Add the stations of a saved group.' }), {
    ownControl,
  }),
  dataset: declare(
    withDefault(
      [],
      notationOption(DATASETS, {
        label: 'Datasets',
        help: 'Where a station’s values come from, igra by default. A list is overlaid.',
        kind: 'texts',
      }),
    ),
    { ownControl },
  ),
  minus: declare(versionOptions.minus, { ownControl }),
  sameMonths: declare(versionOptions.sameMonths, { ownControl }),
  variable: declare(soundingOptions.variable, ofSoundings),
  hour: declare(
    withDefault(
      [0],
      notationOption(listNotation(HOUR), {
        label: 'Hour',
        help: 'Launch hours in UTC, such as 00,12, or all.',
        kind: 'texts',
      }),
    ),
    ofSoundings,
  ),
  from: declare(periodOptions.from, { ownControl }),
  to: declare(periodOptions.to, { ownControl }),
  minSoundings: declare(soundingOptions.minSoundings, ofSoundings),
  dailyAnomalies: declare(soundingOptions.dailyAnomalies, { ownControl }),
  fillFrom: declare(fillOptions.fillFrom, { ownControl }),
  levels: declare(levelOptions.levels, ofSoundings),
  season: declare(
    withDefault(
      ['all'],
      notationOption(listNotation(SEASON), {
        label: 'Season',
        help: 'Some of all, DJF, MAM, JJA, SON, or months such as Jul.',
      }),
    ),
    { ownControl },
  ),
  method: declare(
    withDefault(
      [DEFAULT_METHOD],
      notationOption(listNotation(METHOD), {
        label: 'Method',
        help: `One or more of ${METHOD_NAMES.join(', ')}.`,
      }),
    ),
    { ownControl },
  ),
  comparePeriods: declare(
    withDefault(
      [],
      notationOption(PERIODS, {
        label: 'Other periods',
        help: 'Further periods, such as 1981:2000.',
        kind: 'texts',
      }),
    ),
    { ownControl },
  ),
  difference: declare(
    flagOption({
      label: 'The difference',
      help: 'Analyse 00 UTC less 12 UTC, or the first of two given hours less the second.',
    }),
    { ownControl },
  ),
  groupMean: declare(
    flagOption({ label: 'Show their mean', help: 'Analyse the stations’ mean anomaly.' }),
    { ownControl },
  ),
  base: declare(
    notationOption(SPAN, {
      label: 'Base period',
      help: 'For anomalies, such as 1991:2020; by default the whole period.',
    }),
    { ownControl, topics: ['anomalies'] },
  ),
  curvature: declare(
    numberOption({
      label: 'Curvature',
      help: 'For bounds: the trend’s largest second derivative, per year squared; by default from a cubic fit.',
      min: 0,
    }),
    { topics: ['bounds'] },
  ),
}

export type ProfileOptions = OptionValues<typeof profileOptions>

export function resolveProfileOptions(given: JsonObject): ProfileOptions {
  const hour = given.hour ?? (given.difference ? [0, 12] : undefined)
  return resolveOptions(profileOptions, { ...given, hour }, 'a profile')
}

export function profileOptionsWhere(
  test: (option: ProfileOption, key: string) => unknown,
): Record<string, ProfileOption> {
  const all = Object.entries<ProfileOption>(profileOptions)
  return Object.fromEntries(all.filter(([key, option]) => test(option, key)))
}

export function appliesToTopic({ topics }: ProfileOption, topic: string): boolean {
  return topics?.includes(topic) ?? true
}
