// Adjustments made by hand, whose effects follow by algebra.
import { describe, expect, test } from 'vitest'
import { ERROR_DRAWS } from '@core/homogenise/adjustment'
import { adjustmentErrorOf } from '@core/homogenise/errors'
import { plainText } from '@core/message'
import { findMethod } from '@core/methods/table'
import { resolveOptions } from '@core/options'
import { seededRandom } from '@core/random'
import { toMonth } from '@core/series/month'
import { monthlySeries } from '@core/series/series'
import { trendOptions } from '@core/trends/estimate-trend'
import { chanceOfError, halfWidth } from '@core/trends/slope-error'
import { estimateTrendWithSteps } from '@core/trends/stepped-trend'
import { estimatorsOf, trendRows } from '@shared/profile/trend-rows'
import { adjustedRecord, warnOfBand } from '@shared/records/adjusted'
import { differenceRecord, layerRecord, meanRecord } from '@shared/records/combine'
import { AS_GIVEN, figureNotes, intervalLimits, UNADJUSTED } from '@shared/records/history'
import { RAW } from '@shared/records/igra'
import { asOneOfSeveral, inMonthsOf, minusRecord } from '@shared/records/other-datasets'
import { emptyRecord } from '@shared/records/record'
import { withSteps } from '@shared/records/steps'

const YEARS = 20
const FROM = toMonth(1991, 1)
const PERIOD = { from: FROM, to: FROM + 12 * YEARS - 1 }
const MIDDLE = FROM + 6 * YEARS
const LEVELS = [100, 70, 50]
/** Per decade: the least-squares slope of a unit step after half of the years. */
const TILT = (10 * 1.5 * YEARS) / (YEARS ** 2 - 1)
/** A pole: the sun is up from April to September, at 12 UTC only so that hours differ. */
const SUNLIGHT = Float32Array.from({ length: 24 * 12 }, (_, i) => Number(i >= 147 && i < 153))

function raw(id = 'A', { hour = 12, has = () => true, value = undefined } = {}) {
  const random = seededRandom(id.charCodeAt(0), hour)
  const member = {
    id,
    name: id,
    title: id,
    argument: id,
    position: {},
    archive: { name: 'x' },
    parameters: {},
  }
  const valueAt = value ?? (() => 200 + 0.3 * random.normal())
  return emptyRecord({
    ...{ id, name: id, title: id, members: [member], dataset: 'igra', variable: 'temperature' },
    quantity: { label: 'Temperature', unit: 'K', changeUnit: 'K' },
    ...{ hours: [hour], axis: 'month', history: [RAW], period: PERIOD },
    levels: LEVELS.map((level) => {
      const values = Array.from({ length: 12 * YEARS }, (_, row) =>
        has(FROM + row, level) ? valueAt(FROM + row, level) : NaN,
      )
      return {
        level,
        series: monthlySeries(FROM, values),
        soundings: null,
        widening: 1,
        warnings: [],
      }
    }),
  })
}

/** Of size 1 in every draw. Those of different `pattern` are uncorrelated. */
function error({ month = MIDDLE, pattern = 0, sunlit = false, shape = [1, 1, 1] } = {}) {
  const steps = Float32Array.from({ length: ERROR_DRAWS }, (_, i) => ((i >> pattern) & 1 ? 1 : -1))
  return { sunlit, shape, months: [month], steps }
}

function breakAt(month, more = {}) {
  const anyHour = { sizes: [1, 2, 3] }
  return { month, status: 'found', probability: 0.99, anyHour, sunlit: null, ...more }
}

function adjusted(record, own = {}, request = {}, referenceBreaks = []) {
  const adjustment = {
    ...{ station: record.id, levels: LEVELS, hours: [0, 12], span: PERIOD, sunlight: SUNLIGHT },
    ...{ breaks: [], errors: [error()], witnesses: ['neighbours'], unwitnessed: [] },
    neighbours: [{ station: 'N', share: 1 }],
    ...own,
  }
  const about = { name: 'adjusted', request: { edits: [], ...request }, names: { N: 'North' } }
  return adjustedRecord(record, adjustment, { ...about, referenceBreaks })
}

const optionsOf = (given = {}) => resolveOptions(trendOptions, given, 'a trend')

function rowOf(record, { season = 'all', method = 'stl', options = {}, trend = {} } = {}) {
  const methods = [{ method: findMethod(method), options }]
  const estimators = estimatorsOf([season], { methods, trend: optionsOf(trend), robust: false })
  return trendRows({ ...record, levels: record.levels.slice(0, 1) }, estimators)[0]
}

