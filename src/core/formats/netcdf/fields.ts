// Which variable of a file is read.
import { option, say, setting } from '../../message'
import { listSome } from '../../wording'
import { isAxis, roleOf, roleOfName, spannedBy, timeOf } from './coordinates'
import { NetcdfFault } from './faults'
import {
  isNumberType,
  namedBy,
  plainName,
  product,
  shorten,
  textOf,
  type NetcdfHeader,
  type NetcdfVariable,
} from './file'
import { isOwnExport, mainField } from './own-exports'
import { isElevation } from './stations'

export interface FieldChoice {
  name: string
  label: string
  unit: string
}

const LINKS = ['bounds', 'climatology', 'coordinates', 'ancillary_variables', 'grid_mapping']

export const isFlag = (variable: NetcdfVariable): boolean =>
  variable.attributes.has('flag_meanings') ||
  /(status|quality)_flag$/.test(textOf(variable, 'standard_name'))

export function describeField(variable: NetcdfVariable): FieldChoice {
  const label = textOf(variable, 'long_name') || textOf(variable, 'standard_name') || variable.name
  return { name: variable.name, label: shorten(label), unit: shorten(textOf(variable, 'units')) }
}

/** The variables that hold values through time, and describe no other. */
export function fieldsOf(header: NetcdfHeader): NetcdfVariable[] {
  const linked = new Set(
    header.variables.flatMap((owner) => LINKS.flatMap((key) => namedBy(header, owner, key))),
  )
  const isData = (variable: NetcdfVariable): boolean =>
    isNumberType(variable.type) &&
    variable.shape.length > 0 &&
    !isAxis(variable) &&
    !linked.has(variable) &&
    !isFlag(variable) &&
    [undefined, 'vertical'].includes(roleOf(variable)) &&
    !isElevation(variable) &&
    !textOf(variable, 'standard_name').startsWith('platform_') &&
    !/_(bnds|bounds?)$|^station_(id|number)$/.test(plainName(variable.name)) &&
    !['cf_role', 'sample_dimension', 'instance_dimension'].some((key) =>
      variable.attributes.has(key),
    )
  const data = header.variables.filter(isData)
  const timed = data.filter((variable) => {
    const time = timeOf(header, variable)
    return time && spannedBy(time).every((name) => variable.dimensions.includes(name))
  })
  // Beside values through time, those with only a scalar time are weights, masks and the like.
  const running = timed.filter((variable) =>
    timeOf(header, variable)?.dimensions.some((name) => variable.dimensions.includes(name)),
  )
  return running.length > 0 ? running : timed
}

export function chooseField(
  header: NetcdfHeader,
  fields: NetcdfVariable[],
  wanted: string | undefined,
): NetcdfVariable {
  if (wanted !== undefined) {
    const numeric = header.variables.filter((one) => isNumberType(one.type) && !isAxis(one))
    const exact = numeric.filter(({ name }) => name === wanted.replace(/^\//, ''))
    const like = numeric.filter(({ name }) => plainName(name) === wanted.toLowerCase())
    const found = exact.length > 0 ? exact : like
    if (found.length === 1) return found[0]
    if (found.length > 1)
      throw whichField(found, `several groups have a variable ${shorten(wanted)}`)
  }
  if (fields.length === 0) throw noTimeAxis(header)
  if (wanted !== undefined) throw whichField(fields, `it has no variable "${shorten(wanted)}"`)
  const main = fields.length === 1 ? fields[0] : mainField(header, fields)
  if (!main) throw whichField(fields, 'it has several variables')
  return main
}

function whichField(fields: NetcdfVariable[], cause: string): NetcdfFault {
  const described = fields.map(describeField)
  const names = described.map(({ name, label }) => (label === name ? name : `${name} (${label})`))
  const example = setting({ field: fields[0].name })
  return new NetcdfFault(
    say`${cause}. With ${option('field')}, choose among ${listSome(
      names.map((name) => shorten(name, 100)),
      12,
    )}, as in ${example}.`,
    {
      option: 'field',
      text: 'Which variable should be read?',
      choices: described.map(({ name, unit }, i) => ({
        value: name,
        label: unit ? `${names[i]}, ${unit}` : names[i],
      })),
    },
  )
}

export function noTimeAxis(header: NetcdfHeader, field?: NetcdfVariable): NetcdfFault {
  const subject = field ? shorten(field.name) : 'it'
  if (isOwnExport(header) && !field) {
    return new NetcdfFault(
      'it is an export of Aloft’s with no axis of dates, such as a profile of trends. Open it with xarray, or export the series, as CSV if it has no dates, and read that.',
    )
  }
  const dimensions = (field ? [field] : header.variables).flatMap((one) => one.dimensions)
  const bare = dimensions.find((name) => roleOfName(name) === 'time')
  const hasValues = header.variables.some(({ shape }) => product(shape) > 1)
  const cause =
    bare && !header.variables.some((one) => one.name === bare && isNumberType(one.type))
      ? `its dimension ${shorten(bare)} has no variable of numbers that gives the times`
      : bare || !hasValues
        ? 'it has no values along a time axis'
        : `${subject} has no time axis`
  return new NetcdfFault(
    `${cause}. Aloft needs values through time, with a coordinate in units such as "days since 1950-01-01".`,
  )
}
