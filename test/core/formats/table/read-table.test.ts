import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { previewTable, readTable } from '@core/formats/table/read-table'
import { seededRandom } from '@core/random'
import { countPresent, mean } from '@core/statistics'
import { withFlags } from '@shared/reports/command'
import { lacksSharedData, sharedData } from '../../../support/shared-data'
import { bytesOf, lines, read, workbook } from './support'

describe('a preview', () => {
  const bytes = bytesOf('Title\nday;x;note\n01/02/1990;1,5;a\n03/04/1990;2,5;b')

  test('shows what was understood up to an open question', async () => {
    const preview = await previewTable(bytes, 'a.csv', {})
    expect(preview.rows[1]).toEqual({ line: 3, cells: ['01/02/1990', '1,5', 'a'] })
    expect(preview.columns.map(({ role }) => role)).toEqual(['time', 'value', 'unused'])
    expect(preview.understood).toContain('Numbers have a decimal comma.')
    expect(preview.question.option).toBe('dateOrder')
    expect(preview.question.choices[0]).toEqual({
      value: 'dmy',
      label: '1990-02-01 (day, month, year)',
    })
  })

  test('has the series once that is answered, and an error for a wrong option', async () => {
    const preview = await previewTable(bytes, 'a.csv', { dateOrder: 'dmy' })
    expect([...structuredClone(preview).reading.series.values]).toEqual([1.5, 2.5])
    const { error } = await previewTable(bytes, 'a.csv', { dateOrder: 'x' })
    expect(withFlags(error)).toMatch(/must be one of/)
  })
})

test.each([
  ['64,000,000 bytes', () => new Uint8Array(64_000_001)],
  ['50,000 characters', () => `1,${'9'.repeat(50_000)}`],
  ['1,048,576 lines', () => '\n'.repeat(1_048_577)],
  ['2,000 columns', () => '1,'.repeat(2001)],
])('more than %s are refused', async (limit, make) => {
  await expect(readTable(bytesOf(make()), 'a.csv', {})).rejects.toThrow(`at most ${limit}`)
})

test('damaged tables end in a series or a clear error', async () => {
  const seeds = [
    `time,value\n${lines(15, (i) => `${1990 + i}-03,${i}.5`)}`,
    `Titel\nDatum;Wert\n${lines(15, (i) => `${i + 1}.02.90 12:00;${i},5`)}`,
    `# year month day x\n${lines(15, (i) => `1990  ${1 + (i % 12)}  ${i + 1}  -99.99  ${i}`)}`,
    `1990 1993\n${lines(4, (i) => `${1990 + i}${'  1.5'.repeat(12)}`)}\n-99.9`,
    `"","age","site","x"\n${lines(9, (i) => `"${i + 1}",${i >> 1},"${'ab'[i % 2]}",${i}`)}`,
    `year,doy,x\n${lines(5, (i) => `1990,${i + 1},${i}`)}`,
    `date\tx\n${lines(6, (i) => `${1990 + i / 12}\t${i}`)}`,
    workbook({
      Data: [
        ['t', 'x'],
        [{ day: 100 }, 1],
        [{ day: 101 }, 2],
      ],
    }),
  ].map(bytesOf)
  const pieces = [
    ...'\n\t ,;"-.:/#09e(\0é',
    'Jan',
    '1e308',
    '99999999',
    'NA',
    '\n1990',
    'year',
  ].map(bytesOf)
  const settings = [
    { timeKind: 'date' },
    { timeKind: 'month' },
    { timeKind: 'age' },
    { timeColumn: '2,1' },
    { dateOrder: 'ymd' },
    { dataLines: '3-4' },
    { separator: 'blanks' },
  ]
  const outcomes = { series: 0, error: 0 }
  for (let run = 0; run < Number(process.env.FUZZ_RUNS ?? 1500); run++) {
    const random = seededRandom(4, run)
    const bytes = [...seeds[run % seeds.length]]
    for (let edits = 1 + random.below(3); edits > 0; edits--) {
      bytes.splice(
        random.below(bytes.length),
        random.below(random.below(9) ? 3 : 200),
        ...pieces[random.below(pieces.length)],
      )
    }
    const outcome = await readTable(
      Uint8Array.from(bytes),
      'f',
      settings[random.below(20)] ?? {},
    ).catch((error) => error)
    const failed = outcome instanceof Error
    outcomes[failed ? 'error' : 'series']++
    if (failed) {
      expect(`${outcome.name} ${outcome.message}`, `run ${run}`).toMatch(
        /^(Data|Usage)Error f(, line \d+)?: .*\.$/,
      )
      continue
    }
    const { times, values } = outcome.series
    expect(
      times.every((time, i) => Number.isFinite(time) && !(time < times[i - 1])),
      `run ${run}`,
    ).toBe(true)
    expect(countPresent(values)).toBeGreaterThan(0)
    expect(values.some((value) => Math.abs(value) === Infinity)).toBe(false)
  }
  expect(Math.min(outcomes.series, outcomes.error)).toBeGreaterThan(200)
}, 120_000)

describe.skipIf(lacksSharedData)('real files', () => {
  const open = (name, given) => read(readFileSync(sharedData(`series/${name}`)), given)

  test('the pasted READER workbook equals its tidy twin', async () => {
    expect((await open('AntarcticaTemps.xlsx')).series).toEqual(
      (await open('amundsen-scott-00z-500hpa.csv')).series,
    )
  })

  // Counts and means are from awk, over the column with its missing code left out.
  test.each([
    ['co2_mm_mlo-old-layout.txt', {}, 'month', 657, 349.22024353],
    ['co2_weekly_mlo.txt', {}, 'date', 2648, 372.52003399],
    ['edc3-composite-co2-2008-noaa.txt', {}, 'age', 1096, 230.83567518],
    ['reader-surface-complete.csv', { where: 'station=syowa' }, 'month', 498, -10.50843373],
  ])('%s', async (name, given, axis, count, average) => {
    const { series } = await open(name, given)
    expect([series.axis, countPresent(series.values)]).toEqual([axis, count])
    expect(mean(series.values)).toBeCloseTo(average, 7)
  })

  // Counts and sums are from awk; in qbo.dat, over the characters of each fixed column.
  test.each([
    ['oni.ascii.txt', 'ANOM', '1950-01=-1.53', '2025-07=-0.17', 907, 10.65],
    ['qbo.dat', '30hPaN', '1953-01=220', '2024-12=104', 864, -51343],
    ['qbo.dat', '10hPaN', '1953-01=NaN', '2024-12=-233', 828, -65330],
    ['EESC.txt', '3.0', '1950=490.084', '2100=738.733', 1501, 1723121.856],
  ])('%s, %s', async (name, valueColumn, first, last, count, sum) => {
    const file = readFileSync(sharedData(`indices/${name}`))
    const { rows, series } = await read(file, { valueColumn })
    expect([rows[0], rows.at(-1), countPresent(series.values)]).toEqual([first, last, count])
    expect(mean(series.values) * count).toBeCloseTo(sum, 6)
  })

  test('Uccle’s Julian days equal their tidy twin', async () => {
    const uccle = (name, given) => read(readFileSync(sharedData(`uccle/${name}`)), given)
    expect((await uccle('temp500.txt')).series).toEqual(
      (await uccle('uccle.csv', { where: 'pressure_hpa=500' })).series,
    )
  })
})
