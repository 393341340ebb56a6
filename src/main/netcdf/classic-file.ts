// Slices of a classic NetCDF file, read straight from where its header puts them.
import { fstatSync, readSync } from 'node:fs'
import { readClassicHeader, type ClassicHeader } from '@core/formats/netcdf/classic-header'
import { damaged } from '@core/formats/netcdf/faults'
import {
  decodeTexts,
  numbersIn,
  product,
  type NetcdfFile,
  type NetcdfVariable,
  type NumberType,
} from '@core/formats/netcdf/file'

/** Runs shorter than this come through a window of this size, which saves calls to the system. */
const WINDOW_BYTES = 2 ** 16

export class ClassicFile implements NetcdfFile {
  private readonly size: number
  private readonly parsed: ClassicHeader
  private slice = Buffer.alloc(0)
  private readonly window = Buffer.alloc(WINDOW_BYTES)
  private windowStart = 0
  private windowEnd = 0

  constructor(private readonly descriptor: number) {
    this.size = fstatSync(descriptor).size
    this.parsed = readClassicHeader((bytes) => this.fill(new Uint8Array(bytes), 0), this.size)
  }

  header(): ClassicHeader {
    return this.parsed
  }

  read(variable: NetcdfVariable, start: number[], count: number[]): ArrayLike<number> {
    return numbersIn(this.readBytes(variable, start, count), variable.type as NumberType)
  }

  readTexts(variable: NetcdfVariable): string[] {
    const { shape } = variable
    return decodeTexts(
      this.readBytes(
        variable,
        shape.map(() => 0),
        shape,
      ),
      shape.at(-1) ?? 1,
    )
  }

  private readBytes(
    { name }: NetcdfVariable,
    start: number[],
    count: number[],
  ): Buffer<ArrayBuffer> {
    const placement = this.parsed.placements.get(name)
    if (!placement) throw damaged('it changed while it was read')
    const { offset, strides, size } = placement
    const length = size * product(count)
    if (this.slice.length < length) this.slice = Buffer.alloc(length)
    const bytes = this.slice.subarray(0, length)
    if (length === 0) return bytes

    // The innermost dimensions that lie in one run of bytes.
    let [outer, run] = [count.length, size]
    while (outer > 0 && strides[outer - 1] === run) run *= count[--outer]
    let filled = 0
    const visit = (axis: number, position: number): void => {
      if (axis === outer) return this.readRun(bytes, (filled += run) - run, run, position)
      for (let i = 0; i < count[axis]; i++) visit(axis + 1, position + i * strides[axis])
    }
    visit(
      0,
      start.reduce((sum, index, axis) => sum + index * strides[axis], offset),
    )
    // The format is big-endian, and every machine that Aloft runs on is not.
    return size === 2
      ? bytes.swap16()
      : size === 4
        ? bytes.swap32()
        : size === 8
          ? bytes.swap64()
          : bytes
  }

  private readRun(into: Buffer, at: number, length: number, position: number): void {
    if (length >= WINDOW_BYTES) return void this.fill(into.subarray(at, at + length), position)
    if (position < this.windowStart || position + length > this.windowEnd) {
      const bytes = Math.max(length, Math.min(WINDOW_BYTES, this.size - position))
      this.fill(this.window.subarray(0, bytes), position)
      this.windowStart = position
      this.windowEnd = position + bytes
    }
    const from = position - this.windowStart
    this.window.copy(into, at, from, from + length)
  }

  private fill(bytes: Uint8Array, position: number): Uint8Array {
    for (let done = 0; done < bytes.length;) {
      const got = readSync(this.descriptor, bytes, done, bytes.length - done, position + done)
      if (got === 0) throw damaged('it ends before its values do')
      done += got
    }
    return bytes
  }
}
