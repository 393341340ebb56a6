import { execFileSync, spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import Papa from 'papaparse'
import { describe, expect, it } from 'vitest'
import { formatTime } from '@core/series/time-axis'
import { expectClose } from '../../support/close'
import { codes, rejection } from '../../support/messages'
import { lacksSharedData, sharedData } from '../../support/shared-data'
import { read } from './support'

const real = (name) => sharedData(`netcdf/${name}`)

const python = ['/usr/bin/python3', 'python3'].find(
  (program) => spawnSync(program, ['-c', 'import netCDF4']).status === 0,
)
const lacksPython = !python && !process.env.CI
if (lacksPython) console.warn('Skipping the comparisons with netCDF4: no Python here has it.')

describe.skipIf(lacksSharedData)('real NetCDF files', () => {
  it('give the expected series', async () => {
    const text = readFileSync(real('series.expected.csv'), 'utf8')
    const { data } = Papa.parse(text, { header: true, skipEmptyLines: true })
    const readings = new Map()
    expect(data.length).toBeGreaterThan(10)
    for (const { file, flags, pressure_hpa, time, value } of data) {
      const given = flags ? Object.fromEntries([flags.slice(2).split(' ')]) : {}
      if (!readings.has(file + flags)) readings.set(file + flags, await read([real(file)], given))
      const [{ axis, times, levels }] = readings.get(file + flags).records
      const { values } = levels.find(({ level }) => level === Number(pressure_hpa))
      const row = times.findIndex((own) => formatTime(axis, own) === time)
      expectClose([values[row]], [Number(value)], 1e-4, `${file} ${flags} ${time}`)
    }
  })

  const celsius = (kelvins) => kelvins - 273.15
  it.skipIf(lacksPython).each([
    ['GOZ-Merged-MLP_O3_ev1-01_2005.nc4', 'Merged/average', [3], 'month', (value) => value],
    ['era5_T_3D_360_181_2024_01.nc', 't', [170, 359], 'month', celsius],
    ['euroc_2022_all_windows.nc', 'z', [1, 3], 'date', (value) => value / 9.80665],
    ['euroc_2023_all_windows.nc', 't', [4, 7], 'date', celsius],
    ['radiosonde_tropical_eastward_wind_195301-202412.nc', 'u', [], 'month', (value) => value],
    ['ta_Amon_KACE-1-0-G_historical_r1i1p1f1_gr_185001-201412.nc', 'ta', [1, 0], 'month', celsius],
    ['temperature.nc', 'air', [20, 100], 'date', celsius],
  ])('%s has the values of netCDF4', async (file, field, cell, axis, convert) => {
    const words = ['test/main/netcdf/real-values.py', real(file), field, ...cell.map(String)]
    const theirs = JSON.parse(execFileSync(python, words, { encoding: 'utf8' }))
    const at = cell.length > 0 ? [...theirs.at, 0].slice(0, 2).join() : undefined
    const [ours] = (await read([real(file)], { field, at })).records
    expect(ours.axis).toBe(axis)
    expect(Array.from(ours.times, (time) => formatTime(axis, time))).toEqual(
      theirs.dates.map((date) =>
        axis === 'month' ? date.slice(0, 7) : date.replace('T00:00:00Z', ''),
      ),
    )
    const held = theirs.levels
      .map((level, i) => ({ level, values: theirs.values[i] }))
      .filter(({ values }) => values.some((value) => value !== null))
      .sort((one, other) => other.level - one.level)
    expectClose(
      ours.levels.map(({ level }) => Math.log(level)),
      held.map(({ level }) => Math.log(level)),
      1e-5,
    )
    held.forEach(({ values }, i) => {
      const expected = values.map((value) => (value === null ? NaN : convert(value)))
      expectClose(ours.levels[i].values, expected, field === 'Merged/average' ? 0 : 1e-9)
    })
  })

  it('joins both layouts of ERA5', async () => {
    const files = ['euroc_2023_all_windows.nc', 'euroc_2022_all_windows.nc'].map(real)
    const { records, warnings } = await read(files, { field: 'u', at: '39.4,-8.3' })
    expect([records[0].times.length, records[0].levels.length]).toEqual([40 + 44, 37])
    expect(codes(warnings)).toEqual(['changed-extent'])
  })

  it('refuses a single sounding', async () => {
    const sounding = real('PAY-RS-01_2_RS92-GDP_002_20170712T000000_1-000-001.nc')
    expect(await rejection(read([sounding]))).toMatch(/one sounding, and no series through time/)
  })
})