const widthOf = ({ ciLow, ciHigh }) => ciHigh - ciLow
const codesOf = ({ warnings }) => warnings.map(({ code }) => code)

describe('the values', () => {
  test('earlier months are brought to the newest instrument, and the raw record is left alone', () => {
    const record = raw('A', { value: () => 200 })
    const breaks = [
      breakAt(MIDDLE, { sunlit: { sizes: [10, 10, 10] } }),
      breakAt(MIDDLE + 24, { status: 'rejected' }),
    ]
    const { levels, dataset } = adjusted(record, { breaks })
    const rows = [0, 6, 6 * YEARS - 1, 6 * YEARS]
    expect(rows.map((row) => levels[1].series.values[row])).toEqual([202, 212, 202, 200])
    expect(rows.map((row) => levels[1].adjustments.values[row])).toEqual([2, 12, 2, 0])
    expect(dataset).toBe('adjusted')
    expect(record).toEqual(raw('A', { value: () => 200 }))
  })

  test('a level that was not adjusted does not pass as adjusted', () => {
    const record = adjusted(raw(), { levels: [70, 50], breaks: [breakAt(MIDDLE)] })
    expect(record.levels[0].series).toEqual(raw().levels[0].series)
    expect(codesOf(rowOf(record))).toContain('level-not-adjusted')
    expect(rowOf(record).adjustmentSe).toBeUndefined()
    const none = adjusted(raw(), { levels: [850], breaks: [breakAt(MIDDLE)] })
    expect(figureNotes([none])).toEqual(['Not homogenised at the levels shown.'])
  })
})

