import { describe, expect, test } from 'vitest'
import { CancelledError } from '@core/errors'
import { adjustmentsOf } from '@core/homogenise/adjustment'
import { homogenise } from '@core/homogenise/homogenise'
import { planPatches } from '@core/homogenise/patches'
import { sunlightAt } from '@core/homogenise/sunlight'
import { seededRandom } from '@core/random'
import { change, FIRST, MONTHS, plant, plantedNetwork, rowsOf, slopeChange, span } from './planted'

function expectSizes({ sizes, errors }, truth) {
  sizes.forEach((size, level) => {
    expect(errors[level]).toBeLessThan(0.2)
    expect(Math.abs(size - truth[level])).toBeLessThan(3 * errors[level])
  })
}

function withBreak(options) {
  const planted = plantedNetwork(options)
  plant(planted.network.stations[0].hours, 100, [-1, -2])
  return planted
}

describe('against neighbours', () => {
  const { network } = withBreak()
  const { stations } = homogenise(network, [])

  test('a step is found at its own station alone, with its date and size', () => {
    expect(stations.map(rowsOf)).toEqual([[100], [], [], []])
    const [found] = stations[0].breaks
    expect(found).toMatchObject({ status: 'found', witnesses: ['neighbours'] })
    expect(found.probability).toBeGreaterThan(0.99)
    expectSizes(found.byHour[0], [-1, -2])
    expect(stations[0].neighbours.map(({ station }) => station).sort()).toEqual(['S1', 'S2', 'S3'])
  })

  test('the past is brought to the newest instrument', () => {
    const added = adjustmentsOf(stations[0], { level: 100, hours: [0], span })
    expect(added[99]).toBeCloseTo(stations[0].breaks[0].byHour[0].sizes[1], 9)
    expect([...added.slice(100)]).toEqual(Array(MONTHS - 100).fill(0))
  })

  test('the slope’s error is that of the size, and little more', () => {
    // A unit step after a share p of 2 decades has a slope of 6 p (1 − p) / 2.
    const perKelvin = 3 * (100 / MONTHS) * (1 - 100 / MONTHS)
    const ratio =
      slopeChange(stations[0]).error / (perKelvin * stations[0].breaks[0].byHour[0].errors[1])
    expect(ratio).toBeGreaterThan(0.75)
    expect(ratio).toBeLessThan(1.6)
  })

  test('the same input gives the same result', () => {
    expect(homogenise(withBreak().network, []).stations).toEqual(stations)
  })

  test('steps of opposite sign, at two stations and close together, are told apart', () => {
    const { network } = withBreak()
    plant(network.stations[0].hours, 112, [1.5, 2])
    plant(network.stations[1].hours, 104, [3, 5])
    expect(homogenise(network, []).stations.map(rowsOf)).toEqual([[100, 112], [104], [], []])
  })

  test('a step many times the usual size stays one break', () => {
    const { network } = plantedNetwork({ stations: 2 })
    for (const [s, { hours }] of network.stations.entries())
      change(hours, (value) => (4 + s / 9) * value)
    plant(network.stations[0].hours, 100, [6, 9])
    expect(homogenise(network, []).stations.flatMap(rowsOf)).toEqual([100])
  })

  test('a break in a closure is dated to the first month after it', () => {
    const { network } = withBreak()
    change(network.stations[0].hours, (value, t) => (t >= 90 && t < 115 ? NaN : value))
    const [found] = homogenise(network, []).stations[0].breaks
    expect(found.month).toBe(FIRST + 115)
    expect(found.dates.from).toBeLessThan(FIRST + 95)
  })

  test('a level that a station lacks is not adjusted, and one that starts late is no break', () => {
    const { network } = withBreak()
    network.stations[0].hours[0].levels[0] = null
    change(network.stations[1].hours, (value, t, level) => (level === 1 && t < 130 ? NaN : value))
    const { stations } = homogenise(network, [])
    expect(stations.map(rowsOf)).toEqual([[100], [], [], []])
    expect(stations[0].levels).toEqual([100])
    expectSizes(stations[0].breaks[0].byHour[0], [-2])
  })

  test.each([1e-6, 1e4])('with no positions, the result follows a unit of %s', (unit) => {
    const sizeIn = (scale) => {
      const { network } = withBreak()
      for (const station of network.stations) {
        station.position = null
        change(station.hours, (value) => scale * value)
      }
      const { stations } = homogenise({ ...network, temperature: false, sunlit: false }, [])
      expect(stations.map(rowsOf)).toEqual([[100], [], [], []])
      return stations[0].breaks[0].anyHour.sizes[1] / scale
    }
    expect(sizeIn(unit)).toBeCloseTo(sizeIn(1), 4)
  })
})

