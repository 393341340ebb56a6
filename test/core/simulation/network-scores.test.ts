import { describe, expect, test } from 'vitest'
import { ERROR_DRAWS } from '@core/homogenise/adjustment'
import { resolveOptions } from '@core/options'
import { simulateNetwork } from '@core/simulation/network'
import { countMatches, scoreBreaks, scoreLevel, sumScores } from '@core/simulation/network/scores'
import { skillOver } from '@core/simulation/network/skill'
import { runPiece, summarisePieces } from '@core/simulation/outcomes'
import { homogenisationStudy } from '@core/simulation/studies/homogenisation'
import { homogenisationPresentation } from '@shared/reports/studies/homogenisation'
import { refusal } from '../../support/messages'

describe('adjustments made by hand', () => {
  const simulated = simulateNetwork(
    {
      ...{ stations: 3, years: 20, levels: [100], twoHours: 1, breakYears: 4, sunlitSize: 0 },
      ...{ missingMonths: 0, closures: 0, winterLoss: 0 },
    },
    1,
  )
  const { span, stations } = simulated.network
  /** A share of each true step. */
  const removing = (share, errors = []) =>
    stations.map(({ id }, station) => ({
      ...{ station: id, levels: [100], sunlight: null, errors },
      breaks: simulated.breaks[station].map(({ month, anyHour }) => ({
        ...{ month, status: 'found', sunlit: null },
        anyHour: { sizes: [share * anyHour[0]] },
      })),
    }))
  const skillOf = (adjustments, of) => skillOver([scoreLevel(simulated, adjustments, 0)[of]])

  // With no gaps, a slope is linear in the values.
  test.each(['stations', 'mean'])('leave the share of the error that they omit: %s', (of) => {
    const part = skillOf(removing(0.75), of)
    expect(part.series).toBe(of === 'mean' ? 1 : 6)
    expect(part.errorLeft).toBeCloseTo(0.25, 9)
    expect(part.moved).toBeCloseTo(0.75 * part.rawError, 9)
    const whole = skillOf(removing(1), of)
    expect(whole.adjustedWidth).toBeCloseTo(1, 5)
    expect(whole.adjustedCoverage).toBe(whole.cleanCoverage)
    expect(skillOf([], of)).toMatchObject({ errorLeft: 1, largestMove: 0 })
  })

  // A step of 100 K in the middle of 20 years moves a slope by 1.5 × 100 K / 2 decades.
  test.each(['stations', 'mean'])('bring their error into the intervals: %s', (of) => {
    const steps = new Float32Array(ERROR_DRAWS).map((_, draw) => (draw % 2 ? 100 : -100))
    const doubt = [{ sunlit: false, shape: [1], months: [span.from + 120], steps }]
    const skill = skillOf(removing(0, doubt), of)
    expect(skill.adjustedCoverage).toBe(1)
    expect((skill.adjustedWidth * skill.cleanHalfWidth) / (1.96 * 75)).toBeCloseTo(1, 1)
  })

  test('count as found, except at a station that was left out', () => {
    const [first, ...others] = simulated.breaks.map(({ length }) => length)
    const rest = others[0] + others[1]
    expect(scoreBreaks(simulated, removing(1).slice(1))).toEqual({
      breaks: first + rest,
      finds: rest,
      matches: rest,
    })
  })
})

test.each([
  [[100], [112], 1],
  [[100], [87, 113], 0],
  [[100, 101], [100], 1],
  [[100], [99, 101], 1],
  [[100, 112], [90, 101], 2],
  [[100], [], 0],
])('breaks at %j and finds at %j make %i pairs', (truth, finds, pairs) => {
  expect(countMatches(truth, finds)).toBe(pairs)
})

test('coverage has the standard error of a mean over networks, not over series', () => {
  const networks = [100, 100, 100, 60].map((adjustedHeld, i) => ({
    ...sumScores([]),
    ...{ series: 100, adjustedHeld, largestMove: [1, 3, 2, 0][i] },
  }))
  // Shares of 1, 1, 1 and 0.6 have a standard deviation of 0.2.
  const skill = skillOver(networks)
  expect(skill.coverageSe).toBeCloseTo(0.2 / 2, 12)
  expect(skill).toMatchObject({ adjustedCoverage: 0.9, largestMove: 3, errorLeft: null })
})

describe('the study', () => {
  const study = homogenisationStudy
  const SMALL = { stations: 3, years: 12, levels: '50,500', runs: 1 }
  const settingOf = (given) =>
    study.settings(resolveOptions(study.options, { ...SMALL, ...given }, study.name), {})[0]
  const pieceOf = (given) => runPiece(study, settingOf(given), { from: 0, to: 1 })

  test('sums the levels into bands, and says what it found once it has enough networks', () => {
    const piece = pieceOf({ breakYears: 3, breakSize: 2, withReference: true })
    const row = summarisePieces(study, [piece])
    expect(row.stations.map(({ levels, series }) => [levels, series])).toEqual([
      ['all', 10],
      ['below', 5],
      ['aloft', 5],
      [500, 5],
      [50, 5],
    ])
    expect(row.stations[2].rawError).toBe(row.stations[4].rawError)
    expect(row.stations[0].errorLeft).toBeLessThan(0.5)
    const finding = (count, one = piece) =>
      homogenisationPresentation.finding({ rows: [summarisePieces(study, Array(count).fill(one))] })
    expect(finding(29)).toMatch(/^Too few runs/)
    expect(finding(30)).toMatch(/^Homogenising leaves 0\.\d\d of .* network’s mean/)
    expect(finding(30, pieceOf({ breakYears: 0 }))).toMatch(/^With no breaks.* at most by 0\./)
  })

  test.each(['min', 'max'])('gives finite numbers with every assumption at its %s', (end) => {
    const limits = Object.entries(study.options)
      .filter(([key, { kind }]) => kind === 'number' && !(key in SMALL) && key !== 'missingMonths')
      .map(([key, option]) => [key, option[end]])
    const given = { ...Object.fromEntries(limits), years: 20, withReference: true }
    const row = summarisePieces(study, [pieceOf(given)])
    expect(row.failed).toBe(0)
    const numbers = [...row.stations, ...row.mean].flatMap(Object.values)
    expect(numbers.filter((one) => typeof one === 'number' && !Number.isFinite(one))).toEqual([])
  })

  test.each([
    [{ levels: '500,600' }, /--levels has 600 hPa.*Choose from 1000, 925/],
    [{ levels: 'none' }, /--levels is empty/],
    [{ referenceNoise: 1 }, /--reference-noise describes a reference.*Add --with-reference/],
  ])('refuses %j', (given, words) => {
    expect(refusal(() => settingOf(given))).toMatch(words)
  })
})
