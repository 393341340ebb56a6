// What is written is read by NetCDF's own library, through Python and ncdump.
import { execFileSync, spawnSync } from 'node:child_process'
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { describe, expect, test } from 'vitest'
import { LAUNCHER } from '../../support/aloft'
import { readCsv } from '../../support/csv'
import { scratchFolder } from '../../support/scratch'
import { ID, NAME, OTHER, stationsForAll } from './support'

const PYTHON = '/usr/bin/python3'
const DUMP = resolve('test/cli/export/dump-netcdf.py')
const lacksTools =
  !process.env.CI &&
  (spawnSync(PYTHON, ['-c', 'import netCDF4']).status !== 0 || Boolean(spawnSync('ncdump').error))
if (lacksTools) console.warn('Skipping the tests of written NetCDF: no python3-netcdf4 or ncdump.')

const { aloft, folder } = stationsForAll()

async function exported(...words) {
  const { status, stderr } = await aloft(...words, '--out', 'out.nc', '--out', 'out.csv')
  expect(status, stderr).toBe(0)
  const path = join(folder, 'out.nc')
  expect(execFileSync('ncdump', [path], { encoding: 'utf8' })).toContain('data:')
  const file = JSON.parse(execFileSync(PYTHON, [DUMP, path], { encoding: 'utf8' }))
  return { file, ...file.variables, rows: readCsv(join(folder, 'out.csv')) }
}

/** A variable's value at the coordinates that a table's row names. */
function cellOf({ variables, lengths }, name, row) {
  const labels = { ...row, pressure: row.pressure_hpa, layer: row.pressure_hpa }
  labels.hour = String(Number(row.hour))
  labels.period = `${row.from}:${row.to}`
  if (row.settings) labels.method += `:${row.settings}`
  const { dimensions, values } =
    variables[row.pressure_hpa === 'surface' ? `${name}_surface` : name]
  const indexOn = (dimension) =>
    variables[dimension].values.findIndex((value) =>
      dimension === 'time' ? value.startsWith(row.time) : String(value) === labels[dimension],
    )
  return values[dimensions.reduce((at, one) => at * lengths[one] + indexOn(one), 0)]
}

/** Exactly: both are written at full precision. A name is `variable` or `variable=column`. */
function expectAsInTable({ file, rows }, ...names) {
  expect(rows.length).toBeGreaterThan(0)
  for (const [name, column = name] of names.map((pair) => pair.split('='))) {
    const flags = { true: '1', false: '0' }
    expect(
      rows.map((row) => String(cellOf(file, name, row) ?? '')),
      name,
    ).toEqual(rows.map((row) => flags[row[column]] ?? row[column]))
  }
}

const TRENDS = ['trend_per_decade', 'ci_low', 'ci_high', 'p_value', 'months_observed', 'warning']
const PARTS = ['observed', 'filled', 'trend', 'seasonal', 'remainder']

