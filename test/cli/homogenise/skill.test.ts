// The skill on networks that others simulated, and the restraint on real records.
// With NETWORKS=all every network is tried, and the figures of docs/validation.md are printed.
import { readFileSync } from 'node:fs'
import { gunzipSync, strFromU8, unzipSync } from 'fflate'
import { describe, expect, test } from 'vitest'
import { lacksSharedData, sharedData } from '../../support/shared-data'
import { emptyBench, timeOf } from './support'

const all = process.env.NETWORKS === 'all'
const POLAR = ['polar-1', 'polar-2', 'polar-3']
const fileOf = (network, name) => sharedData(`networks/${network}/${name}`)
const linesOf = (path) => readFileSync(path, 'utf8').trim().split('\n')
const sum = (values) => values.reduce((total, value) => total + value, 0)
const monthOf = (time) => 12 * Number(time.slice(0, 4)) + Number(time.slice(5))

/** The root mean square of the adjusted slopes' errors, over that of the raw ones. */
function errorLeft(name, errors) {
  const [raw, left] = ['raw', 'left'].map((key) =>
    Math.sqrt(sum(errors.map((own) => own[key] ** 2)) / errors.length),
  )
  const held = errors.filter((own) => own.held).length / errors.length
  if (all)
    console.log(
      `${name}: ${(left / raw).toFixed(3)} of ${raw.toFixed(2)}; intervals hold ${'held' in errors[0] ? held.toFixed(2) : 'an unknown share'}`,
    )
  return left / raw
}

function truthOf(network) {
  const rows = linesOf(fileOf(network, 'trends.csv'))
    .slice(1)
    .map((line) => line.split(','))
  return new Map(
    rows.map(([station, hour, level, trend, clean]) => [
      `${station} ${hour} ${level}`,
      { trend, clean },
    ]),
  )
}

async function slopeErrors({ aloft }, network, stations) {
  const truth = truthOf(network)
  const slopes = async (dataset) => {
    const { rows } = await aloft('profile', ...stations, '--hour', '00,12', '--dataset', dataset)
    const found = rows.filter(({ trend_per_decade }) => trend_per_decade !== '')
    return new Map(found.map((row) => [`${row.station} ${row.hour} ${row.pressure_hpa}`, row]))
  }
  const [raw, adjusted] = [await slopes('igra'), await slopes('adjusted')]
  return [...raw].map(([key, row]) => {
    const [{ trend, clean }, own] = [truth.get(key), adjusted.get(key)]
    const held = Number(own.ci_low) <= trend && Number(own.ci_high) >= trend
    return { raw: row.trend_per_decade - clean, left: own.trend_per_decade - clean, held }
  })
}

const stationsOf = (network) => [
  ...new Set([...truthOf(network).keys()].map((key) => key.split(' ')[0])),
]

async function homogenised(network, ...flags) {
  const bench = await emptyBench()
  await bench.aloft('import', fileOf(network, 'with-breaks.zip'))
  if (flags.length > 0)
    await bench.aloft('import', fileOf(network, 'reference.csv.gz'), '--name', 'reference')
  const { rows } = await bench.homogenise(...flags)
  const planted = [
    ...new Set(
      linesOf(fileOf(network, 'breaks.csv'))
        .slice(1)
        .map((line) => line.split(',', 2).join()),
    ),
  ]
  const found = rows.map(({ station, time }) => `${station},${time}`)
  const matched = (these, those) =>
    these.filter((one) =>
      those.some(
        (other) =>
          one.slice(0, 11) === other.slice(0, 11) &&
          Math.abs(monthOf(one.slice(12)) - monthOf(other.slice(12))) <= 12,
      ),
    ).length
  if (all)
    console.log(
      `${network} ${flags.join(' ')}: found ${matched(planted, found)} of ${planted.length}; real ${matched(found, planted)} of ${found.length}`,
    )
  expect(matched(found, planted) / found.length).toBeGreaterThan(0.8)
  return slopeErrors(bench, network, stationsOf(network))
}

