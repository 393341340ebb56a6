// From stored numbers to values: fill values, valid ranges and packing (CF 2.5.1 and 8.1).
import { NetcdfFault, NETCDF_LIMITS, refuseBeyond } from './faults'
import {
  isNumberType,
  product,
  shorten,
  textOf,
  type NetcdfFile,
  type NetcdfVariable,
} from './file'

/** What the NetCDF library leaves where nothing was written. Bytes have none. */
const DEFAULT_FILLS: Record<string, number | undefined> = {
  int16: -32767,
  uint16: 65535,
  int32: -2147483647,
  uint32: 4294967295,
  int64: -(2 ** 63),
  uint64: 2 ** 64,
  float32: 9.969209968386869e36,
  float64: 9.969209968386869e36,
}

const SIGNED_BITS: Record<string, number | undefined> = { int8: 8, int16: 16, int32: 32 }

function numbersOf({ attributes }: NetcdfVariable, key: string): number[] {
  const value = attributes.get(key) ?? []
  if (typeof value !== 'string') return Array.from(value)
  // As in missing_value = "-999.f".
  return (value.match(/[^\s,]+/g) ?? []).map((word) => parseFloat(word))
}

function scalingOf(variable: NetcdfVariable): { scale: number; offset: number } {
  const [scale = 1] = numbersOf(variable, 'scale_factor')
  const [offset = 0] = numbersOf(variable, 'add_offset')
  if (scale === 0 || !Number.isFinite(scale + offset)) {
    throw new NetcdfFault(
      `${shorten(variable.name)} has a scale_factor of ${scale} and an add_offset of ${offset}, which unpack nothing. Correct them, as with ncatted.`,
    )
  }
  return { scale, offset }
}

/** The step between the values that a packed variable can hold, and 0 for any other. */
export function resolutionOf(variable: NetcdfVariable): number {
  const isPacked = variable.attributes.has('scale_factor') && !variable.type.startsWith('float')
  return isPacked ? Math.abs(scalingOf(variable).scale) : 0
}

/** All but `scale` and `offset` are in stored numbers. */
export interface Packing {
  scale: number
  offset: number
  /** Added to a negative number that is meant to be unsigned. */
  wrap: number
  low: number
  high: number
  missing: Float64Array
}

const RANGE_KEYS = ['valid_range', 'valid_min', 'valid_max']

export const hasRange = ({ attributes }: NetcdfVariable): boolean =>
  RANGE_KEYS.some((key) => attributes.has(key))

/** Unpacked values that kept the range of their 16-bit integers, as xarray leaves NCEP's. */
export function hasPackedRange(variable: NetcdfVariable): boolean {
  const { scale, offset } = scalingOf(variable)
  if (!variable.type.startsWith('float') || scale !== 1 || offset !== 0) return false
  const limits = RANGE_KEYS.flatMap((key) => numbersOf(variable, key))
  if (!limits.every(Number.isInteger)) return false
  const unpacked = numbersOf(variable, 'unpacked_valid_range')
  const isAtEnd = (limit: number): boolean =>
    [-32768, 32767, 65535].some((end) => Math.abs(limit - end) < 70)
  return limits.some((limit) => (unpacked.length > 0 ? !unpacked.includes(limit) : isAtEnd(limit)))
}

export function packingOf(variable: NetcdfVariable, ignoresRange: boolean = false): Packing {
  const { type, attributes } = variable
  const { scale, offset } = scalingOf(variable)
  const bits = /^true$/i.test(textOf(variable, '_Unsigned')) ? SIGNED_BITS[type] : undefined
  const wrap = bits ? 2 ** bits : 0
  // An attribute in double precision must still match the value in single precision.
  const asStored = (value: number): number =>
    type === 'float32' ? Math.fround(value) : value < 0 ? value + wrap : value

  const fill = attributes.has('_FillValue')
    ? numbersOf(variable, '_FillValue')
    : [DEFAULT_FILLS[type] ?? NaN]
  const missing = [...fill, ...numbersOf(variable, 'missing_value')].slice(0, 100).map(asStored)

  const range = { low: -Number.MAX_VALUE, high: Number.MAX_VALUE }
  const limits = [
    ['valid_min', 0, 'low'],
    ['valid_max', 0, 'high'],
    ['valid_range', 0, 'low'],
    ['valid_range', 1, 'high'],
  ] as const
  for (const [key, index, side] of ignoresRange || hasPackedRange(variable) ? [] : limits) {
    const limit = numbersOf(variable, key)[index]
    if (!Number.isFinite(limit)) continue
    // NCEP gives the range of packed integers in floating point, and means the unpacked values.
    if (resolutionOf(variable) > 0 && attributes.get(key) instanceof Float64Array) {
      const isLow = (side === 'low') === scale > 0
      range[isLow ? 'low' : 'high'] = (limit - offset) / scale + (isLow ? -0.5 : 0.5)
    } else range[side] = asStored(limit)
  }
  const codes = new Set(missing.filter((value) => !Number.isNaN(value)))
  return { scale, offset, wrap, ...range, missing: Float64Array.from(codes) }
}

export function isValid({ wrap, low, high, missing }: Packing, stored: number): boolean {
  const value = stored < 0 ? stored + wrap : stored
  for (let i = 0; i < missing.length; i++) if (value === missing[i]) return false
  return value >= low && value <= high
}

/** Of a number that is not valid: whether the range alone made it so. */
export function isOutside({ wrap, missing }: Packing, stored: number): boolean {
  return Number.isFinite(stored) && !missing.includes(stored < 0 ? stored + wrap : stored)
}

export function unpack({ wrap, scale, offset }: Packing, stored: number): number {
  return (stored < 0 ? stored + wrap : stored) * scale + offset
}

/** All of a small variable, such as a coordinate. */
export function readValues(
  file: NetcdfFile,
  variable: NetcdfVariable,
  most: number = NETCDF_LIMITS.coordinates,
): Float64Array {
  const { name, shape, type } = variable
  refuseBeyond(most, product(shape), `values of ${shorten(name)}`)
  if (product(shape) === 0) return new Float64Array()
  if (!isNumberType(type)) {
    throw new NetcdfFault(`${shorten(name)} does not hold numbers. Write it again as numbers.`)
  }
  const start = shape.map(() => 0)
  const packing = packingOf(variable)
  return Float64Array.from(file.read(variable, start, shape), (stored) =>
    isValid(packing, stored) ? unpack(packing, stored) : NaN,
  )
}

/** The same, without the error of single precision, so that 0.1° is 0.1°. */
export function readCoordinates(file: NetcdfFile, variable: NetcdfVariable): number[] {
  const values = Array.from(readValues(file, variable))
  return variable.type === 'float32' ? values.map((value) => Number(value.toPrecision(7))) : values
}

/** Names or numbers, as text. */
export function readLabels(file: NetcdfFile, variable: NetcdfVariable): string[] {
  if (isNumberType(variable.type)) {
    return readCoordinates(file, variable).map((value) =>
      Number.isNaN(value) ? '' : String(value),
    )
  }
  const most = NETCDF_LIMITS.coordinates * (variable.type === 'char' ? 100 : 1)
  refuseBeyond(most, product(variable.shape), `values of ${shorten(variable.name)}`)
  return variable.type === 'other' ? [] : file.readTexts(variable).map((text) => shorten(text, 200))
}