describe.skipIf(lacksTools)('NetCDF', () => {
  test('a station at all levels, with its place, counts and provenance', async () => {
    const got = await exported('series', ID, '--levels', 'all')
    expectAsInTable(got, 'temperature=value', 'soundings')
    expect(got.pressure).toMatchObject({ values: [850, 500, 100], units: 'hPa' })
    expect(got.temperature).toMatchObject({
      dimensions: ['time', 'pressure'],
      standard_name: 'air_temperature',
      units: 'degC',
      cell_methods: 'time: mean',
      ancillary_variables: 'soundings',
    })
    expect(got.time.values[1]).toBe('2000-02-15T12:00:00')
    expect(got.time_bounds.values.slice(2, 4)).toEqual([
      '2000-02-01T00:00:00',
      '2000-03-01T00:00:00',
    ])
    const place = ['station', 'station_name', 'latitude', 'longitude', 'elevation', 'hour']
    expect(place.flatMap((name) => got[name].values)).toEqual([ID, NAME, -70.5, 8.25, 40, 0])
    expect(got.file).toMatchObject({
      Conventions: 'CF-1.8',
      featureType: 'timeSeriesProfile',
      title: `Series: ${NAME} (${ID})`,
      history: expect.stringMatching(`^aloft series ${ID} --levels all `),
      source: expect.stringContaining(`${ID}-data.txt (SHA-256 `),
      references: expect.stringContaining('Durre'),
      comment: expect.stringContaining('Not homogenised.'),
      provenance: readFileSync(join(folder, 'out.csv.provenance.json'), 'utf8'),
    })
    expect(got.file.simulated).toBeUndefined()
  })

  test('one level has a scalar pressure', async () => {
    const got = await exported('series', ID, '--level', '100')
    expectAsInTable(got, 'temperature=value', 'soundings')
    expect(got.pressure).toMatchObject({ dimensions: [], values: [100] })
    expect(got.temperature.coordinates.split(' ')).toContain('pressure')
  })

  test('components flag their filled values', async () => {
    const got = await exported('decompose', ID, '--level', '500', '--method', 'asdhr')
    expectAsInTable(got, ...PARTS, 'trend_se', 'slope', 'amplitude1')
    const filled = got.time.values.filter((_, row) => got.is_filled.values[row] === 1)
    expect(filled).toEqual(['2003-03-16T12:00:00'])
    const units = [got.trend, got.seasonal, got.slope].map((part) => part.units)
    expect(units).toEqual(['degC', 'K', 'K/(10 year)'])
  })

  test('compared methods lie along a dimension', async () => {
    const methods = ['--method', 'stl,stl:robust,x11', '--show', 'components']
    const got = await exported('compare', ID, '--level', '500', ...methods)
    expectAsInTable(got, ...PARTS, 'trend_difference', 'provisional')
    expect(got.method.values).toEqual(['stl', 'stl:robust', 'x11'])
    expect(got.observed.dimensions).toEqual(['time'])
  })

  test('anomalies of several stations', async () => {
    const got = await exported(
      'profile',
      ID,
      OTHER,
      '--show',
      'anomalies',
      '--levels',
      'surface,500,100',
    )
    expectAsInTable(got, 'anomaly')
    expect(got.anomaly).toMatchObject({ standard_name: 'air_temperature_anomaly', units: 'K' })
    expect(got.longitude).toMatchObject({ dimensions: ['station'], values: [8.25, -45.5] })
  })

  test('a profile has a dimension for each thing that it overlays, and each row’s warning', async () => {
    const got = await exported(
      ...['profile', ID, OTHER, '--hour', '00,12', '--levels', 'surface,500,100'],
      ...['--season', 'all,JJA', '--method', 'stl,x11', '--compare-periods', '2001:2011'],
    )
    expectAsInTable(got, ...TRENDS)
    const overlays = ['station', 'hour', 'season', 'method', 'period']
    expect(got.trend_per_decade.dimensions).toEqual([...overlays, 'pressure'])
    expect(got.trend_per_decade.units).toBe('K/(10 year)')
    expect(got.warning.values.join()).toContain('12 UTC')
    expect(got.file.warnings).toContain('12 UTC')
    expect(got.file.methods).toContain('confidence intervals')
  })

  test('a hinge’s terms lie along a dimension, beside any runs of months', async () => {
    const got = await exported(
      ...['profile', ID, '--levels', 'surface,500', '--season', 'all,Oct-Jan,JJ'],
      ...['--hinge', '2006-01', '--steps', '2003-06'],
    )
    expectAsInTable(got, ...TRENDS, 'hinge', 'trend_without_terms', 'ci_low_without_terms')
    expect(got.rows.filter((row) => row.trend_without_terms !== '')).toHaveLength(18)
    expect(got.trend_without_terms).toMatchObject({
      dimensions: ['season', 'term', 'pressure'],
      units: 'K/(10 year)',
    })
    expect(got.term.values).toEqual(['before', 'after', 'change'])
    expect(got.season.values).toEqual(['all', 'ONDJ', 'JJ'])
  })

  test('layers, and trends by month', async () => {
    const layers = await exported('profile', ID, '--show', 'layers')
    expectAsInTable(layers, ...TRENDS)
    expect(layers.layer_top.values).toEqual([300, 100, 50])
    expectAsInTable(await exported('profile', ID, '--show', 'months'), ...TRENDS, 'significant')
  })

  const table = (header, times, more = '') => {
    const lines = times.map((time, row) => `${time},${1 + ((row * row) % 7)}${more}`)
    writeFileSync(join(folder, 'table.csv'), [header, ...lines].join('\n'))
    return 'table.csv'
  }

  test.each([
    ['year', ['1999', '2000', '2001'], 'time', ['1999-07-02T12:00:00', '2000-07-02T00:00:00']],
    [
      'year',
      ['2001.2', '2001.6', '2002.5'],
      'time',
      ['2001-03-15T00:00:00', '2001-08-08T00:00:00'],
    ],
    [
      'date',
      ['2001-01-01T01:10', '2001-01-03T23:00', '2001-01-04'],
      'time',
      ['2001-01-01T01:10:00'],
    ],
    ['age', ['100', '250', '12000'], 'age', [12000, 250, 100]],
    ['number', ['0.5', '1.2', '7'], 'time', [0.5, 1.2, 7]],
  ])('times of the kind %s: %s', async (kind, times, name, first) => {
    const got = await exported('series', table('t,value', times), '--time-kind', kind)
    expect(got[name].values.slice(0, first.length)).toEqual(first)
    expect(got.value.dimensions).toEqual([name])
    expect(got.value.values).toEqual(got.rows.map(({ value }) => Number(value)))
  })

  test('repeated times are no dimension, factors have no unit, and simulated data say so', async () => {
    const times = Array.from({ length: 60 }, (_, row) => Math.floor(0.9 * row))
    const file = table('t,value (m),simulated', times, ',true')
    const got = await exported('decompose', file, '--method', 'asdhr', '--periods', '7', '--log')
    expect(got.time).toMatchObject({ dimensions: ['observation'], values: times })
    expect(got.trend.coordinates.split(' ')).toContain('time')
    expect([got.trend.units, got.seasonal.units]).toEqual(['m', '1'])
    expect(got.file.simulated).toBe('true')
  })
})

