import { geoDistance } from 'd3-geo'
import { describe, expect, test } from 'vitest'
import { simulateNetwork } from '@core/simulation/network'
import { solarHeating } from '@core/simulation/network/geography'
import { countPresent, mean, standardDeviation } from '@core/statistics'
import { expectClose } from '../../support/close'

const COMPLETE = { missingMonths: 0, closures: 0, winterLoss: 0 }
const CALM = { ...COMPLETE, weather: 0, samplingNoise: 0 }
const NO_TREND = { lowerTrend: 0, upperTrend: 0, trendSpread: 0 }

const seriesOf = (network, station, level = 0, hour = 0) =>
  network.stations[station].hours[hour].levels[level]
const less = (one, other) => one.map((value, row) => value - other[row])
const rms = (values) => Math.sqrt(mean(values.map((value) => value ** 2)))
const correlation = (one, other) =>
  mean(one.map((value, row) => value * other[row])) / (rms(one) * rms(other))
const angle = (one, other) =>
  geoDistance([one.longitude, one.latitude], [other.longitude, other.latitude])

function slopePerDecade(values) {
  const times = values.map((_, row) => (row - (values.length - 1) / 2) / 120)
  return mean(values.map((value, row) => value * times[row])) / rms(times) ** 2
}

test('a seed fixes a network, and other breaks leave its weather as it was', () => {
  const small = { stations: 3, years: 12, levels: [500] }
  const first = simulateNetwork(small, 1, 2)
  expect(simulateNetwork(small, 1, 2)).toEqual(first)
  expect(seriesOf(simulateNetwork(small, 1, 3).network, 0)).not.toEqual(seriesOf(first.network, 0))
  const unbroken = simulateNetwork({ ...small, breakYears: 0 }, 1, 2)
  expect(unbroken.breaks.flat()).toEqual([])
  expect(seriesOf(unbroken.network, 0)).toEqual(seriesOf(first.withoutBreaks, 0))
})

test('without weather, each series has the true trend, also with eruptions and a reversal', () => {
  const shared = { eruptions: true, reversal: true }
  const { withoutBreaks, trends } = simulateNetwork(
    { ...CALM, ...shared, stations: 3, levels: [850, 30] },
    1,
  )
  trends.forEach((own, station) => {
    const slopes = [0, 1].map((level) => slopePerDecade(seriesOf(withoutBreaks, station, level)))
    expectClose(slopes, own, 1e-9)
  })
  const turning = { ...CALM, ...NO_TREND, reversal: true, stations: 1, levels: [10] }
  const turned = seriesOf(simulateNetwork(turning, 1).withoutBreaks, 0)
  expectClose([turned.slice(0, 252), turned.slice(252)].map(slopePerDecade), [-0.5, 0.5], 1e-3)
})

test('a record differs from its weather by the listed steps, and not at its end', () => {
  const { network, withoutBreaks, breaks } = simulateNetwork(
    { ...COMPLETE, stations: 2, twoHours: 1, levels: [500, 50], breakYears: 4 },
    1,
  )
  const bias = less(seriesOf(network, 1, 1, 1), seriesOf(withoutBreaks, 1, 1, 1))
  const sun = solarHeating(network.stations[1].position, 12)
  expect(breaks[1].length).toBeGreaterThan(3)
  expect(bias.at(-1)).toBe(0)
  // A year apart, the sun is the same.
  for (let row = 12; row < bias.length; row++) {
    const month = network.span.from + row
    const steps = breaks[1]
      .filter((one) => one.month > month - 12 && one.month <= month)
      .reduce((sum, { anyHour, sunlit }) => sum + anyHour[1] + sunlit[1] * sun[row % 12], 0)
    expect(bias[row] - bias[row - 12]).toBeCloseTo(steps, 9)
  }
})

test('the sun heats at local noon and in the polar summer only', () => {
  expect(Math.min(...solarHeating({ latitude: 0, longitude: 90 }, 6))).toBeGreaterThan(0.95)
  expect(Math.max(...solarHeating({ latitude: 0, longitude: 90 }, 18))).toBe(0)
  const pole = solarHeating({ latitude: -90, longitude: 0 }, 0)
  expect(pole.map((heat) => heat > 0.5).slice(0, 2)).toEqual([true, true])
  expect(pole.slice(4, 8)).toEqual([0, 0, 0, 0])
})

