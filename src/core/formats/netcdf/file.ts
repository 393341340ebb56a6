// A NetCDF file as the CF conventions see it, whether it is classic or NetCDF-4.

/** Text, whole numbers in a plain array, or floating-point numbers in a typed one. */
export type Attribute = string | number[] | Float64Array
export type Attributes = Map<string, Attribute>

export const NUMBER_ARRAYS = {
  int8: Int8Array,
  uint8: Uint8Array,
  int16: Int16Array,
  uint16: Uint16Array,
  int32: Int32Array,
  uint32: Uint32Array,
  int64: BigInt64Array,
  uint64: BigUint64Array,
  float32: Float32Array,
  float64: Float64Array,
}
export type NumberType = keyof typeof NUMBER_ARRAYS

/** Plain data, so it outlasts the opening of its file. */
export interface NetcdfVariable {
  /** With its groups, as in `Merged/average`. So are the dimensions. */
  name: string
  dimensions: string[]
  shape: number[]
  type: NumberType | 'char' | 'string' | 'other'
  attributes: Attributes
  /** The shape of the pieces that can only be read whole. */
  chunks?: number[]
}

export interface NetcdfHeader {
  attributes: Attributes
  variables: NetcdfVariable[]
}

export interface NetcdfFile {
  header(): NetcdfHeader
  /** A slice as it is stored, the last dimension fastest. The next call may overwrite it. */
  read(variable: NetcdfVariable, start: number[], count: number[]): ArrayLike<number>
  /** A whole variable of characters or strings. */
  readTexts(variable: NetcdfVariable): string[]
}

export function isNumberType(type: NetcdfVariable['type']): type is NumberType {
  return Object.hasOwn(NUMBER_ARRAYS, type)
}

/** A view of bytes in this machine's order, but a copy for 64-bit integers. */
export function numbersIn(bytes: Uint8Array<ArrayBuffer>, type: NumberType): ArrayLike<number> {
  const Numbers = NUMBER_ARRAYS[type]
  const length = bytes.length / Numbers.BYTES_PER_ELEMENT
  const view = new Numbers(bytes.buffer, bytes.byteOffset, length)
  const isWide = view instanceof BigInt64Array || view instanceof BigUint64Array
  return isWide ? Float64Array.from<bigint>(view, Number) : view
}

/** Up to the first NUL. Older files are in Latin-1. */
export function decodeText(bytes: Uint8Array): string {
  const end = bytes.indexOf(0)
  const own = end < 0 ? bytes : bytes.subarray(0, end)
  const text = new TextDecoder().decode(own)
  return text.includes('\uFFFD')
    ? Array.from(own, (byte) => String.fromCharCode(byte)).join('')
    : text
}

export function decodeTexts(bytes: Uint8Array, width: number): string[] {
  return Array.from({ length: width > 0 ? bytes.length / width : 0 }, (_, i) =>
    decodeText(bytes.subarray(i * width, (i + 1) * width)),
  )
}

export const product = (numbers: number[]): number => numbers.reduce((all, one) => all * one, 1)

/** How far apart the neighbours along each dimension lie, the last being fastest. */
export const stridesOf = (shape: number[]): number[] =>
  shape.map((_, i) => product(shape.slice(i + 1)))

/** Every combination of one item from each list, the last list fastest. */
export function* combinations<Item>(lists: Item[][], chosen: Item[] = []): Generator<Item[]> {
  if (chosen.length === lists.length) yield chosen
  else for (const item of lists[chosen.length]) yield* combinations(lists, [...chosen, item])
}

/** Empty where there is no such text. */
export function textOf({ attributes }: { attributes: Attributes }, key: string): string {
  const value = attributes.get(key)
  return typeof value === 'string' ? value.trim() : ''
}

/** Without its groups, in small letters. */
export const plainName = (name: string): string => name.replace(/^.*\//, '').toLowerCase()

/** A file's text, short enough for a sentence. */
export function shorten(text: string, most: number = 60): string {
  const line = text.replace(/[\s\p{Cc}]+/gu, ' ').trim()
  return line.length > most ? `${line.slice(0, most - 1).trimEnd()}…` : line
}

/** For what is asked of each variable by each other, since a model's file may have thousands. */
export function remembered<Key extends object, Value>(
  compute: (key: Key) => Value,
): (key: Key) => Value {
  const known = new WeakMap<Key, Value>()
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key))
    return known.get(key) as Value
  }
}

const byName = remembered(
  ({ variables }: NetcdfHeader) => new Map(variables.map((one) => [one.name, one])),
)

/** The variables that an attribute of `owner` names, sought in its group and then in those above. */
export function namedBy(
  header: NetcdfHeader,
  owner: NetcdfVariable,
  key: string,
): NetcdfVariable[] {
  const groups = owner.name.split('/').slice(0, -1)
  const paths = (name: string): string[] =>
    name.startsWith('/')
      ? [name.slice(1)]
      : [...groups, ''].map((_, up) => [...groups.slice(0, groups.length - up), name].join('/'))
  const find = (path: string): NetcdfVariable | [] => byName(header).get(path) ?? []
  const names = textOf(owner, key).match(/[^\s,]+/g) ?? []
  return names.slice(0, 100).flatMap((name) => paths(name).flatMap(find).slice(0, 1))
}
