// Where the variables of a classic file lie. netcdfjs parses the header, which is all that it gets.
import { NetCDFReader } from 'netcdfjs'
import { messageOf } from '../../errors'
import { count } from '../../wording'
import { damaged, NETCDF_LIMITS, NetcdfFault, refuseBeyond } from './faults'
import {
  decodeText,
  product,
  stridesOf,
  type Attribute,
  type Attributes,
  type NetcdfHeader,
  type NetcdfVariable,
} from './file'

type Header = NetCDFReader['header']

/** In bytes. */
export interface Placement {
  offset: number
  /** Between neighbours along each dimension. */
  strides: number[]
  /** Of one value. */
  size: number
}

export interface ClassicHeader extends NetcdfHeader {
  placements: Map<string, Placement>
}

const TYPES: Record<string, [NetcdfVariable['type'], number] | undefined> = {
  byte: ['int8', 1],
  char: ['char', 1],
  short: ['int16', 2],
  int: ['int32', 4],
  float: ['float32', 4],
  double: ['float64', 8],
}

/** Stands for the number of records in a file that was written as a stream. */
const STREAMING = 2 ** 32 - 1

/** `readHead` gives a fresh copy of the file's first bytes. */
export function readClassicHeader(
  readHead: (bytes: number) => Uint8Array,
  fileSize: number,
): ClassicHeader {
  for (let bytes = 2 ** 16; ; bytes *= 16) {
    const head = readHead(Math.min(bytes, fileSize))
    if (head[3] === 5) {
      throw new NetcdfFault(
        'it is in the CDF-5 format (64-bit data), which Aloft does not read. Convert it with "nccopy -k nc4 IN OUT".',
      )
    }
    let header: Header
    try {
      header = parse(head)
    } catch (error) {
      if (!(error instanceof RangeError)) throw damaged('its header is not valid')
      if (bytes >= Math.min(fileSize, NETCDF_LIMITS.headerBytes)) {
        throw damaged('its header does not end')
      }
      continue
    }
    return place(header, fileSize)
  }
}

function meetsFarOffset(head: Uint8Array): boolean {
  try {
    new NetCDFReader(head)
    return false
  } catch (error) {
    return messageOf(error).includes('larger than 4GB')
  }
}

/**
 * netcdfjs refuses a variable that starts beyond 4 GB, as those of a large ERA5 download do. The
 * shortest head that it refuses ends in the first half of that offset, which we swap for a token.
 * Tokens are odd, and true offsets are not.
 */
function parse(head: Uint8Array): Header {
  const view = new DataView(head.buffer, head.byteOffset, head.length)
  const farOffsets = new Map<number, number>()
  while (farOffsets.size < 200 && meetsFarOffset(head)) {
    let [passed, refused] = [0, head.length]
    while (refused - passed > 1) {
      const middle = (passed + refused) >> 1
      if (meetsFarOffset(head.slice(0, middle))) refused = middle
      else passed = middle
    }
    const token = 2 * farOffsets.size + 1
    farOffsets.set(token, Number(view.getBigUint64(refused - 4)))
    view.setBigUint64(refused - 4, BigInt(token))
  }
  const { header } = new NetCDFReader(head)
  for (const variable of header.variables ?? []) {
    variable.offset = farOffsets.get(variable.offset) ?? variable.offset
  }
  return header
}

function place(header: Header, fileSize: number): ClassicHeader {
  const { dimensions = [], variables: listed = [], recordDimension } = header
  refuseBeyond(NETCDF_LIMITS.variables, listed.length, 'variables')
  const entries = listed.map((variable) => {
    const [type, size] = TYPES[variable.type] ?? []
    const own = variable.dimensions.map((id) => dimensions[id])
    if (!type || !size || own.some((one, i) => !one || (one.size === 0 && i > 0))) {
      throw damaged('its header is not valid')
    }
    const bytes = size * product(own.slice(variable.record ? 1 : 0).map((one) => one.size))
    // The stated size is padded, and stands at its greatest for a variable beyond 4 GB.
    if (bytes < 2 ** 32 - 4 && variable.size !== bytes && variable.size !== padded(bytes)) {
      throw damaged('its header disagrees with itself')
    }
    return { ...variable, type, size, own, bytes }
  })

  const inRecords = entries.filter(({ record }) => record)
  // The records of a lone record variable are not padded.
  const recordBytes =
    inRecords.length === 1
      ? inRecords[0].bytes
      : inRecords.reduce((sum, { bytes }) => sum + padded(bytes), 0)
  const records =
    recordDimension.length === STREAMING && inRecords.length > 0
      ? Math.max(0, Math.ceil((fileSize - inRecords[0].offset) / recordBytes))
      : recordDimension.length

  const placements = new Map<string, Placement>()
  let end = 0
  const variables = entries.map(({ name, own, type, size, bytes, offset, record, attributes }) => {
    const shape = own.map((one) => one.size || records)
    const strides = stridesOf(shape).map((step, i) =>
      record && i === 0 ? recordBytes : step * size,
    )
    placements.set(mendText(name), { offset, strides, size })
    if (!record || records > 0) {
      end = Math.max(end, offset + bytes + (record ? (records - 1) * recordBytes : 0))
    }
    return {
      name: mendText(name),
      dimensions: own.map((one) => mendText(one.name)),
      shape,
      type,
      attributes: attributesOf(attributes),
    }
  })
  if (end > fileSize) {
    throw damaged(
      `its header describes ${count(end, 'byte')}, and it has ${count(fileSize, 'byte')}`,
    )
  }
  return { attributes: attributesOf(header.globalAttributes), variables, placements }
}

const padded = (bytes: number): number => Math.ceil(bytes / 4) * 4

/** netcdfjs takes each byte for a character. */
function mendText(text: string): string {
  return decodeText(Uint8Array.from(text, (character) => character.charCodeAt(0)))
}

function attributesOf(attributes: Header['globalAttributes']): Attributes {
  const convert = (type: string, value: string | number | number[]): Attribute => {
    if (typeof value === 'string') return mendText(value)
    const numbers = [value].flat()
    if (type === 'float' || type === 'double') return Float64Array.from(numbers)
    return type === 'byte' ? Array.from(Int8Array.from(numbers)) : numbers
  }
  return new Map(attributes.map(({ name, type, value }) => [name, convert(type, value)]))
}
