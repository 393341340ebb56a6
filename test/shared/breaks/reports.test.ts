import { describe, expect, test } from 'vitest'
import { contrastsOf, yearlyRunningMean } from '@core/homogenise/evidence'
import { plainText } from '@core/message'
import { tableText } from '@shared/export/content'
import { screenStyle } from '@shared/figures/style'
import { breaksReport } from '@shared/reports/breaks/report'
import { stationBreaksReport } from '@shared/reports/breaks/station-report'
import { provenanceOf } from '@shared/reports/provenance'
import {
  at,
  EDITS,
  eventAt,
  evidenceOf,
  homogenisationOf,
  networkOf,
  stationOf,
  threeStations,
  twoSeries,
} from './support'

const exhibitOf = (report, name) => report.exhibits.find((exhibit) => exhibit.name === name)
const rowsOf = (report, name) => exhibitOf(report, name).table().rows
const edited = homogenisationOf(threeStations(), { edits: EDITS })

describe('a network’s report', () => {
  const report = breaksReport(edited)

  test('has a row for each break, with its largest size', () => {
    const [header, ...rows] = tableText(report, report.exhibits[0], false).trim().split(/\r?\n/)
    expect(header).toMatch(/^station,time,status,evidence,probability,earliest,latest,moved_from,/)
    expect(rows).toHaveLength(5)
    // At the third level in the sun: 3 × (0.25 + 0.5).
    expect(rows[0]).toContain(
      'A,1993-01,found,"other launch hour, neighbours and station history",0.95,1992-11,1993-04,,2.25,0.25,12,50',
    )
    expect(rowsOf(report, 'breaks').slice(1)).toMatchObject([
      { time: '1996-01', largestSize: -1.5 },
      { time: '1998-01', status: 'rejected' },
      { station: 'B', time: '1994-01', status: 'moved', movedFrom: '1993-07' },
      { station: 'C', status: 'added', evidence: 'the user’s date alone' },
    ])
  })

  test('gives sizes by hour and level, and each station’s witnesses', () => {
    expect(rowsOf(report, 'sizes')).toHaveLength(5 * 2 * 3)
    expect(rowsOf(report, 'sizes')[4]).toMatchObject({
      ...{ time: '1993-01', hour: '12', pressureHpa: 300, size: 1.5, sizeSe: 0.25 },
      ...{ dark: 0.5, darkSe: 0.1, sunlit: 1, sunlitSe: 0.2 },
    })
    expect(rowsOf(report, 'stations')).toMatchObject([
      { breaks: 2, neighbours: 'Site B 75%; Site C 25%', smallestStep: 0.2, unwitnessed: null },
      { witnesses: 'neighbours and other launch hour' },
      { unwitnessed: '1990-01 to 1992-06' },
    ])
  })

  test('records the edits in order, in its command, its methods and under its figure', () => {
    const { command, methods, notes } = provenanceOf(report, report.exhibits[0])
    expect(command).toMatch(
      /^aloft homogenise A B C .*--reject A:1998-01 --move B:1993-07:1994-01 --add C:1996-06$/,
    )
    for (const text of [methods, notes.join(' ')]) {
      expect(text).toMatch(/4 breaks.*rejected 1 break \(1998-01 at Site A\).*1993-07 to 1994-01/)
      expect(text).toContain('on simulated networks')
    }
  })

  test('claims only those parts of the method that had work to do', () => {
    expect(report.methods).toMatch(/vertical modes.*kriging.*sunlight/)
    expect(breaksReport(homogenisationOf(twoSeries())).methods).not.toMatch(
      /level|hour|sunlight|reference|history/,
    )
  })

  test('warns of weak witnesses by station, and of what no witness can see', () => {
    const stations = [
      ...threeStations(),
      stationOf('D', [], { witnesses: ['history'] }),
      stationOf('E', [], { witnesses: ['hours'] }),
      stationOf('F', [], { witnesses: ['reference'] }),
    ]
    const { warnings } = breaksReport(
      homogenisationOf(stations, { reference: 'other' }, { referenceBreaks: [at('1995-03')] }),
    )
    expect(Object.fromEntries(warnings.map(({ code, text }) => [code, plainText(text)]))).toEqual({
      'unwitnessed-period': expect.stringMatching(/^Site C: .*1990-01 to 1992-06/),
      'no-witness': expect.stringMatching(/^Site D: .*only at dates from the history or the user/),
      'only-hours-witness': expect.stringMatching(/^Site E: /),
      'reference-alone': expect.stringMatching(/^Site F: /),
      'reference-breaks': expect.stringContaining('1995-03'),
      'shared-change': expect.stringContaining('all stations made at once'),
    })
  })

  test('lets a click on a mark name its break', () => {
    const { series } = report.exhibits[0].figure.draw(screenStyle(800, 300, false))
    const marked = series.flatMap(({ data }) => data.filter((item) => item.station))
    expect(new Set(marked.map(({ station, month }) => `${station} ${month}`))).toEqual(
      new Set(
        edited.stations.flatMap((own) => own.breaks.map(({ month }) => `${own.station} ${month}`)),
      ),
    )
  })
})

