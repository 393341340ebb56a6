// Which variables say when and where the others' values are (CF 4 and 5).
import { hectopascalsIn } from '../../datasets/units'
import {
  isNumberType,
  namedBy,
  plainName,
  remembered,
  textOf,
  type NetcdfHeader,
  type NetcdfVariable,
} from './file'

export type Role = 'time' | 'hour' | 'vertical' | 'latitude' | 'longitude' | 'version'

const TIME_NAME = /^(valid_)?times?(_counter)?$|^(t|date|datum|years?|months?)$/
const VERTICAL_NAME =
  /^(p?lev(els?)?|p|pres(s|sure)?|(air_)?pressure(_levels?|_hpa)?|isobaric\w*|model_level|hybrid|sigma|height|altitude|alt|z|depth|theta)_?\d*$/

/** Of a dimension that has no variable, or whose variable says nothing. */
export function roleOfName(name: string): Role | undefined {
  const own = plainName(name)
  if (own === 'expver') return 'version'
  if (/^(launch_)?hours?$/.test(own)) return 'hour'
  if (/^(station_)?lat(itude)?s?$/.test(own)) return 'latitude'
  if (/^(station_)?lon(g|gitude)?s?$/.test(own)) return 'longitude'
  if (TIME_NAME.test(own)) return 'time'
  return VERTICAL_NAME.test(own) ? 'vertical' : undefined
}

/** What it would be as a coordinate. Many data variables would pass for a vertical one. */
export function roleOf(variable: NetcdfVariable): Role | undefined {
  const [units, standard, axis] = ['units', 'standard_name', 'axis'].map((key) =>
    textOf(variable, key).toLowerCase(),
  )
  if (standard.startsWith('grid_')) return undefined
  if (standard === 'latitude' || /^degrees?[_ ]?n(orth)?$/.test(units)) return 'latitude'
  if (standard === 'longitude' || /^degrees?[_ ]?e(ast)?$/.test(units)) return 'longitude'
  if (/ since | as %/.test(units) || standard === 'time' || axis === 't') return 'time'
  const named = roleOfName(variable.name)
  if (named === 'time' && plainName(variable.name) === 't') return undefined
  const isVertical =
    axis === 'z' ||
    variable.attributes.has('positive') ||
    standard === 'air_pressure' ||
    hectopascalsIn(units) !== undefined
  return isVertical ? 'vertical' : named
}

/** The variable that has its one dimension's name. */
export const isAxis = ({ name, dimensions }: NetcdfVariable): boolean =>
  dimensions.length === 1 && dimensions[0] === name

/** RAOBCORE and RICH give rows of times along this dimension, of which the first counts. */
export const SPARE_ROWS = 'numdat'

/** Without the characters of each text, spare rows of times, and dimensions of length 1. */
export function spannedBy({ dimensions, shape, type }: NetcdfVariable): string[] {
  return (type === 'char' ? dimensions.slice(0, -1) : dimensions).filter(
    (name, i) => shape[i] !== 1 && plainName(name) !== SPARE_ROWS,
  )
}

/** The variables that could describe a field's values: its axes, those that it lists, then others. */
export function companionsOf(
  header: NetcdfHeader,
  field: NetcdfVariable,
): { stated: NetcdfVariable[]; all: NetcdfVariable[] } {
  const group = (variable: NetcdfVariable): string => variable.name.replace(/[^/]*$/, '')
  const fits = (variable: NetcdfVariable): boolean =>
    variable !== field && spannedBy(variable).every((name) => field.dimensions.includes(name))
  const axes = header.variables.filter((one) => isAxis(one) && field.dimensions.includes(one.name))
  const stated = [...new Set([...axes, ...namedBy(header, field, 'coordinates').filter(fits)])]
  const others = header.variables.filter((one) => fits(one) && field.name.startsWith(group(one)))
  return { stated, all: [...new Set([...stated, ...others])] }
}

/** Only the variables that could be times. */
const timesIn = remembered((header: NetcdfHeader): NetcdfHeader => ({
  ...header,
  variables: header.variables.filter((one) => isNumberType(one.type) && roleOf(one) === 'time'),
}))

/** A forecast has several times, and the one that counts is when its values are valid. */
export function timeOf(header: NetcdfHeader, field: NetcdfVariable): NetcdfVariable | undefined {
  const { stated, all } = companionsOf(timesIn(header), field)
  const times = all.filter(
    (one) =>
      stated.includes(one) ||
      roleOfName(one.name) === 'time' ||
      textOf(one, 'standard_name') === 'time',
  )
  const rank = (one: NetcdfVariable): number =>
    (textOf(one, 'units') ? 0 : 4) +
    (textOf(one, 'standard_name') === 'forecast_reference_time' ? 2 : 0) +
    (spannedBy(one).length > 0 ? 0 : 1)
  return times.sort((one, other) => rank(one) - rank(other))[0]
}