describe('a large network has what was asked for', () => {
  const asked = { stations: 60, years: 70, spacing: 500, latitude: 70, levels: [850, 100, 30] }
  const { network, withoutBreaks, breaks } = simulateNetwork(
    { ...asked, ...NO_TREND, samplingNoise: 0.01, closures: 0, breakYears: 2, national: 0.25 },
    1,
  )
  const { stations } = network

  test('places and hours', () => {
    // A cap of 60 × 500² km² has a radius of 2,196 km.
    const reach = stations.map(({ position }) => angle(position, { latitude: 70, longitude: 0 }))
    expect(6371 * Math.max(...reach)).toBeLessThan(2197)
    expect(6371 * Math.max(...reach)).toBeGreaterThan(2000)
    expect(stations.filter(({ hours }) => hours.length === 2)).toHaveLength(30)
  })

  // 840 months give a correlation to about 0.04.
  test('weather that is shared further aloft, lasts, and is larger in winter', () => {
    const atScale = (level) =>
      stations.flatMap((one, i) =>
        stations.flatMap((other, j) =>
          j < i && Math.abs(6371 * angle(one.position, other.position) - 1300) < 50
            ? correlation(seriesOf(withoutBreaks, i, level), seriesOf(withoutBreaks, j, level))
            : [],
        ),
      )
    expect(Math.abs(mean(atScale(0)) - 0.5)).toBeLessThan(0.08)
    expect(mean(atScale(2))).toBeGreaterThan(0.7)
    const low = seriesOf(withoutBreaks, 0)
    expect(Math.abs(correlation(low.slice(1), low.slice(0, -1)) - 0.2)).toBeLessThan(0.1)
    const inMonth = (month, level) =>
      seriesOf(withoutBreaks, 0, level).filter((_, row) => row % 12 === month)
    expect(rms(inMonth(0, 1))).toBeGreaterThan(1.5 * rms(inMonth(6, 1)))
    expect(countPresent(inMonth(0, 2))).toBeLessThan(countPresent(inMonth(0, 0)))
    expect(countPresent(inMonth(6, 2))).toBe(countPresent(inMonth(6, 0)))
  })

  // Some 2,100 breaks, of which 1,700 are independent. Each tolerance is about three standard errors.
  test('breaks and history', () => {
    const all = breaks.flat()
    const shareWith = (key) => mean(all.map((one) => Number(one[key])))
    expect(Math.abs(all.length - 2100)).toBeLessThan(185)
    expect(Math.abs(shareWith('national') - 0.25)).toBeLessThan(0.055)
    expect(Math.abs(shareWith('documented') - 0.5)).toBeLessThan(0.035)
    const sizesAt = (level) => all.map(({ anyHour }) => anyHour[level])
    expect(Math.abs(mean(sizesAt(1)))).toBeLessThan(0.055)
    const spreads = [100, 30].map((level, at) => {
      return standardDeviation(sizesAt(at + 1)) / (0.6 * (100 / level) ** 0.35)
    })
    expectClose(spreads, [1, 1], 0.065)
    const events = stations.flatMap(({ history }) => history)
    const idle = events.length - all.filter(({ documented }) => documented).length
    expect(Math.abs(idle - 60 * 7 * 0.5)).toBeLessThan(45)
    expect(Math.abs(mean(events.map(({ from, to }) => Number(to > from))) - 0.15)).toBeLessThan(
      0.03,
    )
  })
})

test('a national break reaches a whole country within 18 months, with like sizes', () => {
  const { network, breaks } = simulateNetwork({ stations: 4, levels: [100], national: 1 }, 1)
  const { from, to } = network.span
  const inner = breaks[0].filter(({ month }) => month > from + 18 && month < to - 18)
  expect(inner.length).toBeGreaterThan(1)
  for (const { month, anyHour } of inner) {
    // Two stations' sizes differ by 0.6 × √0.1 K.
    const alike = (one) =>
      Math.abs(one.month - month) < 18 && Math.abs(one.anyHour[0] - anyHour[0]) < 0.57
    expect(breaks.every((own) => own.some(alike))).toBe(true)
  }
})

test('a reference steps at its own dates, alike at all stations', () => {
  const exact = { reference: true, referenceNoise: 0, referenceDrift: 0 }
  const { withoutBreaks, referenceBreaks } = simulateNetwork(
    { ...CALM, ...exact, stations: 2, levels: [100] },
    1,
  )
  const errors = withoutBreaks.stations.map(({ reference }, station) =>
    less(reference[0].levels[0], seriesOf(withoutBreaks, station)),
  )
  expectClose(errors[0], errors[1], 1e-12)
  const steps = [...errors[0]].flatMap((error, row) =>
    Math.abs(error - errors[0][row - 1]) > 1e-9 ? withoutBreaks.span.from + row : [],
  )
  expect(steps).toEqual(referenceBreaks)
  expect(steps).toHaveLength(2)
})