describe('what is no break', () => {
  test('an eruption, a shift and a reversal of trend that all stations share', () => {
    const { network } = plantedNetwork()
    const climate = (t) =>
      (t >= 30 ? 3 * Math.exp((30 - t) / 12) : 0) + (t >= 170 ? 1 : 0) + Math.abs(t - 120) / 100
    for (const { hours } of network.stations) change(hours, (value, t) => value + climate(t))
    expect(homogenise(network, []).stations.map(rowsOf)).toEqual([[], [], [], []])
  })

  test('one miscoded month', () => {
    const { network } = plantedNetwork()
    change(network.stations[2].hours, (value, t) => (t === 77 ? value + 10 : value))
    expect(homogenise(network, []).stations.map(rowsOf)).toEqual([[], [], [], []])
  })

  test('a step of the reference, which every station shows', () => {
    const { network, addReference } = withBreak()
    addReference()
    for (const { reference } of network.stations) plant(reference, 160, [0.6, 0.9])
    const { stations, referenceBreaks } = homogenise(network, [])
    expect(stations.map(rowsOf)).toEqual([[100], [], [], []])
    expect(referenceBreaks).toEqual([FIRST + 160])
    // So few stations may have changed together, and then the step would add 0.6 K per decade.
    expect(slopeChange(stations[3]).error).toBeGreaterThan(0.6 / 3)
  })
})

describe('with no neighbour', () => {
  test.each([
    ['alone', { stations: 1 }],
    ['among stations with other weather', { shared: false }],
  ])('%s, even a plain step is left, and the error allows for such steps', (_, options) => {
    const [own] = homogenise(withBreak(options).network, []).stations
    expect(own).toMatchObject({
      breaks: [],
      witnesses: [],
      unwitnessed: [span],
      smallestStep: null,
    })
    // Unseen breaks of 0.86 K, one in 18 years, would move a slope over 20 years by 0.5 K per decade.
    expect(slopeChange(own).error).toBeGreaterThan(0.5 / 2)
  })

  test('the history lets it be adjusted', () => {
    const { network } = plantedNetwork({ stations: 1 })
    plant(network.stations[0].hours, 100, [-2, -4])
    network.stations[0].history = [{ from: FIRST + 100, to: FIRST + 100 }]
    const [own] = homogenise(network, []).stations
    expect(own.breaks).toMatchObject([{ month: FIRST + 100, witnesses: ['history'] }])
    const { sizes, errors } = own.breaks[0].byHour[0]
    expect(Math.abs(sizes[1] + 4)).toBeLessThan(2 * errors[1])
  })

  test('a break that the analyst adds is taken out', () => {
    const { network } = plantedNetwork({ stations: 1 })
    plant(network.stations[0].hours, 100, [4, 4])
    const add = { action: 'add', station: 'S0', month: FIRST + 100 }
    const [{ breaks }] = homogenise({ ...network, temperature: false }, [add]).stations
    // With a free trend, the weather alone leaves an error of 4 × 1.5 / √240.
    for (const size of breaks[0].byHour[0].sizes) expect(Math.abs(size - 4)).toBeLessThan(3 * 0.39)
  })

  test('the other hour shows a change in sunlight, which leaves the night alone', () => {
    const { network } = plantedNetwork({ stations: 1, hours: [0, 12] })
    plant([network.stations[0].hours[1]], 100, [-1, -2])
    const [own] = homogenise(network, []).stations
    expect(own.breaks).toMatchObject([{ month: FIRST + 100, witnesses: ['hours'] }])
    expectSizes(own.breaks[0].sunlit, [-1, -2])
    const { sizes, errors } = own.breaks[0].anyHour
    expect(Math.abs(sizes[1])).toBeLessThan(2 * errors[1])
  })

  test('a reference witnesses, in the years that it has', () => {
    const { network, addReference } = withBreak({ stations: 1 })
    addReference()
    plant(network.stations[0].hours, 30, [1, 2])
    change(network.stations[0].reference, (value, t) => (t < 60 ? NaN : value))
    const [own] = homogenise(network, []).stations
    expect(own.breaks).toMatchObject([{ month: FIRST + 100, witnesses: ['reference'] }])
    expectSizes(own.breaks[0].byHour[0], [-1, -2])
    expect(own.unwitnessed.map(({ from }) => from)).toEqual([FIRST])
  })
})

