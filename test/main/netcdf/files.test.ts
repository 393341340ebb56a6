import {
  closeSync,
  existsSync,
  openSync,
  readdirSync,
  readFileSync,
  writeFileSync,
  writeSync,
} from 'node:fs'
import { join, resolve } from 'node:path'
import { describe, expect, it } from 'vitest'
import { outlineOf } from '@core/datasets/dataset'
import { CancelledError, DataError, UsageError } from '@core/errors'
import { isNetcdf } from '@core/formats/netcdf/recognise'
import { SLICE_SIZES } from '@core/formats/netcdf/slices'
import { seededRandom } from '@core/random'
import { PATIENCE_SECONDS } from '@main/netcdf/hdf5-file'
import { loadHdf5 } from '@main/netcdf/load-hdf5'
import { PREVIEW } from '@main/netcdf/read-netcdf'
import { rejection } from '../../support/messages'
import { scratchFolder } from '../../support/scratch'
import { far, fixture, lower, preview, read } from './support'

const bytesOf = (name) => readFileSync(fixture(name))

function saved(bytes, name = 'changed.nc') {
  const path = join(scratchFolder(), name)
  writeFileSync(path, bytes)
  return path
}

const openFiles = () => (existsSync('/proc/self/fd') ? readdirSync('/proc/self/fd').length : 0)

describe('a NetCDF file', () => {
  it('is known by its first bytes', () => {
    expect(['cdf1', 'cdf2', 'cdf5', 'four'].map((name) => isNetcdf(bytesOf(name)))).not.toContain(
      false,
    )
    for (const text of ['CDF,value\n', 'CDF', '']) expect(isNetcdf(Buffer.from(text))).toBe(false)
  })

  it('is named where it is absent, or is not NetCDF', async () => {
    expect(await rejection(read([fixture('absent')]))).toMatch(/absent.nc: there is no such file/)
    const table = saved('date,value\n', 'table.csv')
    expect(await rejection(read([fixture('cdf1'), table]))).toMatch(
      /table.csv: it does not begin as a NetCDF/,
    )
  })

  it('opens under any name', async () => {
    const { records } = await read([saved(bytesOf('four'), 'Ny-Ålesund 東 100%.nc')])
    expect(records[0].times).toHaveLength(6)
  })

  it('names a compression that is not read, and follows no link to another file', async () => {
    const { File } = await loadHdf5()
    const path = saved('')
    // The earliest format has no checksums, so its filter can be changed.
    const file = new File(path, 'w', { libver: ['earliest', 'v108'] })
    const time = file.create_dataset({ name: 'time', data: new Float64Array([0, 31, 60]) })
    time.create_attribute('units', 'days since 2000-01-01')
    time.make_scale('time')
    const values = {
      name: 'q',
      data: new Float64Array([4, 5, 6]),
      chunks: [3],
      compression: 'gzip',
    }
    file.create_dataset(values).attach_scale(0, '/time')
    file.create_external_link(resolve(fixture('four')), '/ta', 'ta')
    file.close()
    expect((await preview([path])).fields.map(({ name }) => name)).toEqual(['q'])
    expect([...(await read([path])).records[0].levels[0].values]).toEqual([4, 5, 6])

    const bytes = readFileSync(path)
    bytes.writeUInt16LE(32015, bytes.indexOf('deflate') - 8)
    expect(await rejection(read([saved(bytes)]))).toMatch(/q is compressed with Zstandard.*nccopy/)
  })

  // Elsewhere the empty gigabytes might really be written.
  it.runIf(process.platform === 'linux')('may have a variable beyond 4 GB', async () => {
    const path = saved(Buffer.from(far.head, 'hex'))
    const file = openSync(path, 'r+')
    writeSync(file, Buffer.from(far.tail, 'hex'), 0, 48, far.at)
    closeSync(file)
    expect(far.at).toBeGreaterThan(2 ** 32)
    expect([...(await read([path])).records[0].levels[0].values]).toEqual([3, 1, 4, 1, 5, 9])
  })

  it('reports progress, and stops when it is cancelled from outside', async () => {
    lower(SLICE_SIZES, { usual: 8 })
    const watch = async (cancelAt) => {
      const [cancellation, fractions] = [new AbortController(), []]
      const report = ({ fraction }) => {
        fractions.push(fraction)
        // As a signal or a message does, this needs a turn of the event loop.
        if (fraction >= cancelAt) setImmediate(() => cancellation.abort())
      }
      const job = { signal: cancellation.signal, report }
      const outcome = await read([fixture('grid')], { region: '-90,90' }, [], job).catch(
        (error) => error,
      )
      return { outcome, fractions }
    }
    const whole = await watch(2)
    expect(whole.fractions).toEqual(Array.from({ length: 37 }, (_, i) => expect.closeTo(i / 36)))
    const { outcome, fractions } = await watch(0.25)
    expect(outcome).toBeInstanceOf(CancelledError)
    expect(fractions.at(-1)).toBe(0.25)
  })

  it('is previewed from its first values where it is large', async () => {
    lower(SLICE_SIZES, { usual: 48 })
    lower(PREVIEW, { values: 10 })
    const fractions = []
    const job = {
      signal: new AbortController().signal,
      report: ({ fraction }) => fractions.push(fraction),
    }
    const given = { region: '-90,90' }
    const shown = await preview([fixture('grid')], given, [], job)
    expect(fractions).toEqual([0, 1 / 6])
    expect(shown.outline).toEqual(outlineOf(await read([fixture('grid')], given)))
    expect(shown).toMatchObject({ isGrid: true, fields: [{ name: 'ta', unit: 'K' }] })
    expect(shown.understood.join(' ')).toMatch(/monthly means.*covers 75°S to 75°N.*48 grid cells/)
  })
})

