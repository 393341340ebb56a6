import { expect, test } from 'vitest'
import { DataError, UsageError } from '@core/errors'
import { seededRandom } from '@core/random'
import { fromGroundUp } from '@core/series/selection'
import { long, month, preview, tryDataset } from './support'

const value = (i) => (10 * Math.sin(i) - 20).toFixed(1)
const twelve = (i) => Array.from({ length: 12 }, (_, m) => value(i + m)).join()
const TABLES = [
  long(
    'time,pressure,temperature',
    8,
    ['surface', 850, 500],
    (i, p) => `${month(i)},${p},${value(i)}`,
  ),
  long(
    'station,lat,lon,year,month,hour,p (Pa),T (K),n',
    6,
    ['A,50,4', 'B,-70,8'],
    (i, site) => `${site},1990,${i + 1},12,50000,25${i},30`,
  ),
  long(
    'date;hour;level;height;temp',
    7,
    [1003, 850, 500],
    (i, p) => `1${i}.01.1990;00;${p % 50 ? p + i : p};1500;${value(i).replace('.', ',')}`,
  ),
  long(
    'Winds (m/s)\nyear,surf,U850,U500,n850,n500',
    8,
    [0],
    (i) => `${1990 + i},1,${value(i)},3,12,12`,
  ),
  long('Date,T,,U,\n,850,500,850,500', 8, [0], (i) => `${month(i)},${value(i)},1,2,3`),
  long('jd 06447 10410', 8, [0], (i) => `${2447907 + Math.round(30.4 * i)} ${value(i)} 1.5`),
  long(
    'level,year,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec',
    3,
    [850, 500],
    (i, p) => `${p},${1990 + i},${twelve(i)}`,
  ),
  long('', 8, [850, 500], (i, p) => `10410 1990 ${i + 1} ${p} ${value(i)}`),
]
// prettier-ignore
const CELLS = ['', 'NA', '0', '-999', '9999', '1e308', '-1e308', '850', '85000', 'surface', '500 hPa', '1990-01', '1990-02-30', '24', '99', 'station', 'level', 'hour', 'unit', 'variable', 'lat', 'T850', '__proto__', 'constructor', '"', '1,5', '0001-01', '9999-12-31', '12Z', '#', 'é']
const OPTIONS = {
  levelColumn: ['1', '2', '3', 'none', 'x'],
  stationColumn: ['1', '2', '4', 'none'],
  valueColumn: ['1', '2', '3', '2,3', 'U'],
  timeColumn: ['1', '2', '1,2', '2,3'],
  columnsAre: ['levels', 'stations', 'quantities'],
  timeKind: ['month', 'date', 'year', 'number', 'julian', 'age'],
  repeatedTimes: ['mean', 'last', 'keep'],
  pressureUnit: ['Pa', 'kPa'],
  valueUnit: ['K', 'knots', 'toString'],
  quantity: ['height', 'other'],
  where: ['2=850', '1=A'],
  dataLines: ['3-', '2-4'],
}

function spoil(text, { below }) {
  const pick = (items) => items[below(items.length)]
  const separator = [';', ',', ' '].find((mark) => text.includes(mark))
  let rows = text.split('\n').map((line) => line.split(separator))
  for (let changes = below(4); changes > 0; changes--) {
    const [row, cell] = [below(3) ? pick(rows) : rows[0], pick(CELLS)]
    const at = below(Math.max(1, row.length))
    pick([
      () => (row[at] = cell),
      () => row.splice(at, 1),
      () => row.splice(at, 0, cell),
      () => rows.splice(below(rows.length), 0, [...row]),
      () => rows.slice(1).forEach((each) => (each[at] = cell)),
      () => rows.forEach((each) => each.splice(at, 1)),
      () => (rows = rows.slice(0, 1 + below(rows.length))),
      () => rows.reverse(),
    ])()
  }
  const given = Array.from({ length: below(3) }, () => pick(Object.entries(OPTIONS)))
  return {
    text: rows.map((row) => row.join(separator)).join('\n'),
    given: Object.fromEntries(given.map(([key, values]) => [key, pick(values)])),
  }
}

/** What `SiteValues` promises, and is not so. */
function flawsOf({ records }) {
  const keys = records.map(({ site, hour }) => `${site.id.toLowerCase()} ${hour}`)
  const sound = records.map(({ axis, times, levels, hour }) => {
    const order = levels.map(({ level }) => level)
    return {
      axis: axis === records[0].axis,
      hour: hour === null || (Number.isInteger(hour) && hour >= 0 && hour < 24),
      times: times.every((time, i) => Number.isFinite(time) && !(time <= times[i - 1])),
      order: order.length > 0 && order.join() === fromGroundUp(order).join(),
      levels: order.every((level) => typeof level === 'string' || (level > 0 && level <= 1100)),
      values: levels.every(
        ({ values }) =>
          values.length === times.length &&
          values.some(Number.isFinite) &&
          !values.some((x) => Math.abs(x) === Infinity),
      ),
    }
  })
  return [{ records: records.length > 0 && new Set(keys).size === keys.length }, ...sound].flatMap(
    (checks) => Object.entries(checks).flatMap(([name, holds]) => (holds ? [] : name)),
  )
}

const RUNS = Number(process.env.FUZZ_RUNS ?? 500)

test(
  'spoilt tables end in sound records, as one series, or in a clear error',
  { timeout: 60_000 + 20 * RUNS },
  async () => {
    const ends = { read: 0, series: 0, refused: 0 }
    for (let seed = 0; seed < RUNS; seed++) {
      const { text, given } = spoil(TABLES[seed % TABLES.length], seededRandom(seed))
      const what = `Seed ${seed}, ${JSON.stringify(given)}:\n${text}\n`
      const result = await tryDataset(text, given).catch((error) => error)
      if (result instanceof Error) {
        ends.refused++
        expect(
          result instanceof DataError || result instanceof UsageError,
          what + result.stack,
        ).toBe(true)
        expect(result.message, what).toMatch(/^table\.csv.*\.$/s)
        expect(result.message, what).not.toMatch(/undefined|NaN|Infinity|\[object/)
      } else if (result) {
        ends.read++
        expect(flawsOf(result), what).toEqual([])
        expect(
          (await tryDataset(text, result.parameters).catch((error) => error))?.records,
          what,
        ).toEqual(result.records)
        expect((await preview(text, given))?.outline, what).toBeDefined()
      } else ends.series++
    }
    expect(Math.min(...Object.values(ends))).toBeGreaterThan(RUNS / 10)
  },
)
