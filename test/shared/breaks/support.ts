// A small invented network with known breaks, and the findings of a search that had them all right.
import { contrastsOf } from '@core/homogenise/evidence'
import { seededRandom } from '@core/random'
import { parseMonth } from '@core/series/month'

export const at = parseMonth
export const SPAN = { from: at('1990-01'), to: at('1999-12') }
const MONTHS = 120

/** Full sun at 12 UTC, and none at 00 UTC. */
const sunAt = (hour) => Number(hour === 12)

/** Its size at the nth level is n times `dark`, and in the sun n times `sun` more. */
export function breakAt(time, dark, sun, { levels = 3, hours = [0, 12], ...more } = {}) {
  const sized = (size, error) => ({
    sizes: Array.from({ length: levels }, (_, level) => size * (level + 1)),
    errors: Array.from({ length: levels }, () => error),
  })
  const month = at(time)
  return {
    ...{ month, status: 'found', probability: 0.95, dates: { from: month - 2, to: month + 3 } },
    witnesses: ['neighbours'],
    anyHour: sized(dark, 0.1),
    sunlit: hours[0] === null ? null : sized(sun, 0.2),
    byHour: hours.map((hour) => ({
      hour,
      ...sized(dark + sun * sunAt(hour), 0.1 + 0.15 * sunAt(hour)),
    })),
    ...more,
  }
}

export function stationOf(id, breaks, more = {}) {
  const archive = { name: 'simulated data', citations: [], credit: null }
  const position = { latitude: 0, longitude: 0, elevation: 0 }
  const name = `Site ${id}`
  return {
    station: id,
    member: { id, name, title: `${name} (${id})`, position, simulated: true, archive },
    ...{ levels: [850, 300, 50], hours: [0, 12], span: SPAN, breaks, errors: [] },
    sunlight: Float32Array.from({ length: 288 }, (_, cell) => sunAt(Math.floor(cell / 12))),
    witnesses: ['neighbours', 'hours'],
    ...{ neighbours: [], unwitnessed: [], smallestStep: [0.2, 0.3, 0.6] },
    ...more,
  }
}

export function homogenisationOf(stations, request = {}, more = {}) {
  return {
    request: {
      ...{ stations: stations.map(({ station }) => station), name: 'adjusted', edits: [] },
      ...{ variable: 'temperature', minSoundings: 10, ...request },
    },
    quantity: { label: 'Temperature', unit: '°C', changeUnit: 'K' },
    names: Object.fromEntries(stations.map(({ member }) => [member.id, member.name])),
    ...{ stations, referenceBreaks: [], sources: [], warnings: [], savedAt: '' },
    ...more,
  }
}

export const EDITS = [
  { action: 'reject', station: 'A', month: at('1998-01') },
  { action: 'move', station: 'B', month: at('1993-07'), to: at('1994-01') },
  { action: 'add', station: 'C', month: at('1996-06') },
]

export const threeStations = () => [
  stationOf(
    'A',
    [
      breakAt('1993-01', 0.25, 0.5, { witnesses: ['hours', 'neighbours', 'history'] }),
      breakAt('1996-01', -0.5, 0),
      breakAt('1998-01', 0.1, 0, { status: 'rejected', probability: 0.55 }),
    ],
    {
      neighbours: [
        { station: 'B', share: 0.75 },
        { station: 'C', share: 0.25 },
      ],
    },
  ),
  stationOf('B', [breakAt('1994-01', -0.2, 0, { status: 'moved', movedFrom: at('1993-07') })]),
  stationOf('C', [breakAt('1996-06', 0.4, 0, { status: 'added', witnesses: [] })], {
    unwitnessed: [{ from: at('1990-01'), to: at('1992-06') }],
  }),
]

/** All share one weather and one annual cycle. The reference is that weather, 3 K too warm. */
export function networkOf(stations, { noise = 0, reference = false } = {}) {
  const random = seededRandom(1)
  const { levels } = stations[0]
  const series = (value) => Float64Array.from({ length: MONTHS }, (_, row) => value(row))
  const weather = levels.map(() => series((row) => (row % 12) + random.normal()))
  const stepsAt = (breaks, hour, level, row) =>
    breaks
      .filter(({ month, status }) => status !== 'rejected' && month <= SPAN.from + row)
      .reduce((sum, { byHour }) => sum + byHour.find((own) => own.hour === hour).sizes[level], 0)
  const given = [{ hour: null, levels: weather.map((own) => own.map((value) => value + 3)) }]
  return {
    ...{ span: SPAN, levels, sunlit: true, temperature: true },
    stations: stations.map(({ station, member, hours, breaks }) => ({
      ...{ id: station, position: member.position, history: [] },
      reference: reference ? given : [],
      hours: hours.map((hour) => ({
        hour,
        levels: weather.map((own, level) =>
          series((row) => own[row] + stepsAt(breaks, hour, level, row) + noise * random.normal()),
        ),
      })),
    })),
  }
}

export const eventAt = (year, month) => ({
  ...{ year, month, day: null, hour: null, dateUncertain: false },
  ...{ event: 'CHANGE SONDE MODEL', before: 'Old', after: 'New', reference: '', comment: '' },
})

/** Of the first station. */
export function evidenceOf(stations, { hour, events = [], ...settings } = {}) {
  const [own] = stations
  return {
    ...contrastsOf(networkOf(stations, settings), own, stations, hour),
    ...{ station: own.station, levels: own.levels, events, profile: null },
  }
}

/** Two series with no levels, hours or positions. */
export function twoSeries() {
  const flat = { levels: 1, hours: [null] }
  const breaks = [
    breakAt('1993-01', 0.8, 0, flat),
    breakAt('1997-01', -0.3, 0, { ...flat, status: 'rejected', probability: 0.5 }),
  ]
  return [
    stationOf('A', breaks, { neighbours: [{ station: 'B', share: 1 }] }),
    stationOf('B', []),
  ].map((station) => ({
    ...{ ...station, levels: ['none'], hours: [null], sunlight: null, witnesses: ['neighbours'] },
    member: { ...station.member, position: null },
  }))
}
