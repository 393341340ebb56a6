// A NetCDF-4 file: HDF5, with its dimensions kept as dimension scales.
import { damaged, NETCDF_LIMITS, NetcdfFault, refuseBeyond } from '@core/formats/netcdf/faults'
import {
  decodeText,
  decodeTexts,
  isNumberType,
  numbersIn,
  product,
  shorten,
  textOf,
  type Attributes,
  type NetcdfFile,
  type NetcdfHeader,
  type NetcdfVariable,
  type NumberType,
} from '@core/formats/netcdf/file'
import type { Hdf5Metadata, Hdf5Module } from '#hdf5-module'
import type { Hdf5Instance } from './hdf5-instance'

/** What one call may take, where a sound file needs milliseconds for structure and a few seconds for values. */
export const PATIENCE_SECONDS = { structure: 15, values: 120 }

const [INTEGER, FLOAT, STRING] = [0, 1, 3]
/** Deflate, shuffle, Fletcher32, szip, n-bit and scale-offset. */
const HIGHEST_FILTER = 6
const FILTERS: Record<number, string> = {
  307: 'bzip2',
  32001: 'Blosc',
  32004: 'LZ4',
  32015: 'Zstandard',
}
/** Given to a variable that has a dimension's name, and is not its coordinate. */
const NOT_A_COORDINATE = '_nc4_non_coord_'

function typeOf({ type, size, signed, vlen }: Hdf5Metadata): NetcdfVariable['type'] {
  if (type === STRING) return size === 1 && !vlen ? 'char' : 'string'
  const kind = type === FLOAT ? 'float' : type !== INTEGER ? '' : signed ? 'int' : 'uint'
  const name = `${kind}${8 * size}` as NumberType
  return isNumberType(name) ? name : 'other'
}

export class Hdf5File implements NetcdfFile {
  private readonly id: bigint
  /** In the instance's memory, and used again for each read. */
  private buffer = { pointer: 0, length: 0 }
  private readonly opened = new Map<string, { path: string; metadata: Hdf5Metadata }>()

  constructor(
    private readonly instance: Hdf5Instance,
    path: string,
  ) {
    this.id = this.structure((hdf5) => hdf5.open(path, hdf5.H5F_ACC_RDONLY, false, -1, -1))
  }

  close(): void {
    this.instance.module._free(this.buffer.pointer)
    this.instance.module.close_file(this.id)
  }

  private structure<Result>(work: (hdf5: Hdf5Module) => Result): Result {
    return this.instance.run(PATIENCE_SECONDS.structure, work)
  }

  header(): NetcdfHeader {
    const found: { path: string; variable: NetcdfVariable }[] = []
    const groups = ['']
    let objects = 0
    for (const group of groups) {
      for (const name of this.structure((hdf5) => hdf5.get_names(this.id, group || '/', false))) {
        // This also ends a group that holds itself.
        refuseBeyond(NETCDF_LIMITS.variables, ++objects, 'variables and groups, or more')
        const path = `${group}/${name}`
        this.structure((hdf5) => {
          // A link to another file is not followed.
          if (hdf5.get_external_link(this.id, path).filename !== undefined) return
          const type = hdf5.get_type(this.id, path)
          if (type === hdf5.H5G_GROUP && path.length < 500) groups.push(path)
          if (type === hdf5.H5G_DATASET) found.push({ path, variable: this.describe(hdf5, path) })
        })
      }
    }
    const numbersOf = ({ attributes }: NetcdfVariable, key: string): number[] => {
      const value = attributes.get(key)
      return Array.isArray(value) ? value : []
    }
    const scales = found
      .map(({ variable }) => variable)
      .filter((one) => textOf(one, 'CLASS') === 'DIMENSION_SCALE')
    const byId = new Map(scales.map((scale) => [numbersOf(scale, '_Netcdf4Dimid')[0], scale.name]))
    for (const { path, variable } of found) {
      const ids = numbersOf(variable, '_Netcdf4Coordinates')
      const isScale = scales.includes(variable)
      variable.dimensions = variable.shape.map((_, axis) => {
        if (isScale && axis === 0) return variable.name
        // HDF5 searches the whole file for the name of a scale, so the IDs are much quicker.
        const named = axis < ids.length ? byId.get(ids[axis]) : undefined
        if (named !== undefined || isScale) return named ?? `${variable.name} ${axis}`
        const [scale] = this.structure((hdf5) => hdf5.get_attached_scales(this.id, path, axis))
        return scale?.slice(1) ?? `${variable.name} ${axis}`
      })
    }
    const isOnlyDimension = (variable: NetcdfVariable): boolean =>
      textOf(variable, 'NAME').startsWith('This is a netCDF dimension but not')
    return {
      attributes: this.structure((hdf5) => this.attributesOf(hdf5, '/')),
      variables: found.map(({ variable }) => variable).filter((one) => !isOnlyDimension(one)),
    }
  }

  private describe(hdf5: Hdf5Module, path: string): NetcdfVariable {
    const metadata = hdf5.get_dataset_metadata(this.id, path)
    return {
      name: path.slice(1).replace(NOT_A_COORDINATE, ''),
      dimensions: [],
      shape: metadata.shape ?? [0],
      type: typeOf(metadata),
      attributes: this.attributesOf(hdf5, path),
      chunks: metadata.chunks ?? undefined,
    }
  }

