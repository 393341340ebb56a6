import { expect, test } from 'vitest'
import { DataError } from '@core/errors'
import { isRatpac, previewRatpac, readRatpac } from '@core/published/ratpac'
import { anomalyAt, PRESSURES, ratpacRows, ratpacText, REGIONS } from '../../support/published-text'

const bytes = (text) => new TextEncoder().encode(text)
const read = (text) => readRatpac(bytes(text), 'levels.txt')
const whole = ratpacText()
const lines = whole.split('\n')
const withLine = (number, change) => lines.with(number - 1, change(lines[number - 1])).join('\n')

test('each region is a site, with its own anomaly at each level and year', () => {
  const reading = read(whole)
  expect(reading).toMatchObject({
    quantity: { variable: 'temperature', unit: 'K', anomalies: true },
    homogenised: true,
    warnings: [],
  })
  expect(reading.records[0].site.id).toBe('globe')
  Object.values(REGIONS).forEach((id, region) => {
    const { axis, times, levels } = reading.records.find(({ site }) => site.id === id)
    expect([axis, times[0], times.length]).toEqual(['year', 1990, 20])
    expect(levels.map(({ level }) => level)).toEqual(['surface', ...PRESSURES])
    expect(levels.map(({ values }) => [...values])).toEqual(
      levels.map((_, i) => [...times].map((year) => anomalyAt(region, i, year))),
    )
  })
})

test('999 is missing', () => {
  const { records } = read(withLine(3, (line) => `${line.slice(0, -7)} 999.00`))
  const { levels } = records.find(({ site }) => site.id === 'nh')
  expect([levels[11].values[0], levels[12].values[0]]).toEqual([anomalyAt(0, 11, 1990), NaN])
})

test.each([
  ['line ends and a byte-order mark', `\ufeff${whole.replaceAll('\n', '\r\n')}`],
  ['tabs and capitals', whole.replace(/ +/g, '\t').toUpperCase()],
  ['a title, rules and a footer', `RATPAC-A\n${whole.replaceAll('   SH', '\n----\nSH')}\nEnd\n`],
  ['units in the header', whole.replace(/^year.*/gm, `year sfc ${PRESSURES.join(' mb ')} mb`)],
  ['no last line end', whole.trimEnd()],
])('%s change nothing', (_, text) => {
  expect(isRatpac(bytes(text), 'levels.txt')).toBe(true)
  expect(read(text)).toEqual(read(whole))
})

test.each([
  [withLine(4, (line) => line.slice(0, -7)), /line 4: The row has 12 values/],
  [withLine(4, (line) => `${line.slice(0, -7)} ******`), /line 4: "\*+" is neither/],
  [withLine(4, (line) => `${line.slice(0, -7)} -99.90`), /line 4: "-99.90" is neither/],
  [withLine(4, (line) => line.replace('1991', '1990')), /line 4: The year 1990 follows 1990/],
  [withLine(23, () => 'ARCTIC'), /line 23: "ARCTIC" is neither/],
  [withLine(1, () => 'ARCTIC'), /line 2: This header follows none/],
  [withLine(23, () => 'NH'), /line 23: The region "NH" comes a second time/],
  [withLine(24, (line) => line.replace('850', '925')), /line 24: The header should name/],
  [lines.slice(0, 150).join('\n'), /line 150: The last region ends in 2005/],
  [lines.slice(0, 134).join('\n'), /line 133: This region has no years/],
  [whole.slice(0, -2), /line 154: The last number.* is cut short/],
])('a doubtful file is refused with its line and cause: %#', (text, cause) => {
  expect(() => read(text)).toThrow(DataError)
  expect(() => read(text)).toThrow(cause)
  expect(previewRatpac(bytes(text), 'levels.txt').error).toBeDefined()
})

test('one region is RATPAC only by the file’s name, and then the others are missed', () => {
  const one = lines.slice(44, 66).join('\n')
  expect(isRatpac(bytes(one), 'mine.txt')).toBe(false)
  expect(isRatpac(bytes(one), 'RATPAC-A-annual-levels.txt')).toBe(true)
  expect(read(one).warnings).toMatchObject([{ code: 'regions-lacking' }])
})

test('a year that has not ended is warned of', () => {
  const year = new Date().getUTCFullYear()
  const text = ratpacText((region) => [...ratpacRows(region), [year, ...Array(13).fill(0.5)]])
  expect(read(text).warnings).toMatchObject([{ code: 'unfinished-year' }])
})

test('a file that is spoilt anywhere gives a record or a clear error', () => {
  const outcomes = new Set()
  for (let at = 0; at < whole.length; at += 97) {
    for (const text of [
      whole.slice(0, at),
      whole.slice(0, at) + whole.slice(at + 1 + (at % 200)),
    ]) {
      if (!isRatpac(bytes(text), 'ratpac.txt')) continue
      const { outline, error } = previewRatpac(bytes(text), 'ratpac.txt')
      outcomes.add(outline ? 'record' : error && 'error')
    }
  }
  expect([...outcomes].sort()).toEqual(['error', 'record'])
})
