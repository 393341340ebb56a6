// Writes arrays as NetCDF-4, which is HDF5 with a dimension scale for each dimension.
import { writeFile } from 'node:fs/promises'
import type { Dataset, File } from 'h5wasm'
import { messageOf } from '@core/errors'
import {
  givenAttributes,
  type ArraySet,
  type Attributes,
  type NamedArray,
} from '@shared/export/arrays'
import { loadHdf5 } from '../netcdf/load-hdf5'

/** With NetCDF's own fill values, which more programs know than NaN. */
const TYPES = {
  double: { dtype: '<d', fill: 9.969209968386869e36 },
  int: { dtype: '<i', fill: -2_147_483_647 },
  byte: { dtype: '<b', fill: -127 },
}

/** The name by which NetCDF knows a scale that it must not list among the variables. */
const BARE_DIMENSION = 'This is a netCDF dimension but not a netCDF variable.'

/** Numbers take the type of their variable, as CF asks of `flag_values`. */
function setAttributes(owner: File | Dataset, attributes: Attributes, dtype = '<d'): void {
  for (const [name, value] of givenAttributes(attributes)) {
    // Text of a fixed length is NetCDF's char, which programs older than its string type read too.
    if (typeof value === 'string')
      owner.create_attribute(name, value, null, `A${Buffer.byteLength(value)}`)
    else owner.create_attribute(name, [value].flat(), null, dtype)
  }
}

function addArray(file: File, array: NamedArray, shape: number[]): Dataset {
  const { name, values, type, isCoordinate, attributes } = array
  if (Array.isArray(values)) {
    const texts = file.create_dataset({ name, data: values, shape, dtype: 'S', track_order: true })
    setAttributes(texts, attributes)
    return texts
  }
  const { dtype, fill } = TYPES[type ?? 'double']
  const data = values.map((value) => (Number.isNaN(value) ? fill : value))
  const numbers = file.create_dataset({ name, data, shape, dtype, track_order: true })
  // xarray turns whole numbers into floats wherever they have a fill value.
  const canLack = (!type && !isCoordinate) || values.some(Number.isNaN)
  setAttributes(numbers, { _FillValue: canLack ? fill : undefined, ...attributes }, dtype)
  return numbers
}

function fill(file: File, { dimensions, arrays, attributes }: ArraySet): void {
  const add = (array: NamedArray): Dataset =>
    addArray(
      file,
      array,
      array.dimensions.map((name) => dimensions[name]),
    )
  const isScale = ({ name, dimensions: [first] }: NamedArray): boolean => name === first
  setAttributes(file, attributes)
  for (const [name, length] of Object.entries(dimensions)) {
    const own = arrays.find((array) => isScale(array) && array.name === name)
    if (own) add(own).make_scale(name)
    else {
      const bare = file.create_dataset({ name, data: new Float32Array(length), track_order: true })
      bare.make_scale(BARE_DIMENSION + String(length).padStart(10))
    }
  }
  for (const array of arrays.filter((one) => !isScale(one))) {
    const dataset = add(array)
    array.dimensions.forEach((name, index) => dataset.attach_scale(index, `/${name}`))
  }
}

/** HDF5's message is its whole stack, of which only the system's cause is of use. On closing it has none. */
function causeOf(error: unknown): unknown {
  const message = messageOf(error)
  const [, cause] = /error message = '([^']+)'/.exec(message) ?? []
  if (message && !cause) return error
  const why = cause?.toLowerCase() ?? 'the disk may be full'
  return new Error(`${why}. Free some space, or choose another disk`)
}

export async function writeNetcdf(path: string, content: ArraySet): Promise<void> {
  const { File, Module } = await loadHdf5()
  // So that a place that cannot be written fails in the system's words.
  await writeFile(path, '')
  // Otherwise HDF5 prints its errors and goes on, and a full disk would leave a cut file.
  Module.activate_throwing_error_handler()
  try {
    // Without the order of creation, NetCDF could read the file but never add to it.
    const file = new File(path, 'w', { track_order: true, libver: ['v108', 'v108'] })
    try {
      fill(file, content)
    } finally {
      file.close()
    }
  } catch (error) {
    throw causeOf(error)
  } finally {
    Module.deactivate_throwing_error_handler()
  }
}