/** Each station in a library of its own. */
async function alone(network) {
  const files = unzipSync(readFileSync(fileOf(network, 'with-breaks.zip')))
  const errors = []
  for (const station of stationsOf(network)) {
    const bench = await emptyBench()
    const own = Object.entries(files).flatMap(([name, bytes]) => {
      const lines = strFromU8(bytes)
        .split('\n')
        .filter((line) => line.startsWith(station))
      return lines.length > 0 ? bench.write(name, `${lines.join('\n')}\n`) : []
    })
    await bench.aloft('import', ...own)
    const reference = strFromU8(
      gunzipSync(readFileSync(fileOf(network, 'reference.csv.gz'))),
    ).split('\n')
    await bench.keep(
      'reference',
      reference.filter((line, i) => i === 0 || line.startsWith(station)).join('\n'),
    )
    await bench.homogenise('--reference', 'reference')
    errors.push(...(await slopeErrors(bench, network, [station])))
  }
  return errors
}

async function pairwiseBenchmark(network) {
  const data = linesOf(fileOf('pha-case7', 'case7.data.txt')).slice(
    1200 * network,
    1200 * (network + 1),
  )
  const meta = linesOf(fileOf('pha-case7', 'case7.meta.txt')).slice(
    21 * network,
    21 * (network + 1),
  )
  const numbersOf = (line) => line.trim().split(/\s+/).map(Number)
  const table = (valueOf) =>
    [
      `time,${meta.map((_, s) => `s${s}`)}`,
      ...data
        .map(numbersOf)
        .map((row, t) =>
          [timeOf(12 * 1901 + t), ...meta.map((_, s) => valueOf(row[s + 1], s, t))].join(),
        ),
    ].join('\n')
  const breaks = meta
    .map(numbersOf)
    .map((line) => Array.from({ length: line[2] }, (_, k) => line.slice(3 + 2 * k, 5 + 2 * k)))
  const { aloft, keep, homogenise } = await emptyBench()
  await keep(
    'raw',
    table((value) => value),
    '--columns-are',
    'stations',
  )
  await keep(
    'clean',
    table((value, s, t) =>
      (value - sum(breaks[s].map(([last, size]) => (t >= last ? size : 0)))).toFixed(3),
    ),
    '--columns-are',
    'stations',
  )
  await homogenise('--dataset', 'raw')
  const slopes = []
  for (const name of ['raw', 'adjusted', 'clean']) slopes.push((await aloft('profile', name)).rows)
  const slopeOf = (rows, { station }) =>
    rows.find((row) => row.station === station).trend_per_decade
  return slopes[2].map((clean) => ({
    raw: slopeOf(slopes[0], clean) - clean.trend_per_decade,
    left: slopeOf(slopes[1], clean) - clean.trend_per_decade,
  }))
}

describe.skipIf(lacksSharedData)('on public files', () => {
  test('a third or less of the error is left on polar networks', async () => {
    const errors = []
    for (const network of all ? POLAR : ['polar-2']) {
      const own = await homogenised(network)
      expect(errorLeft(network, own)).toBeLessThan(0.33)
      errors.push(...own)
    }
    errorLeft('Polar', errors)
  })

  test('a tenth or less on NOAA’s case 7', async () => {
    for (const network of all ? [0, 1, 2, 3, 4] : [0]) {
      expect(errorLeft(`Case 7, ${network + 1}`, await pairwiseBenchmark(network))).toBeLessThan(
        0.1,
      )
    }
  })

  test.each(['series/reader-surface-complete.csv', 'uccle/uccle.csv'])(
    'no break is invented in %s',
    async (file) => {
      const { aloft, homogenise } = await emptyBench()
      await aloft('import', sharedData(file), '--name', 'real')
      const { status, rows, stderr } = await homogenise('--dataset', 'real')
      expect({ status, rows }).toEqual({ status: 0, rows: [] })
      expect(stderr).toContain('No neighbour, reference or other launch hour could witness')
      // Mirny begins years before its neighbours.
      if (file.includes('reader'))
        expect(stderr).toMatch(/mirny[^\n]*No neighbour or reference covers/)
    },
  )

  if (all) {
    test('0.15 or less on the dense network', async () => {
      expect(errorLeft('Dense', await homogenised('dense-1'))).toBeLessThan(0.15)
    })

    test.each([...POLAR, 'dense-1'])('no more with the reference: %s', async (network) => {
      const errors = await homogenised(network, '--reference', 'reference')
      expect(errorLeft(`${network} with the reference`, errors)).toBeLessThan(0.15)
    })

    test.each(POLAR)('0.3 or less at lone stations with the reference: %s', async (network) => {
      expect(errorLeft(`${network}, each alone`, await alone(network))).toBeLessThan(0.3)
    })
  }
})
