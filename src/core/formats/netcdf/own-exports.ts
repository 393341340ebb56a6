// What Aloft's own exports say beyond the CF conventions, so that they read back as they were.
import * as z from 'zod'
import { quantityOf, type RecognisedQuantity } from '../../datasets/quantities'
import { VARIABLE_NAMES, variableInfo } from '../../series/variables'
import { warningKind, type Warning } from '../../warnings'
import {
  namedBy,
  shorten,
  textOf,
  type NetcdfFile,
  type NetcdfHeader,
  type NetcdfVariable,
} from './file'
import { readLabels, readValues } from './packing'
import { NETCDF_LIMITS } from './faults'

export const isOwnExport = (header: Pick<NetcdfHeader, 'attributes'>): boolean =>
  /^Aloft \d/.test(textOf(header, 'source'))

export const isAdjustedExport = (field: NetcdfVariable): boolean =>
  textOf(field, 'aloft_adjusted') !== ''

/** The surface has no pressure, so its values are a variable of their own. */
export const isAtSurface = (variable: NetcdfVariable): boolean =>
  textOf(variable, 'level') === 'surface'

export function surfaceOf(
  { variables }: NetcdfHeader,
  field: NetcdfVariable,
): NetcdfVariable | undefined {
  return variables.find((one) => one.name === `${field.name}_surface` && isAtSurface(one))
}

/** The one to read unless another is chosen: the observed values, and not their components. */
export function mainField(
  header: NetcdfHeader,
  fields: NetcdfVariable[],
): NetcdfVariable | undefined {
  const main = textOf(header, 'aloft_field')
  const named = (wanted: string): NetcdfVariable | undefined =>
    fields.find(({ name }) => name === wanted)
  return main ? (named(main) ?? named(`${main}_surface`)) : undefined
}

/** The pressures at the ends of a layer are not levels. */
export const isLayerEdge = ({ name }: NetcdfVariable): boolean => /^layer_(bottom|top)$/.test(name)

function coordinate(
  header: NetcdfHeader,
  field: NetcdfVariable,
  name: string,
): NetcdfVariable | undefined {
  return isOwnExport(header)
    ? namedBy(header, field, 'coordinates').find((one) => one.name === name)
    : undefined
}

/** It is text, since it may be `all`. */
export function exportedHours(
  file: NetcdfFile,
  header: NetcdfHeader,
  field: NetcdfVariable,
): number[] {
  const hour = coordinate(header, field, 'hour')
  const labels = hour?.shape.length === 0 ? readLabels(file, hour) : []
  return labels.filter((label) => /^([01]\d|2[0-3])$/.test(label)).map(Number)
}

/** The decimal years that the dates were made from. */
export function exportedYears(
  file: NetcdfFile,
  header: NetcdfHeader,
  field: NetcdfVariable,
): Float64Array | undefined {
  const year = coordinate(header, field, 'year')
  return year && readValues(file, year, NETCDF_LIMITS.times)
}

/** Some of our variables have no standard name. */
export function withExportedVariable(
  recognised: RecognisedQuantity,
  field: NetcdfVariable,
): RecognisedQuantity {
  const variable = VARIABLE_NAMES.find((name) => name === textOf(field, 'aloft_variable'))
  const { quantity } = recognised
  if (!variable || quantity.variable) return recognised
  const { unit, changeUnit } = variableInfo(variable)
  const found = quantity.unit.replace(/ (\w+)-1$/, '/$1')
  if (found !== unit && found !== changeUnit) return recognised
  return { ...recognised, quantity: quantityOf(variable, quantity.anomalies || found !== unit) }
}

const exportedWarnings = z.object({
  warningDetails: z.array(
    z.object({ code: z.string(), severity: z.string(), scope: z.string(), text: z.string() }),
  ),
})

const whenExported = warningKind({
  code: 'warned-when-exported',
  severity: 'caution',
  scope: 'record',
  brief: 'the export carries a warning',
})

function provenanceIn(header: Pick<NetcdfHeader, 'attributes'>): unknown {
  try {
    return JSON.parse(textOf(header, 'provenance'))
  } catch {
    return undefined
  }
}

/** What was known against the values, which they alone may not show. Steps are sought again. */
export function warningsOfExport(header: Pick<NetcdfHeader, 'attributes'>): Warning[] {
  const { data } = exportedWarnings.safeParse(isOwnExport(header) && provenanceIn(header))
  return (data?.warningDetails ?? []).slice(0, 100).flatMap(({ code, severity, scope, text }) => {
    if (severity !== 'serious' && severity !== 'caution') return []
    if (code === 'suspected-step' || scope === 'row' || scope === 'request') return []
    return { ...whenExported(`When it was exported: ${shorten(text, 1000)}`), severity }
  })
}
