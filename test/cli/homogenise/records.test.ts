import Database from 'better-sqlite3'
import { expect, test, vi } from 'vitest'
import { event } from '../../library/igra-text'
import { csv } from '../datasets/support'
import { DARK, searches, steps, SUNLIT } from './known-steps'
import { A, B, C, emptyBench, means, MONTHS, stationBench, table, timeOf } from './support'

vi.mock('@core/homogenise/homogenise', () => import('./known-steps'))

const fails = (text) => ({ status: 1, stdout: '', stderr: expect.stringContaining(text) })
const ADJUSTED = ['--level', '500', '--dataset', 'adjusted']

test('an adjusted record is the raw one plus its steps, however it is named', async () => {
  const { aloft, homogenise, around } = await stationBench()
  await homogenise(A, B)
  const stepped = [-30 + DARK, -30]
  expect(await around(A, '--level', '500')).toEqual([-30, -30])
  expect(await around(A, ...ADJUSTED)).toEqual(stepped)
  expect(await around('adjusted', '--station', 'bravo', '--level', '500')).toEqual(stepped)
  expect(await around(A, ...ADJUSTED, '--minus', 'igra')).toEqual([DARK, 0])
  expect((await around(A, ...ADJUSTED, '--hour', '12'))[0]).toBe(-30 + DARK + SUNLIT)

  const { rows } = await aloft('profile', 'adjusted', '--dataset', 'igra,adjusted')
  expect(rows.map(({ station, dataset }) => `${station} ${dataset}`)).toEqual(
    [A, B].flatMap((id) => [`${id} igra`, `${id} adjusted`]),
  )
  const other = await aloft('series', A, ...ADJUSTED, '--min-soundings', '5')
  expect(other.stderr).toContain('made with --min-soundings 10')
  expect(await aloft('series', C, ...ADJUSTED)).toMatchObject(fails('has not been homogenised'))
  expect(await aloft('series', A, ...ADJUSTED, '--variable', 'height')).toMatchObject(
    fails('Use --variable temperature'),
  )
})

test('all hours are those that each hour’s adjusted values would give', async () => {
  const { aloft, homogenise, write, keep } = await stationBench()
  const odd = MONTHS.filter((month) => Math.floor(month / 12) % 2 === 1)
  const rowsOf = (hour, months, step) =>
    months.map((month) => [timeOf(month), hour, 500, -70.5, 8.25, -30 + (month < 24000 ? step : 0)])
  const byHour = (dark, sunlit) =>
    csv('time,hour,pressure_hpa,latitude,longitude,temperature (°C)', [
      ...rowsOf(0, MONTHS, dark),
      ...rowsOf(12, odd, dark + sunlit),
    ])
  const values = async (run, ...words) =>
    (await run('series', ...words, '--level', '500', '--hour', 'all')).rows.map(({ value }) =>
      Number(value).toFixed(9),
    )
  await keep('raw', byHour(0, 0))
  await keep('by-hand', byHour(DARK, SUNLIT))
  await homogenise('raw', '--name', 'table')
  expect(await values(aloft, 'table')).toEqual(await values(aloft, 'by-hand'))

  await homogenise(A)
  const adjusted = await values(aloft, A, '--dataset', 'adjusted')
  const early = (months) => months.filter((month) => month < 24000)
  await aloft(
    'import',
    write('temp_00z-mly.txt', means(A, -300 + 10 * DARK, early(MONTHS))),
    write('temp_12z-mly.txt', means(A, -300 + 10 * (DARK + SUNLIT), early(odd))),
  )
  expect(adjusted).toEqual(await values(aloft, A))
})

