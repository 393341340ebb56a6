// A seeded study of intervals after filling. FILL_RUNS=100 gives the figures of docs/validation.md.
import { expect, test } from 'vitest'
import { findMethod } from '@core/methods/table'
import { resolveOptions } from '@core/options'
import { seededRandom } from '@core/random'
import { monthlySeries } from '@core/series/series'
import { mean } from '@core/statistics'
import { trendOptions } from '@core/trends/estimate-trend'
import { estimatorsOf, trendRows } from '@shared/profile/trend-rows'
import { layerRecord, meanRecord } from '@shared/records/combine'
import { filledRecord } from '@shared/records/filled'
import { emptyRecord } from '@shared/records/record'

const RUNS = Number(process.env.FILL_RUNS ?? 2)
const [FIRST, MONTHS, SLOPE] = [12 * 1991, 300, 0.3]
const LEVELS = [100, 70, 50]
/** A station's own noise beside shared weather of size 1: from nearly perfect witnesses to useless. */
const NOISES = [0.05, 0.4, 0.8, 3]

const [annual, winter] = estimatorsOf(['all', 'JJA'], {
  methods: [{ method: findMethod('auto'), options: {} }],
  trend: resolveOptions(trendOptions, {}, 'a trend'),
  robust: false,
})

function persistent(random, memory) {
  let value = random.normal()
  const kick = Math.sqrt(1 - memory ** 2)
  return Array.from({ length: MONTHS }, () => (value = memory * value + kick * random.normal()))
}

/** Two blocks of up to three years, scattered months, and more of those in the polar winter. */
function lostMonths(random) {
  const lost = Array.from(
    { length: MONTHS },
    (_, row) => random.uniform() < (row % 12 >= 5 && row % 12 <= 7 ? 0.2 : 0.06),
  )
  for (const start of [0, 1].map(() => 6 + random.below(MONTHS - 48))) {
    lost.fill(true, start, start + 6 + random.below(31))
  }
  return lost
}

function network(noise, random) {
  const [quick, slow] = [persistent(random, 0.3), persistent(random, 0.9)]
  return ['A', 'B', 'C'].map((id) => {
    const [own, lost] = [persistent(random, 0.5), lostMonths(random)]
    const levels = LEVELS.map((level) => {
      const values = own.map((value, row) => {
        const signal = (SLOPE * row) / 120 + 5 * Math.cos((Math.PI * row) / 6)
        const weather = 0.9 * quick[row] + 0.4 * slow[row]
        return lost[row] ? NaN : signal + weather + noise * (value + 0.3 * random.normal())
      })
      const series = monthlySeries(FIRST, values)
      return { level, series, soundings: null, widening: 1, warnings: [] }
    })
    const named = { id, name: id, title: id }
    const archive = { name: 'simulated data', citations: [], credit: null }
    return emptyRecord({
      ...named,
      members: [
        {
          ...named,
          archive,
          position: null,
          simulated: true,
          argument: id,
          options: {},
          parameters: {},
        },
      ],
      ...{ dataset: 'study', variable: null, hours: [], axis: 'month', history: [], levels },
      quantity: { label: 'Temperature', unit: 'K', changeUnit: 'K' },
      period: { from: FIRST, to: FIRST + MONTHS - 1 },
    })
  })
}

const atOneLevel = (record) => ({ ...record, levels: record.levels.slice(0, 1) })

function rowsOf([first, ...others]) {
  return [
    ...trendRows(atOneLevel(first), [annual, winter]),
    ...trendRows(layerRecord(first, [{ bottom: 100, top: 50 }]), [annual]),
    ...trendRows(meanRecord([first, ...others].map(atOneLevel)), [annual]),
  ]
}

function trial(noise, run) {
  const stations = network(noise, seededRandom(run, 100 * noise))
  const filled = stations.map((station, i) => {
    const own = i === 0 ? station : atOneLevel(station)
    const witnesses = stations
      .filter((other) => other !== station)
      .map((record) => ({ kind: 'neighbour' as const, name: record.name, record }))
    return filledRecord(own, own, witnesses, { fillFrom: 'neighbours', dataset: 'study' })
  })
  const alone = rowsOf(stations)
  return rowsOf(filled).map((row, kind) => ({ noise, kind, row, alone: alone[kind] }))
}

const width = ({ ciLow, ciHigh }) => ciHigh - ciLow
const coverage = (rows) => mean(rows.map(({ ciLow, ciHigh }) => +(ciLow < SLOPE && SLOPE < ciHigh)))

test(
  'borrowed months move slopes, and neither count as observed nor narrow an interval',
  { timeout: 1e6 },
  () => {
    const trials = NOISES.flatMap((noise) =>
      Array.from({ length: RUNS }, (_, run) => trial(noise, run)).flat(),
    ).filter(({ alone }) => alone.slope !== null)
    for (const { noise, row, alone } of trials) {
      expect([row.monthsObserved, row.monthsMissing]).toEqual([
        alone.monthsObserved,
        alone.monthsMissing,
      ])
      expect(width(row)).toBeGreaterThan(width(alone) - 1e-12)
      expect(row.pValue < 0.05).toBe(row.ciLow > 0 || row.ciHigh < 0)
      if (noise < 0.5) expect(row.slope).not.toBe(alone.slope)
    }
    // Three standard errors, with the four rows of a network taken as one.
    const allowance = 3 * Math.sqrt((0.95 * 0.05) / (RUNS * NOISES.length))
    expect(coverage(trials.map(({ row }) => row))).toBeGreaterThan(0.95 - allowance)
    if (!process.env.FILL_RUNS) return
    console.table(
      NOISES.flatMap((noise) =>
        ['year', 'season', 'layer', 'mean'].map((name, kind) => {
          const own = trials.filter((one) => one.noise === noise && one.kind === kind)
          const [filled, alone] = ['row', 'alone'].map((key) =>
            coverage(own.map((one) => one[key])),
          )
          const widths = mean(own.map((one) => width(one.row) / width(one.alone)))
          return { noise, name, filled, alone, widths }
        }),
      ),
    )
  },
)