describe('the interval', () => {
  test('combines the errors by Welch and Satterthwaite’s rule', () => {
    // Equal variances make 4 × 5 degrees of freedom, and t(20) is 2.085963 at 97.5%.
    const both = { scale: 1, degreesOfFreedom: 5, bias: 0, known: 1 }
    expect(halfWidth(both, 0.95)).toBeCloseTo(2.085963 * Math.SQRT2, 5)
    expect(chanceOfError(both, 2.085963 * Math.SQRT2)).toBeCloseTo(0.05, 6)
    expect(halfWidth({ ...both, scale: 0 }, 0.95)).toBeCloseTo(1.95996, 4)
  })

  test('never narrows for a further error', () => {
    // t(2) is 4.302653. The rule alone would give 3.6.
    const few = { scale: 1, degreesOfFreedom: 2, bias: 0, known: 0.5 }
    expect(halfWidth(few, 0.95)).toBeCloseTo(4.302653, 5)
  })

  test.each([
    {},
    { method: 'eckner' },
    { trend: { interval: 'santer' } },
    { options: { log: true } },
    { season: 'JJA' },
    { season: 'Jan' },
  ])('includes the error with %j', (how) => {
    const [before, after] = [raw(), adjusted(raw())].map((record) => rowOf(record, how))
    expect(before.adjustmentSe).toBeUndefined()
    expect(after.adjustmentSe).toBeCloseTo(TILT, 9)
    expect(after.slope).toBe(before.slope)
    // The noise is small beside it.
    expect(widthOf(after) / (2 * 1.96 * TILT)).toBeGreaterThan(1)
    expect(widthOf(after) / (2 * 1.96 * TILT)).toBeLessThan(1.03)
    expect(after.santerHalfWidth).toBeGreaterThan(1.96 * TILT)
    expect(after.pValue).toBeGreaterThan(before.pValue)
  })

  test('has nothing from a break outside the months that are used', () => {
    const late = raw('A', { has: (month) => month >= MIDDLE })
    const sampled = inMonthsOf(adjusted(raw()), late)
    expect(rowOf(sampled, { trend: { allowSparse: true } }).adjustmentSe).toBeCloseTo(0, 9)
  })

  test('has nothing from a break that is fitted as a step', () => {
    const [{ series, errors }] = adjusted(raw()).levels
    const options = { ...optionsOf(), adjustmentError: adjustmentErrorOf(errors) }
    expect(estimateTrendWithSteps(series, [], options).adjustmentSe).toBeCloseTo(TILT, 9)
    expect(estimateTrendWithSteps(series, [MIDDLE], options).adjustmentSe).toBeCloseTo(0, 9)
  })

  test('has the sunlit error in summer, and not in the polar night', () => {
    const record = adjusted(raw(), { errors: [error({ sunlit: true })] })
    const errorIn = (season) => rowOf(record, { season }).adjustmentSe
    expect(errorIn('JJA')).toBeCloseTo(TILT, 9)
    expect(errorIn('DJF')).toBe(0)
    expect(errorIn('MAM')).toBeCloseTo((2 / 3) * TILT, 9)
    expect(errorIn('all')).toBeCloseTo(TILT / 2, 9)
  })

  test('of day less night has only the sunlit error', () => {
    const errors = [error(), error({ sunlit: true, pattern: 1 })]
    const [day, night] = [12, 0].map((hour) => adjusted(raw('A', { hour }), { errors }))
    expect(rowOf(differenceRecord(day, night)).adjustmentSe).toBeCloseTo(TILT / 2, 9)
  })

  test('of a difference of datasets has the error of either', () => {
    const other = { ...raw('B'), dataset: 'era5' }
    const record = adjusted(raw(), { breaks: [breakAt(MIDDLE)] })
    expect(rowOf(minusRecord(record, other)).adjustmentSe).toBeCloseTo(TILT, 9)
    const reversed = minusRecord(other, record)
    expect(rowOf(reversed).adjustmentSe).toBeCloseTo(TILT, 9)
    expect(reversed.levels[0].adjustments.values[0]).toBe(-1)
  })

  test('of a layer weights its levels’ errors by thickness', () => {
    const record = adjusted(raw(), { errors: [error({ shape: [1, 0, -1] })] })
    const layer = layerRecord(record, [{ bottom: 100, top: 50 }])
    const share = (Math.log(100 / 70) - Math.log(70 / 50)) / (2 * Math.log(2))
    expect(rowOf(layer).adjustmentSe).toBeCloseTo(share * TILT, 9)
  })

  test('of a mean keeps a shared error, and shrinks independent ones', () => {
    const errorOfMean = (patternOf) => {
      const members = [...'ABCD'].map((id, i) =>
        adjusted(raw(id), { errors: [error({ pattern: patternOf(i) })] }),
      )
      return rowOf(meanRecord(members)).adjustmentSe
    }
    expect(errorOfMean(() => 0)).toBeCloseTo(TILT, 9)
    expect(errorOfMean((i) => i)).toBeCloseTo(TILT / 2, 9)
    expect(rowOf(meanRecord([adjusted(raw()), raw('B')])).adjustmentSe).toBeCloseTo(TILT / 2, 9)
  })

  // With one error of size 1, the standard error is the slope that a real step of 1 gives.
  test.each(['all', 'JJA', 'layer'])(
    'of members that come and go follows their shifts: %s',
    (of) => {
      const members = [
        { id: 'A', step: FROM + 100, has: (month) => month < FROM + 140 },
        { id: 'B', step: FROM + 130, has: (month) => month >= FROM + 90 },
        {
          id: 'C',
          step: FROM + 60,
          has: (month, level) => (month + level) % 7 > 1 && month < FROM + 200,
        },
      ]
      const estimate = (records) => {
        const mean = meanRecord(records)
        if (of === 'JJA') return rowOf(mean, { season: of })
        const shown = of === 'layer' ? layerRecord(mean, [{ bottom: 100, top: 50 }]) : mean
        const [{ series, errors }] = shown.levels
        const options = { ...optionsOf(), adjustmentError: adjustmentErrorOf(errors) }
        return estimateTrendWithSteps(series, [], options)
      }
      const stepped = members.map(({ id, step, has }) =>
        raw(id, { has, value: (month) => Number(month >= step) }),
      )
      const doubted = members.map(({ id, step, has }) =>
        adjusted(raw(id, { has }), { errors: [error({ month: step })] }),
      )
      expect(estimate(doubted).adjustmentSe).toBeCloseTo(estimate(stepped).slope, 7)
    },
  )

  test('of members that never overlap has only the error within each', () => {
    const early = adjusted(raw('A', { has: (month) => month < MIDDLE }), {
      errors: [error({ month: FROM + 60 })],
    })
    const late = adjusted(raw('B', { has: (month) => month >= MIDDLE }))
    // Five years at −1/2 and five at 1/2 make 12.5, over the 665 of twenty years' squares.
    expect(rowOf(meanRecord([early, late])).adjustmentSe).toBeCloseTo((10 * 12.5) / 665, 9)
  })

  test('of a method’s curve is said to leave the error out', () => {
    const fitted = { trendSe: Float64Array.of(1) }
    expect(warnOfBand(adjusted(raw()).levels[0], fitted)).toHaveLength(1)
    expect(warnOfBand(raw().levels[0], fitted)).toEqual([])
  })
})

