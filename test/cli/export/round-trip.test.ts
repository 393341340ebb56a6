import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { range } from '../../library/igra-text'
import { ID, stationsForAll } from './support'

const { aloft, folder } = stationsForAll()

const NUMBERS = [
  'pressure_hpa',
  'variable',
  'from',
  'to',
  'months_observed',
  'months_missing',
].concat(['trend_per_decade', 'ci_low', 'ci_high', 'p_value', 'theil_sen', 'unit'])

async function profileOf(...words) {
  const { rows } = await aloft('profile', ...words)
  return rows.map((row) => NUMBERS.map((column) => row[column]))
}

async function write(file, ...words) {
  const { status, stderr } = await aloft(...words, '--out', file)
  expect(status, stderr).toBe(0)
}

describe.each(['nc', 'csv'])('a station that is exported as %s and read back', (format) => {
  test.each([
    ['usual', []],
    ['sparse', ['--min-soundings', '1', '--hour', '12']],
    ['combined', ['--hour', 'all']],
  ])('gives the same profile: %s', async (name, selection) => {
    const [file, dataset] = [`${name}.${format}`, `${name}-${format}`]
    await write(file, 'series', ID, '--levels', 'all', ...selection)
    expect((await aloft('import', file, '--name', dataset)).status).toBe(0)
    for (const levels of [[], ['--levels', 'surface,100']]) {
      const own = await profileOf(ID, ...selection, ...levels)
      expect(own.map(([level]) => level).join()).toBe(levels[1] ?? '850,500,100')
      expect(await profileOf(file, ...levels)).toEqual(own)
      expect(await profileOf(dataset, ...levels)).toEqual(own)
    }
  })
})

test.each(['500', 'surface'])('Aloft opens its own components at %s', async (level) => {
  const words = ['decompose', ID, '--level', level]
  await write('parts.nc', ...words)
  const { rows } = await aloft(...words)
  const read = async (...flags) =>
    (await aloft('series', 'parts.nc', ...flags)).rows.map(({ time, value }) => [time, value])
  expect(await read()).toEqual(rows.map(({ time, observed }) => [time, observed]))
  const { warnings, provenance } = JSON.parse((await aloft('series', 'parts.nc', '--json')).stdout)
  expect(warnings).toEqual([])
  expect(provenance.notes.join()).toContain('IGRA (doi:')
  expect(await read('--field', 'trend')).toEqual(rows.map(({ time, trend }) => [time, trend]))
  expect(await read('--field', 'seasonal')).toEqual(rows.map((row) => [row.time, row.seasonal]))
})

test('Aloft opens its own anomalies, as anomalies', async () => {
  const words = ['profile', ID, '--show', 'anomalies']
  await write('anomalies.nc', ...words)
  const lines = (rows, column) =>
    rows.map((row) => [row.time, row.pressure_hpa, row[column]].join()).sort()
  const { rows } = await aloft('series', 'anomalies.nc', '--levels', 'all')
  expect(lines(rows, 'value')).toEqual(lines((await aloft(...words)).rows, 'anomaly'))
  expect(rows[0]).toMatchObject({ variable: 'temperature', unit: 'K' })
})

test('a caution that the values alone do not show is given again when they are read back', async () => {
  const lines = range(1990, 2009).flatMap((year) => [`${year},850,${year % 3}`, `${year},500,-20`])
  writeFileSync(join(folder, 'two.csv'), ['year,pressure,temperature (°C)', ...lines].join('\n'))
  await write('cautioned.nc', 'series', 'two.csv', '--levels', '850,700')
  const { stderr } = await aloft('profile', 'cautioned.nc')
  expect(stderr).toContain('When it was exported: two.csv has no values at 700 hPa.')
})
