// How a file becomes a dataset. Each is worked out from the file when it is not given.
import { tableOptions } from '../formats/table/options'
import { choiceOption, flagOption, textOption } from '../options'
import { VARIABLE_NAMES } from '../series/variables'

/** For tables and NetCDF alike. */
export const quantityOptions = {
  quantity: choiceOption({
    label: 'Quantity',
    help: 'What the values are, where the file does not say or has several. By default recognised.',
    choices: [...VARIABLE_NAMES, 'other'],
  }),
  valueUnit: textOption({
    label: 'Values are in',
    help: 'The file’s unit, such as K, degC, m/s or knots. By default from the file.',
  }),
  valuesAre: choiceOption({
    label: 'Values are',
    help: 'Temperatures in K become °C, unless they are anomalies. By default recognised.',
    choices: ['absolute', 'anomalies'],
  }),
  pressureUnit: choiceOption({
    label: 'Pressures are in',
    help: 'By default from the file, or from the size of the numbers.',
    choices: ['hPa', 'Pa', 'kPa'],
    advanced: true,
  }),
  keepTimes: flagOption({
    label: 'Keep single times',
    help: 'Analyse single launches or days as they are. By default they become monthly means.',
    advanced: true,
  }),
}

/** For a table with levels or stations. */
export const layoutOptions = {
  levelColumn: textOption({
    label: 'Level column',
    help: 'The name or number of the column of pressures, or none. By default it is recognised.',
  }),
  stationColumn: textOption({
    label: 'Station column',
    help: 'The name or number of the column of stations, or none. By default it is recognised.',
  }),
  columnsAre: choiceOption({
    label: 'Value columns are',
    help: 'Levels, stations, or different quantities of which one is read. By default recognised.',
    choices: ['levels', 'stations', 'quantities'],
  }),
}

export const netcdfOptions = {
  field: textOption({
    label: 'NetCDF variable',
    help: 'Its name, where the file has several.',
  }),
  at: textOption({
    label: 'At a point',
    help: 'LAT,LON in degrees north and east, such as 51.25,-0.5: a grid is interpolated there.',
  }),
  region: textOption({
    label: 'Over a region',
    help: 'S,N or S,N,W,E in degrees, such as -20,20: a grid’s mean, weighted by area.',
  }),
  atStations: flagOption({
    label: 'At every held station',
    help: 'Interpolate a grid at each station that the library holds.',
  }),
  slice: textOption({
    label: 'Member or slice',
    help: 'DIMENSION=VALUE, such as number=0, for a variable with a further dimension.',
    advanced: true,
  }),
  stampedAtEnd: flagOption({
    label: 'Times end their months',
    help: 'For a file with no time bounds that stamps each month with the first day of the next.',
    advanced: true,
  }),
  ignoreValidRange: flagOption({
    label: 'Ignore the valid range',
    help: 'Keep values outside the file’s valid_range, valid_min or valid_max. Fill values stay missing.',
    advanced: true,
  }),
}

/** Those that only a dataset takes. */
export const datasetOptions = { ...layoutOptions, ...netcdfOptions, ...quantityOptions }

export const readingOptions = { ...tableOptions, ...datasetOptions }