describe('the words', () => {
  const breaks = [
    breakAt(MIDDLE),
    breakAt(toMonth(2004, 3), { status: 'moved', movedFrom: toMonth(2004, 1) }),
    breakAt(toMonth(2006, 1), { status: 'rejected' }),
    breakAt(toMonth(2008, 1), { status: 'added' }),
  ]

  test.each([RAW, UNADJUSTED, AS_GIVEN])('say what was done in place of: $sentence', (before) => {
    const witnesses = ['neighbours', 'reference', 'hours', 'history']
    const record = adjusted(
      { ...raw(), history: [before] },
      { breaks, witnesses },
      { reference: 'era5' },
    )
    expect(record.history).toHaveLength(1)
    const [{ sentence, note }] = record.history
    for (const text of [sentence, note]) {
      expect(text).toMatch(/3 breaks.*2001-01, 2004-03 and 2008-01/)
      expect(text).toMatch(/1 neighbour.*era5.*other launch hour.*history/)
      expect(text).toMatch(/moved.*2004-01 to 2004-03.*rejected.*2006-01.*added.*2008-01/)
      expect(text).toContain('simulated networks')
    }
    expect(sentence).toContain('North')
    expect(intervalLimits([record])).toEqual([expect.stringContaining('include')])
  })

  test('sum up forty stations, each counted once', () => {
    const records = Array.from({ length: 40 }, (_, i) =>
      adjusted(raw(`S${i}`), { breaks: i < 30 ? breaks : [] }),
    )
    const notes = figureNotes([...records, ...records])
    expect(notes).toEqual([expect.stringMatching(/90 breaks.*30 of 40 stations.*rejected 30/)])
    expect(notes[0].length).toBeLessThan(250)
    expect(figureNotes([meanRecord(records)])).toEqual(notes)
  })

  test('tell raw from adjusted, wherever they stand together', () => {
    const pair = [raw(), adjusted(raw(), { breaks })]
    const together = [pair, pair.map(asOneOfSeveral), [minusRecord(pair[1], pair[0])]]
    for (const records of together) {
      expect(figureNotes(records).sort()).toEqual([
        'IGRA: not homogenised.',
        expect.stringMatching(/^adjusted: homogenised/),
      ])
      expect(intervalLimits(records).sort()).toEqual([
        expect.stringMatching(/^For IGRA, .*not for changes/),
        expect.stringMatching(/^For adjusted, intervals include/),
      ])
    }
  })

  test.each([
    [{}, []],
    [{ witnesses: ['history'] }, ['no-witness']],
    [{ witnesses: ['hours'], unwitnessed: [PERIOD] }, ['only-hours-witness']],
    [{ unwitnessed: [{ from: FROM - 50, to: FROM + 30 }] }, ['unwitnessed-period']],
    [{ unwitnessed: [{ from: FROM - 50, to: FROM - 1 }] }, []],
    [{ breaks }, ['likely-break-rejected']],
    [{ breaks: [breakAt(MIDDLE, { status: 'rejected', probability: 0.55 })] }, []],
    [{ breaks: [breakAt(FROM, { status: 'rejected' })] }, []],
    [{ witnesses: ['reference'] }, ['reference-alone']],
    [{ hours: [0] }, ['hour-not-searched']],
  ])('warn of what is known against the period shown (%#)', (own, codes) => {
    expect(codesOf(adjusted(raw(), own))).toEqual(codes)
  })

  test('warn of a step that was put down to the reference, within the period', () => {
    const own = { witnesses: ['neighbours', 'reference'] }
    expect(codesOf(adjusted(raw(), own, {}, [MIDDLE]))).toEqual(['reference-breaks'])
    expect(codesOf(adjusted(raw(), own, {}, [FROM - 9]))).toEqual([])
  })

  test('warn of a comparison with the reference itself', () => {
    const record = adjusted(
      raw(),
      { witnesses: ['neighbours', 'reference'] },
      { reference: 'era5' },
    )
    const less = (dataset) => codesOf(minusRecord(record, { ...raw('B'), dataset }))
    expect(less('era5')).toEqual(['compared-with-reference'])
    expect(less('jra')).toEqual([])
  })

  test('point from a suspected step to homogenising, unless that was done', () => {
    const step = { month: MIDDLE, levels: LEVELS.map((level) => ({ level })) }
    const [before, after] = [raw(), adjusted(raw())].map(
      (one) => withSteps(one, [step]).warnings[0],
    )
    expect(plainText(before.remedy)).toMatch(/aloft homogenise.*dataset adjusted/)
    expect(after.text).toMatch(/^After adjustment/)
    expect(plainText(after.remedy)).not.toContain('aloft homogenise')
  })
})
