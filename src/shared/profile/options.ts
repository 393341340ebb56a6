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

import type { Span } from '@core/series/selection'
import { parseSeason, SEASONS, SINGLE_MONTHS, type Season } from '@core/series/season'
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
import { EXCLUDED, HINGE, REGRESSORS, STEPS } from './model-options'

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

/** `all` is the whole year. */
export type YearPart = Season

/** The usual ones. Any other run of months is one too. */
export const YEAR_PARTS: readonly YearPart[] = ['all', ...SEASONS, ...SINGLE_MONTHS]

export const SEASON: Notation<YearPart> = {
  schema: z.string().refine((part) => part === 'all' || parseSeason(part) === part),
  expects: 'all, a month such as Jul or 7, or a run of months such as DJF, ONDJ or Oct-Jan',
  placeholder: 'season',
  read: (text) => (text.toLowerCase() === 'all' ? 'all' : parseSeason(text)),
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

/** The topics whose slopes a trend model can give. `series` stands for every level's. */
const MODELLED = [
  'profile',
  'seasons',
  'months',
  'layers',
  'series',
  'coefficients',
  'layer-coefficients',
]
export const OF_LEVEL = 'level-'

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
        help: 'Some of all, months such as Jul, and runs of months such as DJF, ONDJ or Oct-Jan.',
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
  hinge: declare(
    notationOption(HINGE, {
      label: 'Hinge',
      help: 'Let the trend change at a month, such as 1997-01, or at the best one.',
    }),
    { ownControl, topics: MODELLED },
  ),
  regress: declare(
    withDefault(
      [],
      notationOption(REGRESSORS, {
        label: 'Regressors',
        help: 'Series in the library, or files, as NAME or NAME:LAG in months. NAME:0-6 or NAME:best searches for the lag, NAME:seasonal fits each season, and NAME@30 takes a level, station or column.',
        kind: 'texts',
      }),
    ),
    { ownControl, topics: [...MODELLED, 'triangle', 'layer-triangle'] },
  ),
  steps: declare(
    withDefault(
      [],
      notationOption(STEPS, {
        label: 'Steps',
        help: 'Fit a step from each of these months on, or at the history’s changes of sonde and radiation correction.',
        kind: 'texts',
      }),
    ),
    { ownControl, topics: [...MODELLED, 'triangle', 'layer-triangle'] },
  ),
  exclude: declare(
    withDefault(
      [],
      notationOption(EXCLUDED, {
        label: 'Leave out',
        help: 'Months to treat as missing, such as 2002-09:2002-11.',
        kind: 'texts',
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
  return topics?.includes(topic.startsWith(OF_LEVEL) ? 'series' : topic) ?? true
}