test('it says when its values, a witness, a history or the reference have changed, and only then', async () => {
  const { aloft, homogenise, write, keep } = await stationBench()
  await keep('model', table([A, B]))
  await homogenise(A, '--reference', 'model')
  async function expectChange(text) {
    const { stderr } = await aloft('series', A, ...ADJUSTED, '--from', '2002')
    if (!text) return expect(stderr).not.toMatch(/since "adjusted" was made/i)
    expect(stderr).toContain(text)
    await homogenise('--again', 'adjusted')
  }
  const edition = (text) => aloft('import', write('temp_00z-mly.txt', text))
  await edition(means(A, -300) + means(B, -300))
  await expectChange(null)
  await edition(means(A, -301, [24000]))
  expect((await homogenise('--open', 'adjusted')).stderr).toContain('ALPHA have changed')
  await expectChange('source data of ALPHA have changed')
  await edition(means(B, -301, [24000]))
  await expectChange('witness BRAVO have changed')
  await aloft(
    'import',
    write('igra2-metadata.txt', event('2001 03 99 99 0', 'STATION MOVED', '', '').replace(C, A)),
  )
  await expectChange('history of ALPHA has changed')
  await keep('model', table([A, B], -32), '--replace')
  await expectChange('reference model has changed')
  await aloft('library', 'remove', 'station', C, '--yes')
  await expectChange('witness CHARLIE')
  await aloft('library', 'rename', 'model', 'era')
  await expectChange(null)
  await edition(means(C, -300))
  expect((await homogenise('--open', 'adjusted')).stderr).toContain('have come to witness')
  await aloft('library', 'remove', 'dataset', 'era', '--yes')
  await expectChange('reference era has been removed')
})

test.each([
  [
    'a series',
    csv(
      'time,value',
      MONTHS.map((month) => [timeOf(month), 7]),
    ),
    [],
  ],
  ['a table of one site', table([A], 7).replaceAll(/^(station|AYM\d+),/gm, ''), ['--level', '500']],
])('%s follows its source through renaming and removal', async (_, text, level) => {
  const { aloft, homogenise, keep, around } = await emptyBench()
  const reading = level.length > 0 ? ['--level-column', 'pressure_hpa'] : []
  await keep('hut', text, ...reading)
  expect((await homogenise('hut', '--move', '2000-01:2000-02')).rows).toMatchObject([
    { station: 'hut' },
  ])
  expect(searches.at(-1).network.stations).toMatchObject([
    { position: null, hours: [{ hour: null }] },
  ])
  const stepped = [7 + DARK, 7 + DARK]
  expect(await around('hut', '--dataset', 'adjusted', ...level)).toEqual(stepped)

  expect((await aloft('series', 'adjusted', '--minus', 'hut', ...level)).stderr).not.toContain(
    'Nothing says',
  )

  await aloft('library', 'rename', 'hut', 'camp')
  await aloft('library', 'rename', 'adjusted', 'mended')
  expect(await around('camp', '--dataset', 'mended', ...level)).toEqual(stepped)
  expect((await aloft('series', 'mended', ...level)).stderr).not.toContain('changed')
  expect((await homogenise('--again', 'mended')).rows).toMatchObject([
    { station: 'camp', status: 'moved' },
  ])
  expect((await aloft('library')).rows.at(-1)).toMatchObject({
    ...{ kind: 'dataset', name: 'mended' },
    contents: expect.stringContaining('camp adjusted for 1 break'),
  })

  const removal = await aloft('library', 'remove', 'dataset', 'camp', '--yes')
  expect(removal.stderr).toContain('"mended"')
  expect(await aloft('series', 'mended', ...level)).toMatchObject(fails('Import that again'))
  await keep('camp', text, ...reading)
  expect(await around('mended', ...level)).toEqual(stepped)
  await aloft('library', 'remove', 'dataset', 'mended', '--yes')
  expect((await aloft('library')).rows).toHaveLength(1)
  expect((await aloft('library', 'check')).status).toBe(0)
})

test('steps are not added to another quantity that takes the source’s name', async () => {
  const { aloft, homogenise, keep } = await emptyBench()
  await keep('net', table(['x', 'y']))
  await homogenise('x', '--dataset', 'net')
  expect(await aloft('series', 'y', ...ADJUSTED)).toMatchObject(fails('has not been homogenised'))
  await keep(
    'net',
    table(['x', 'y'], 9).replace('temperature (°C)', 'wind speed (m/s)'),
    '--replace',
  )
  expect(await aloft('series', 'x', ...ADJUSTED)).toMatchObject(fails('is now of Wind speed'))
})