describe('a damaged NetCDF file', () => {
  it.each(['cdf1', 'cdf2'])('is refused wherever %s is cut', async (name) => {
    const [bytes, path] = [bytesOf(name), saved('')]
    for (let length = bytes.length - 1; length >= 4; length -= 3) {
      writeFileSync(path, bytes.subarray(0, length))
      expect(await rejection(read([path]))).toMatch(/changed.nc: it is damaged or cut short/)
    }
  })

  it('gives its own size and the right one', async () => {
    const bytes = bytesOf('four')
    const [whole, cut] = [bytes.length, bytes.length - 1].map((size) =>
      size.toLocaleString('en-GB'),
    )
    expect(await rejection(read([saved(bytes.subarray(0, -1))]))).toContain(
      `describes ${whole} bytes, and it has ${cut} bytes`,
    )
  })

  it('does not give the values of a chunk that fails its checksum', async () => {
    const bytes = bytesOf('wide')
    bytes[bytes.indexOf(Buffer.from([0x78, 0x5e]), 2000) + 20] ^= 1
    expect(await rejection(read([saved(bytes)]))).toMatch(/damaged or cut short \(HDF5 says/)
  })

  it('does not keep HDF5 looping, or spoil it for the next file', async () => {
    // An object of no size in the global heap, over which HDF5 never gets.
    const bytes = bytesOf('strings')
    const heap = bytes.indexOf('GCOL')
    bytes.fill(0, heap + 16, heap + 32)
    const patience = { ...PATIENCE_SECONDS }
    lower(PATIENCE_SECONDS, { structure: 1 })
    expect(await rejection(read([saved(bytes)]))).toMatch(/HDF5 got no further in 1 second/)
    Object.assign(PATIENCE_SECONDS, patience)
    expect((await read([fixture('strings')])).records).toHaveLength(2)
  })

  // FUZZ=50 makes a long run. A damaged HDF5 file costs a new instance, so those get fewer turns.
  const effort = Number(process.env.FUZZ ?? 1)
  it.each([
    ['grid', { region: '-50,50,300,100' }, 50],
    ['expver', { at: '20,77' }, 50],
    ['hours', {}, 50],
    ['ragged', {}, 50],
    ['next-start', {}, 50],
    ['model-hours', {}, 50],
    ['fill', {}, 50],
    ['turned', { at: '20,77' }, 5],
    ['exported', {}, 5],
  ])(
    'ends in records or a sentence when %s is fuzzed',
    async (name, given, turns) => {
      const [sound, path, random] = [bytesOf(name), saved(''), seededRandom(turns + name.length)]
      const expected = await read([fixture(name)], given)
      const before = openFiles()
      let refused = 0
      for (let turn = 0; turn < turns * effort; turn++) {
        const bytes = Buffer.from(sound)
        // Half of the changes are near the start, where the header is.
        const place = () =>
          random.below(random.below(2) ? Math.min(700, bytes.length) : bytes.length)
        for (let changes = 1 + random.below(3); changes > 0; changes--) {
          const at = place()
          if (turn % 4 === 3)
            bytes.fill([0, 0x7f, 0xff][random.below(3)], at, Math.min(at + 4, bytes.length))
          else bytes[at] ^= 1 << random.below(8)
        }
        writeFileSync(path, turn % 10 === 9 ? bytes.subarray(0, place()) : bytes)
        const outcome = await read([path], given).catch((error) => error)
        if (outcome instanceof DataError || outcome instanceof UsageError) {
          expect(outcome.message, `turn ${turn}`).toMatch(/^Cannot read changed.nc: .{20,1500}\.$/s)
          expect(outcome.message, `turn ${turn}`).not.toMatch(/undefined|\[object/)
          refused++
          continue
        }
        expect(outcome.records?.length, `turn ${turn}: ${outcome.stack}`).toBeGreaterThan(0)
        for (const { times, levels } of outcome.records) {
          expect(
            times.every((time, i) => Number.isFinite(time) && (i === 0 || time > times[i - 1])),
          ).toBe(true)
          for (const { values } of levels) {
            expect(values.length, `turn ${turn}`).toBe(times.length)
            expect(
              values.some((value) => Math.abs(value) === Infinity),
              `turn ${turn}`,
            ).toBe(false)
          }
        }
      }
      expect(refused).toBeGreaterThan(0)
      expect(openFiles()).toBeLessThanOrEqual(before)
      expect(await read([fixture(name)], given)).toEqual(expected)
    },
    180_000 * effort,
  )
})