describe('untidy networks', () => {
  const rowsIn = (network) => homogenise(network, []).stations.map(rowsOf)

  test('a change of launch hour under a trend is no break', () => {
    const { network } = plantedNetwork({ hours: [0, 12] })
    for (const { hours } of network.stations) change(hours, (value, t) => value + t / 100)
    network.stations[0].hours.forEach((hour, h) =>
      change([hour], (value, t) => (t < 120 === (h === 0) ? value : NaN)),
    )
    expect(rowsIn(network)).toEqual([[], [], [], []])
  })

  test('the years before its neighbours have no witness, however quiet the station', () => {
    const { network } = plantedNetwork()
    for (const [s, { hours }] of network.stations.entries()) {
      const random = seededRandom(3, s)
      network.stations[s].position = null
      if (s > 0)
        change(hours, (value, t) => (t < 60 ? NaN : value + (s === 1 ? 0 : 2 * random.normal())))
    }
    expect(homogenise(network, []).stations[0].unwitnessed).toEqual([
      { from: FIRST, to: FIRST + 59 },
    ])
  })

  test('noisy early years are none', () => {
    const { network } = plantedNetwork()
    const random = seededRandom(2)
    change(network.stations[0].hours, (value, t) => value + (t < 70 ? random.normal() : 0))
    expect(rowsIn(network)).toEqual([[], [], [], []])
  })

  test('a copy of a station spoils no other', () => {
    const { network } = withBreak({ stations: 5 })
    network.stations.push({ ...network.stations[3], id: 'copy' })
    expect(rowsIn(network)).toEqual([[100], [], [], [], [], []])
  })

  test('a change of most stations goes to those whose histories have it', () => {
    const { network } = plantedNetwork({ stations: 7 })
    for (const station of network.stations.slice(0, 5)) {
      plant(station.hours, 100, [-1, -1.5])
      station.history = [{ from: FIRST + 100, to: FIRST + 100 }]
    }
    expect(rowsIn(network)).toEqual([...Array(5).fill([100]), [], []])
  })

  test('of two stations, either may have changed, and the errors say so', () => {
    const { stations } = homogenise(withBreak({ stations: 2 }).network, [])
    // The step adds −1.46 K per decade to the first.
    const left = stations.map((own, s) => slopeChange(own).moved - (s === 0 ? 1.46 : 0))
    stations.forEach((own, s) => expect(Math.abs(left[s])).toBeLessThan(3 * slopeChange(own).error))
    expect(stations.flatMap(rowsOf)).toEqual([100])
  })
})

describe('a reference among neighbours', () => {
  function searched(spoil) {
    const { network, addReference } = withBreak({ stations: 5 })
    addReference()
    spoil(network.stations)
    const { stations } = homogenise(network, [])
    expect(stations.map(rowsOf)).toEqual([[100], [], [], [], []])
    expectSizes(stations[0].breaks[0].byHour[0], [-1, -2])
    return stations
  }

  test('is a witness where it agrees with them', () => {
    const stations = searched(() => {})
    expect(stations[0].breaks[0].witnesses).toEqual(['reference', 'neighbours'])
    expect(stations.filter((own) => own.referenceSetAside)).toEqual([])
  })

  test.each([1, 0.5])('is set aside where it has %s of the station’s break', (share) => {
    const [own] = searched(([{ reference }]) => plant(reference, 100, [-share, -2 * share]))
    expect(own).toMatchObject({ witnesses: ['neighbours'], referenceSetAside: [FIRST + 100] })
  })

  test('is set aside where it has a step of its own', () => {
    const stations = searched((all) => plant(all[2].reference, 160, [1.5, 1.5]))
    expect(stations.map((own) => own.referenceSetAside)).toEqual([
      undefined,
      undefined,
      [FIRST + 160],
      undefined,
      undefined,
    ])
  })

  test.each([
    ['a level at one station', ([{ reference }]) => (reference[0].levels[1] = null)],
    ['a station', ([own]) => (own.reference = [])],
    [
      'the years of the break',
      (all) =>
        all.forEach(({ reference }) =>
          change(reference, (value, t) => (t > 60 && t < 150 ? NaN : value)),
        ),
    ],
    [
      'the years before it',
      (all) =>
        all.forEach(({ reference }) => change(reference, (value, t) => (t < 88 ? NaN : value))),
    ],
  ])('may lack %s', (_, spoil) => {
    expect(searched(spoil)[0].unwitnessed).toEqual([])
  })

  test('does not take a step that all their histories have', () => {
    const { network, addReference } = plantedNetwork()
    addReference()
    for (const station of network.stations) {
      plant(station.hours, 100, [-1, -1.5])
      station.history = [{ from: FIRST + 100, to: FIRST + 100 }]
    }
    const { stations, referenceBreaks } = homogenise(network, [])
    expect(stations.map(rowsOf)).toEqual(Array(4).fill([100]))
    expect(referenceBreaks).toEqual([])
  })
})