test.each([
  [['gaps', 'nowhere'], 'CSV or JSON'],
  [['profile', 'nowhere', '--show', 'bounds'], 'CSV or JSON'],
  [['compare', 'nowhere', '--level', '500'], '--show components'],
])('%s is refused as NetCDF before anything is read', async (words, remedy) => {
  const { status, stderr } = await aloft(...words, '--out', 'refused.nc')
  expect(status).toBe(2)
  expect(stderr).toContain('no form in NetCDF')
  expect(stderr).toContain(remedy)
  expect(existsSync(join(folder, 'refused.nc'))).toBe(false)
})

test.skipIf(process.platform === 'win32')('a write that fails leaves the old file', () => {
  const cwd = scratchFolder()
  writeFileSync(join(cwd, 'in.csv'), 'year,value\n1990,1.5\n1991,2\n1992,4\n')
  writeFileSync(join(cwd, 'old.nc'), 'old')
  const command = [process.execPath, LAUNCHER, 'series', 'in.csv', '--out', 'old.nc']
  const limited = ['-c', 'ulimit -f 4 && exec "$@"', 'sh', ...command]
  const { status, stderr } = spawnSync('sh', limited, { cwd, encoding: 'utf8' })
  expect(stderr).toMatch(/^aloft: Cannot write old.nc: .+\. Free some space/m)
  expect(status).toBe(1)
  expect(readFileSync(join(cwd, 'old.nc'), 'utf8')).toBe('old')
  expect(readdirSync(cwd).sort()).toEqual(['in.csv', 'old.nc'])
})