describe('a station’s evidence', () => {
  const reportOf = (stations, settings) =>
    stationBreaksReport(homogenisationOf(stations), evidenceOf(stations, settings))
  /** At 50 hPa, in the three stretches between A's breaks. */
  const aloft = (report, name, key) =>
    rowsOf(report, name)
      .filter(
        (row) => row.pressureHpa === 50 && ['1992-12', '1993-01', '1999-01'].includes(row.time),
      )
      .map((row) => row[key])
  const near = (values, digits = 6) => values.map((value) => expect.closeTo(value, digits))

  test('shows its steps against each witness, and none after adjustment', () => {
    const report = reportOf(threeStations(), { hour: 12, reference: true })
    // It rose by 2.25 K and fell by 1.5 K. The neighbours' own breaks must not show.
    // The stretches are 3, 3 and 4 years long, so the mean is 0.3 × 2.25 + 0.4 × 0.75 = 0.975 K.
    for (const name of ['neighbours', 'reference']) {
      expect(aloft(report, name, 'raw')).toEqual(near([-0.975, 1.275, -0.225], 3))
      expect(aloft(report, name, 'adjusted')).toEqual(near([0, 0, 0], 3))
    }
    expect(aloft(report, 'adjustments', 'adjustment')).toEqual(near([0.75, -1.5, 0]))
    expect(aloft(report, 'day-night', 'raw')).toEqual(near([-1.05, 0.45, 0.45]))
    expect(report.command.slice(-4)).toEqual(['--evidence', 'A', '--hour', '12'])
  })

  test('still shows a break that was rejected, or missed', () => {
    const stations = threeStations()
    const network = networkOf(stations)
    stations[0].breaks[1].status = 'rejected'
    const [{ after }] = contrastsOf(network, stations[0], stations, 0).contrasts
    const january = (year) => after[2][12 * (year - 1990)]
    expect(january(1996) - january(1995)).toBeCloseTo(-1.5, 0)
  })

  test.each([
    [{ latitude: 0, longitude: 0 }, 'Day less night', '12-00'],
    [{ latitude: 0, longitude: 180 }, 'Day less night', '00-12'],
    [{ latitude: -90, longitude: 0 }, 'One hour less the other', '12-00'],
    [null, 'One hour less the other', '12-00'],
  ])('at %o has “%s”, %s', (position, title, hour) => {
    const station = stationOf('A', [])
    station.member.position = position
    const report = reportOf([station])
    expect(exhibitOf(report, 'day-night').title).toBe(title)
    expect(rowsOf(report, 'day-night')[0].hour).toBe(hour)
  })

  test('with no witness is its own anomalies, and says so', () => {
    const [first] = reportOf([{ ...twoSeries()[0], neighbours: [] }]).exhibits
    expect(first.name).toBe('anomalies')
    expect(first.caption).toContain('no neighbour or reference')
  })

  test('matches an event with a break within a year', () => {
    const events = [eventAt(1992, 11), eventAt(1994, 7), eventAt(1996, null), eventAt(1998, 4)]
    const rows = rowsOf(reportOf(threeStations(), { events }), 'history')
    expect(rows.map((row) => [row.break, row.status, row.monthsAfter])).toEqual([
      ['1993-01', 'found', 2],
      [undefined, undefined, undefined],
      ['1996-01', 'found', 0],
      ['1998-01', 'rejected', -3],
    ])
  })

  test('is smoothed of any annual cycle, about the month of a step, and fills no gap', () => {
    const values = Float64Array.from({ length: 60 }, (_, row) => (row % 12) + (row < 30 ? 0 : 24))
    values[55] = NaN
    const smooth = yearlyRunningMean(values)
    expect([20, 29, 30, 40].map((row) => smooth[row] - 5.5)).toEqual(near([0, 11, 13, 24]))
    expect(smooth[55]).toBeNaN()
  })
})

test('the table of witnesses accounts for the neighbours that it leaves out', () => {
  const [one, other] = threeStations()
  const neighbours = [{ station: other.station, share: 0.93 }]
  const { exhibits } = breaksReport(homogenisationOf([{ ...one, neighbours }, other]))
  const { caption, table } = exhibits.find(({ name }) => name === 'stations')
  expect(caption).toContain('shares under 3% are left out')
  expect(table().rows[0].neighbours).toMatch(/ 93%; others \(each under 3%\) 7%$/)
})