describe('edits', () => {
  test('a plain step that is rejected does not pass into a neighbour’s size', () => {
    const { network } = withBreak()
    plant(network.stations[1].hours, 110, [1, 1])
    const [, other] = homogenise(network, [
      { action: 'reject', station: 'S0', month: FIRST + 100 },
    ]).stations
    expectSizes(other.breaks[0].byHour[0], [1, 1])
  })

  const { network } = withBreak()
  const edit = (action, row, to) => ({ action, station: 'S0', month: FIRST + row, to: FIRST + to })
  const edited = (...edits) => homogenise(network, edits).stations[0]

  test('a rejected break is listed and not adjusted', () => {
    const own = edited(edit('reject', 100))
    expect(own.breaks).toMatchObject([{ month: FIRST + 100, status: 'rejected' }])
    expect(slopeChange(own).moved).toBe(0)
  })

  test('a moved break is sized anew', () => {
    const [moved] = edited(edit('move', 100, 160)).breaks
    expect(moved).toMatchObject({ month: FIRST + 160, movedFrom: FIRST + 100, status: 'moved' })
    // Before the new date, 100 of 160 months have the old sonde.
    expect(Math.abs(moved.byHour[0].sizes[1])).toBeLessThan((2 * 100) / 160 + 0.15)
  })

  test('an added break where there is none has no size to speak of', () => {
    const { breaks } = edited(edit('add', 180))
    expect(breaks.map(({ status }) => status)).toEqual(['found', 'added'])
    expectSizes(breaks[1].byHour[0], [0, 0])
    expect(breaks[1].probability).toBeLessThan(0.5)
  })

  test('edits that undo each other leave the search’s result', () => {
    const there = [edit('add', 30), edit('move', 100, 130)]
    expect(edited(...there, edit('move', 130, 100), edit('reject', 30))).toEqual(edited())
  })

  test.each([
    [edit('reject', 50), 'S0 has no break at 1994-03 to reject. Its breaks are at 1998-05.'],
    [edit('add', 100), 'S0 has a break at 1998-05 already.'],
    [edit('add', 0), 'A break at 1990-01 needs values of S0 before and after it.'],
    [edit('move', 100, 240), 'A break at 2010-01 needs values of S0 before and after it.'],
  ])('one that fits no break is refused: %#', (wrong, message) => {
    expect(() => edited(wrong)).toThrow(message)
  })
})

test('stops when it is cancelled', () => {
  const controller = new AbortController()
  const job = { signal: controller.signal, report: () => controller.abort() }
  expect(() => homogenise(withBreak().network, [], job)).toThrow(CancelledError)
})

test('sunlight follows the hour on the equator, and the season at the pole', () => {
  const [equator, pole] = [0, -90].map((latitude) => ({ latitude, longitude: 0 }))
  expect(sunlightAt(equator, 0)).toEqual(Array(12).fill(0))
  expect(sunlightAt(equator, 12)).toEqual(Array(12).fill(1))
  expect(sunlightAt({ latitude: 0, longitude: 180 }, 0)).toEqual(Array(12).fill(1))
  const [june, december] = [5, 11].map((month) => sunlightAt(pole, 0)[month])
  expect(june).toBe(0)
  expect(december).toBeGreaterThan(0.9)
})

describe('patches', () => {
  const sites = Array.from({ length: 200 }, (_, i) => ({
    id: `S${String(i).padStart(3, '0')}`,
    position: { latitude: 4 * Math.floor(i / 20), longitude: 4 * (i % 20) },
  }))
  const patches = planPatches(
    sites,
    sites.map(({ id }) => id),
  )

  test('have every station as a target once, with its nearest neighbours', () => {
    expect(patches.flatMap(({ targets }) => targets).sort()).toEqual(sites.map(({ id }) => id))
    for (const { targets, members } of patches) {
      expect(members.length).toBeLessThanOrEqual(48)
      const beside = targets.map((id) => Number(id.slice(1))).filter((i) => i % 20 < 19)
      expect(members).toEqual(expect.arrayContaining(beside.map((i) => sites[i + 1].id)))
    }
  })

  test('keep apart stations that are too far to witness, and those with no position', () => {
    const others = [
      { id: 'far', position: { latitude: -70, longitude: 0 } },
      { id: 'ship', position: null },
    ]
    const all = [...sites.slice(0, 2), ...others]
    const members = planPatches(
      all,
      all.map(({ id }) => id),
    ).map((patch) => patch.members)
    expect(members).toEqual([['S000', 'S001'], ['far'], ['ship']])
  })

  test('give a station the same witnesses, whatever else is asked for', () => {
    const { members } = patches.find(({ targets }) => targets.includes('S077'))
    expect(planPatches(sites, ['S077'])).toEqual([{ targets: ['S077'], members }])
  })
})