test('a damaged adjustment is refused, and the advice of the check mends it', async () => {
  const { aloft, homogenise, library, around } = await stationBench()
  await homogenise()
  new Database(library)
    .exec(`UPDATE adjusted_stations SET about = replace(about, '[0.5]', '[0.6]')`)
    .close()
  const named = `the adjustment of ${A} is not as it was stored`
  expect(await aloft('series', A, ...ADJUSTED)).toMatchObject(fails(named))
  expect(await aloft('library', 'check')).toMatchObject(fails(`Dataset "adjusted": ${named}`))
  await aloft('library', 'remove', 'dataset', 'adjusted', '--yes')
  await homogenise()
  expect(await around(A, ...ADJUSTED)).toEqual([-30 + DARK, -30])
  expect((await aloft('library', 'check')).status).toBe(0)
})

test.each([
  ['relative humidity (%)', 99.8, '36 values above the physical limit of 100 %, as far as 100.3 %'],
  ['relative humidity (%)', 99.4, null],
  ['wind speed (m/s)', 0.2, '36 values below the physical limit of 0 m/s, as far as −0.3 m/s'],
  ['specific humidity (g/kg)', 0.2, '36 values below the physical limit of 0 g/kg'],
  ['eastward wind (m/s)', 0.2, null],
])('%s of %s is warned of if it leaves its range, and not clipped', async (name, value, text) => {
  const { aloft, homogenise, keep } = await emptyBench()
  await keep('raw', table([A, B], value).replace('temperature (°C)', name))
  const sign = value < 1 ? -1 : 1
  steps.sign = sign
  await homogenise('raw').finally(() => (steps.sign = 1))
  const { rows, stderr } = await aloft('series', 'adjusted', '--station', A, '--level', '500')
  expect(Number(rows[0].value)).toBeCloseTo(value + sign * DARK, 6)
  if (text) expect(stderr).toContain(text)
  else expect(stderr).not.toContain('physical')
})

test('a table with no unit is of the same quantity as its adjusted version', async () => {
  const { aloft, homogenise, keep } = await emptyBench()
  for (const name of ['raw', 'other'])
    await keep(name, table([A, B]).replace('temperature (°C)', 'value'))
  await homogenise('raw')
  const beside = (name) => aloft('profile', 'raw', '--dataset', `raw,${name}`)
  const DOUBT = 'taken to be the same quantity'
  expect((await beside('other')).stderr).toContain(DOUBT)
  expect(await beside('adjusted')).toMatchObject({
    status: 0,
    stderr: expect.not.stringContaining(DOUBT),
  })
})

test.each(['--level', '--levels'])(
  'an export by %s is known as adjusted when imported',
  async (flag) => {
    const { aloft, homogenise, keep } = await stationBench()
    await homogenise(A)
    const said = async (dataset) => {
      await keep(
        `${dataset}-again`,
        (await aloft('series', A, flag, '500', '--dataset', dataset)).stdout,
      )
      return (await aloft('profile', `${dataset}-again`, '--json')).stdout
    }
    const [raw, adjusted] = [await said('igra'), await said('adjusted')]
    expect(adjusted).toContain('no longer in the intervals')
    expect(adjusted).not.toContain('made no adjustment')
    expect(raw).toMatch(/made no adjustment|used as given/)
    expect(raw).not.toContain('no longer in the intervals')
  },
)

test('a lone series is known to be bounded by the name of its column', async () => {
  const { aloft, homogenise, keep } = await emptyBench()
  await keep(
    'damp',
    csv(
      'time,RH (%)',
      MONTHS.map((month) => [timeOf(month), 99.8]),
    ),
  )
  await homogenise('damp')
  expect((await aloft('series', 'adjusted')).stderr).toContain('above the physical limit of 100 %')
})