  private attributesOf(hdf5: Hdf5Module, path: string): Attributes {
    const attributes: Attributes = new Map()
    for (const name of hdf5.get_attribute_names(this.id, path)) {
      const metadata = hdf5.get_attribute_metadata(this.id, path, name)
      const type = typeOf(metadata)
      const length = metadata.size * metadata.total_size
      if (type === 'other' || length === 0 || length > NETCDF_LIMITS.headerBytes) continue
      const bytes = this.receive(length, (into) =>
        hdf5.get_attribute_data(this.id, path, name, into),
      )
      if (isNumberType(type)) {
        const numbers = numbersIn(bytes, type)
        attributes.set(
          name,
          metadata.type === FLOAT ? Float64Array.from(numbers) : Array.from(numbers),
        )
      } else {
        attributes.set(
          name,
          this.textsIn(bytes, metadata, metadata.size).join(type === 'char' ? '' : ' '),
        )
      }
    }
    return attributes
  }

  read(variable: NetcdfVariable, start: number[], count: number[]): ArrayLike<number> {
    const { path, metadata } = this.open(variable)
    const list = (numbers: number[]): bigint[] | null =>
      count.length > 0 ? numbers.map(BigInt) : null
    const bytes = this.instance.run(PATIENCE_SECONDS.values, (hdf5) =>
      this.receive(metadata.size * product(count), (into) =>
        hdf5.get_dataset_data(
          this.id,
          path,
          list(count),
          list(start),
          list(count.map(() => 1)),
          into,
        ),
      ),
    )
    return numbersIn(bytes, variable.type as NumberType)
  }

  readTexts(variable: NetcdfVariable): string[] {
    const { path, metadata } = this.open(variable)
    const length = metadata.size * metadata.total_size
    refuseBeyond(NETCDF_LIMITS.headerBytes, length, `bytes of ${shorten(variable.name)}`)
    if (length === 0) return []
    return this.structure((hdf5) => {
      const bytes = this.receive(length, (into) =>
        hdf5.get_dataset_data(this.id, path, null, null, null, into),
      )
      return this.textsIn(
        bytes,
        metadata,
        variable.type === 'char' ? (variable.shape.at(-1) ?? 1) : metadata.size,
      )
    })
  }

  /** Refuses a variable whose values HDF5 could not give, or only from other files. */
  private open({ name, shape, type }: NetcdfVariable): { path: string; metadata: Hdf5Metadata } {
    const opened =
      this.opened.get(name) ??
      this.structure((hdf5) => {
        const marked = `/${name}`.replace(/[^/]*$/, (own) => NOT_A_COORDINATE + own)
        const path = hdf5.get_type(this.id, marked) === hdf5.H5G_DATASET ? marked : `/${name}`
        const metadata = hdf5.get_dataset_metadata(this.id, path)
        if (typeOf(metadata) !== type || (metadata.shape ?? [0]).join() !== shape.join()) {
          throw damaged('it changed while it was read')
        }
        const remedy = 'Write a plain copy with "nccopy -F none IN OUT".'
        const filter = hdf5.get_dataset_filters(this.id, path).find(({ id }) => id > HIGHEST_FILTER)
        if (filter) {
          const method = FILTERS[filter.id] ?? `filter ${filter.id}`
          throw new NetcdfFault(
            `${shorten(name)} is compressed with ${method}, which Aloft does not read. ${remedy}`,
          )
        }
        if (metadata.virtual_sources) {
          throw new NetcdfFault(`the values of ${shorten(name)} lie in other files. ${remedy}`)
        }
        refuseBeyond(
          NETCDF_LIMITS.chunkBytes,
          metadata.size * product(metadata.chunks ?? []),
          `bytes in a chunk of ${shorten(name)}`,
          'Write it in smaller chunks, as with "nccopy -c time/1 IN OUT".',
        )
        return { path, metadata }
      })
    this.opened.set(name, opened)
    return opened
  }

  /** A view of the instance's memory, which lasts until the next call. */
  private receive(length: number, fill: (pointer: bigint) => number): Uint8Array<ArrayBuffer> {
    const hdf5 = this.instance.module
    if (this.buffer.length < length) {
      hdf5._free(this.buffer.pointer)
      this.buffer = { pointer: hdf5._malloc(length), length }
    }
    const { pointer } = this.buffer
    // HDF5 leaves the buffer as it is where nothing was written and there is no fill value.
    if (pointer > 0) hdf5.HEAPU8.fill(0, pointer, pointer + length)
    if (pointer <= 0 || fill(BigInt(pointer)) < 0) throw new Error('HDF5 could not read.')
    return new Uint8Array(hdf5.HEAPU8.buffer as ArrayBuffer, pointer, length)
  }

  private textsIn(bytes: Uint8Array<ArrayBuffer>, { vlen }: Hdf5Metadata, width: number): string[] {
    if (!vlen) return decodeTexts(bytes, width)
    const hdf5 = this.instance.module
    return Array.from(numbersIn(bytes, 'uint32'), (pointer) => {
      const text = pointer === 0 ? '' : decodeText(hdf5.HEAPU8.subarray(pointer))
      hdf5._free(pointer)
      return text
    })
  }
}
