// The filters and the map's settings. Their flags, their form and their checks all come from here.
import { UsageError } from '@core/errors'
import type { JsonObject } from '@core/json'
import { option, say, setting } from '@core/message'
import {
  choiceOption,
  flagOption,
  numberOption,
  numbersOption,
  resolveOptions,
  textOption,
  withDefault,
  type OptionValues,
} from '@core/options'

const latitude = { min: -90, max: 90 }
const year = { min: 1800, max: 2200, whole: true }

export const rangeOptions = {
  minLatitude: numberOption({
    label: 'Latitude from',
    help: 'In degrees; south is negative.',
    ...latitude,
  }),
  maxLatitude: numberOption({
    label: 'Latitude to',
    help: 'In degrees, such as −60 for the Antarctic.',
    ...latitude,
  }),
  startsBy: numberOption({
    label: 'Starts by',
    help: 'The record begins in this year or earlier.',
    ...year,
  }),
  lastsTo: numberOption({
    label: 'Lasts to',
    help: 'The record ends in this year or later.',
    ...year,
  }),
  minYears: numberOption({
    label: 'Years, at least',
    help: 'From the first year to the last, gaps included.',
    min: 0,
  }),
  minCompleteness: numberOption({
    label: 'Complete, at least (%)',
    help: 'Percentage of months observed at the level. Only held stations have one.',
    min: 0,
    max: 100,
  }),
}

export const filterOptions = {
  group: textOption({
    label: 'Group',
    help: 'Only the stations of this group, such as Antarctica.',
  }),
  country: textOption({
    label: 'Country',
    help: 'A country’s whole name, or the two letters that begin its IDs.',
  }),
  held: flagOption({ label: 'Held only', help: 'Only stations whose data are in the library.' }),
  ...rangeOptions,
}

export type Filters = Partial<OptionValues<typeof filterOptions>>

export const PROJECTION_NAMES = ['world', 'south-polar', 'north-polar'] as const
export const COLOURINGS = ['length', 'completeness', 'trend'] as const
export const MAX_ZOOM = 32

export type ProjectionName = (typeof PROJECTION_NAMES)[number]
export type Colouring = (typeof COLOURINGS)[number]

export interface Viewport {
  projection: ProjectionName
  /** 1 fits the whole map to its pane. */
  zoom: number
  centre?: [longitude: number, latitude: number]
}

export const mapOptions = {
  colour: withDefault(
    'length',
    choiceOption({
      label: 'Colour',
      help: 'What colours show; trend also adds its columns.',
      choices: COLOURINGS,
    }),
  ),
  projection: withDefault(
    'world',
    choiceOption({
      label: 'Projection',
      help: 'Polar maps reach to 50°.',
      choices: PROJECTION_NAMES,
    }),
  ),
  zoom: withDefault(
    1,
    numberOption({ label: 'Zoom', help: 'Magnification.', min: 1, max: MAX_ZOOM }),
  ),
  centre: numbersOption({
    label: 'Centre',
    help: 'The middle of the map, as longitude,latitude.',
    min: -180,
    max: 180,
  }),
}

export function resolveFilters(given: JsonObject): Filters {
  const filters = resolveOptions(filterOptions, given, 'the station list')
  const { minLatitude = -90, maxLatitude = 90 } = filters
  if (minLatitude <= maxLatitude) return filters
  throw new UsageError(
    say`${setting({ minLatitude })} is north of ${setting({ maxLatitude })}. Swap them.`,
  )
}

export function resolveMap(given: JsonObject): { colour: Colouring; viewport: Viewport } {
  const { colour, projection, zoom, centre } = resolveOptions(mapOptions, given, 'a map')
  if (centre && (centre.length !== 2 || Math.abs(centre[1]) > 90)) {
    throw new UsageError(
      say`${option('centre')} must be a longitude and a latitude, such as 140,-35, not "${centre.join()}".`,
    )
  }
  return { colour, viewport: { projection, zoom, centre: centre && [centre[0], centre[1]] } }
}
