import { expect, test } from 'vitest'
import { rejection } from '../../../support/messages'
import { read } from './support'

// What is expected is what was written.

const table = (cells, separator = '\t') =>
  ['time' + separator + 'value', ...cells.map((cell, i) => `${i + 1}${separator}${cell}`)].join(
    '\n',
  )
const valuesOf = async (...request) => [...(await read(...request)).series.values]

test.each([
  [
    ['+1.5', '.5', '-.25', '1.', '1.5D2', '−2e-1'],
    [1.5, 0.5, -0.25, 1, 150, -0.2],
  ],
  [
    ['1,234.5', '1,234'],
    [1234.5, 1234],
  ],
  [
    ['1.234,5', '1.234'],
    [1234.5, 1234],
  ],
  [
    ['1\u202f234,5', "1'234"],
    [1234.5, 1234],
  ],
  [
    ['0,125', '1,234'],
    [0.125, 1.234],
  ],
  [
    ['-36.1( 87)', '-36.6(100)'],
    [-36.1, -36.6],
  ],
])('%j', async (cells, expected) => {
  expect(await valuesOf(table(cells))).toEqual(expected)
})

test('1,234 is asked about where nothing tells', async () => {
  const text = table(['1,234', '987'])
  expect(await rejection(read(text))).toMatch('"1,234" may be 1234 or 1.234. Give --decimal-mark')
  expect(await valuesOf(text, { decimalMark: 'comma' })).toEqual([1.234, 987])
  expect(await rejection(read(table(['1.234', '987'], ';')))).toMatch('--decimal-mark')
})

test('a stray decimal comma is refused or reported', async () => {
  await expect(read(table(['1.5', '2,5', '3.5']))).rejects.toThrow(
    'line 3: "2,5" does not have a decimal point',
  )
  expect((await read(table(['0.125', '1,250']))).warned).toMatch('"1,250" was read as 1250')
})

test.each(['', 'NA', 'n/a', 'NaN', '-', '—', '***', '.', '#N/A', '#NV', 'null'])(
  '%j is missing',
  async (cell) => {
    expect(await read(table([1, cell, 3]))).toMatchObject({ text: '1=1 2=NaN 3=3', warnings: [] })
  },
)

test.each([
  '-99.99',
  '-999.9',
  '-99,90',
  '-999',
  '-9999.0',
  '-99',
  '999.9',
  '9999',
  '1e20',
  '9.96921e36',
])('%s far outside is missing, with a warning', async (code) => {
  const { text, warned } = await read(table([-40, code, -30]))
  expect(text).toBe('1=-40 2=NaN 3=-30')
  expect(warned).toMatch(/\(1 value\) was read as missing/)
})

test('nines among their like are measurements', async () => {
  expect(await read(table([998.2, 999.9, 1003]))).toMatchObject({
    text: '1=998.2 2=999.9 3=1003',
    warnings: [],
  })
  expect(await valuesOf(table([97.5, 99.9, 90]))).toEqual([97.5, 99.9, 90])
  expect((await read(table([-2000, -999, 50]))).warned).toMatch(/-999 .* read as a measurement/)
})

test('codes can be added, declared in the file, or turned off', async () => {
  expect(await valuesOf(table([5, -1, 'lost', -999, 6]), { missingCodes: '-1,lost' })).toEqual([
    5,
    NaN,
    NaN,
    NaN,
    6,
  ])
  expect(await valuesOf(`# missing_value = -77\n${table([5, -77])}`)).toEqual([5, NaN])
  expect(await valuesOf(table([5, -999]), { missingCodes: 'none' })).toEqual([5, -999])
  expect(await valuesOf(table([5, -999, -1]), { missingCodes: 'none,-1' })).toEqual([5, -999, NaN])
})

test('a point among whole hundreds may group thousands, so it is asked about', async () => {
  expect(await rejection(read(table(['1.010', '989', '1.037'])))).toMatch('--decimal-mark')
  expect(await valuesOf(table(['1.010', '989']), { decimalMark: 'comma' })).toEqual([1010, 989])
  expect(await valuesOf(table(['101.325', '100', '99.875']))).toEqual([101.325, 100, 99.875])
})

test('a value far outside the rest is a known code, or draws a warning', async () => {
  const usual = Array.from({ length: 60 }, (_, i) => (i % 29) / 2)
  expect((await valuesOf(table(['-888.8', ...usual])))[0]).toBeNaN()
  expect((await read(table([...usual, '-777']))).warned).toMatch(/-777 on line 62.*--missing-codes/)
  expect((await read(table([...usual, '40']))).warnings).toEqual([])
})
