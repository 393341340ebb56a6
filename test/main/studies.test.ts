import { writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { Worker } from 'node:worker_threads'
import { describe, expect, onTestFinished, test } from 'vitest'
import { CancelledError } from '@core/errors'
import { formatMonth } from '@core/series/month'
import { simulatedPool } from '@core/simulation/built-in'
import { STUDIES } from '@core/simulation/studies/table'
import { inPlaceEngine } from '@main/engine/in-place'
import { Pool } from '@main/engine/pool'
import { openLibrary } from '@main/library/library'
import { saveUserSeries } from '@main/library/user-series'
import { Workstation } from '@main/workstation/workstation'
import { exportContent } from '@shared/export/content'
import { studyReport } from '@shared/reports/studies/report'
import { rejection, said } from '../support/messages'
import { scratchFolder } from '../support/scratch'

function workspace(engine = inPlaceEngine(), libraryName = 'library.sqlite') {
  const folder = scratchFolder()
  const workstation = new Workstation(engine, join(folder, libraryName))
  onTestFinished(() => workstation.close())
  const file = (name, text) => {
    writeFileSync(join(folder, name), text)
    return workstation.files.admit(join(folder, name)).handle
  }
  return { call: workstation.call.bind(workstation), file, library: workstation.libraryPath }
}

const small = { study: 'loess-stl', options: { runs: 5, shares: 0.2, configurations: 1 } }

test('a cancelled study and a killed worker leave the workstation usable', async () => {
  const threads = []
  const spawn = (listener) => {
    const thread = new Worker(resolve('out/main/worker.js'))
    threads.push(thread)
    thread.on('message', listener.message).on('exit', () => listener.exit('killed'))
    return { send: (message) => thread.postMessage(message), kill: () => thread.terminate() }
  }
  const { call } = workspace(new Pool(spawn, 2))
  const before = await call('runStudy', small)
  const interrupted = (interrupt) => {
    const cancellation = new AbortController()
    const report = ({ partial }) =>
      partial.rows.some(({ runs }) => runs > 0) && interrupt(cancellation)
    return call(
      'runStudy',
      { study: 'loess-stl', options: {} },
      { signal: cancellation.signal, report },
    )
  }

  await expect(interrupted((cancellation) => cancellation.abort())).rejects.toThrow(CancelledError)
  // All of them, since a worker that was slow to hear the cancel has been replaced.
  const kill = () => threads.forEach((thread) => thread.terminate())
  await expect(interrupted(kill)).rejects.toThrow(/worker .* stopped/)
  expect(await call('listStudies', undefined)).toMatchObject([{ name: before.name }])
  expect(await call('runStudy', small)).toEqual(before)
})

const QUICK = {
  'loess-stl': { runs: 3 },
  'seasonal-bias': { runs: 3, methods: 'auto,x11', shares: 0.5 },
  coverage: { runs: 3, methods: 'loess-stl' },
  'real-gaps': { methods: 'regression-stl' },
  custom: { runs: 3 },
  homogenisation: { runs: 2, stations: 3, years: 12, levels: 100 },
  models: { runs: 3 },
}

test.each(STUDIES)(
  '$name runs in an empty library, merges, reopens and draws',
  async ({ name }) => {
    const { call, file } = workspace()
    const request = { study: name, options: QUICK[name] }
    const partials = []
    const job = {
      signal: new AbortController().signal,
      report: (news) => partials.push(news.partial),
    }
    const whole = await call('runStudy', request, job)
    expect(await call('openStudy', { name: whole.name })).toEqual(whole)

    // With more shards than runs, one of them is empty.
    const files = []
    for (const index of [3, 1, 4, 2]) {
      files.push(
        file(`${index}.json`, await call('runShard', { ...request, shard: { index, count: 4 } })),
      )
    }
    expect(await call('mergeShards', { files })).toEqual(whole)

    expect(studyReport(partials[0]).subtitle).toMatch(/^Unfinished: 0 of/)
    const report = studyReport(whole)
    expect(report.simulated).toBe(name !== 'seasonal-bias')
    for (const exhibit of report.exhibits) {
      const { text } = await exportContent(report, exhibit, 'svg', { figureWidth: 89, dpi: 300 })
      expect(text).toContain('<path')
      expect(text).not.toMatch(/NaN|undefined/)
    }
  },
)

test('shards that are missing, repeated, damaged or of another study are refused', async () => {
  const { call, file } = workspace()
  const text = (index, count, request = small) =>
    call('runShard', { ...request, shard: { index, count } })
  const first = file('first.json', await text(1, 2))
  const second = await text(2, 2)
  const reseeded = { ...small, options: { ...small.options, seed: 2 } }
  const pool = { file: file('pool.csv', poolText([300])) }
  for (const [other, message] of [
    [undefined, 'these are missing: 2.'],
    [await text(1, 2), 'both shard 1/2'],
    [await text(2, 3), 'is one of 3'],
    [await text(2, 2, reseeded), 'differ in --seed'],
    [await text(2, 2, { ...small, pool }), 'differ in their data'],
    [second.slice(0, -50), 'not a whole shard'],
    [second.replace('"measures":["', '"measures":["AAAA'), 'not a whole shard'],
  ]) {
    const files = other ? [first, file('other.json', other)] : [first]
    expect(await rejection(call('mergeShards', { files }))).toMatch(message)
  }
})

function poolText(lengths) {
  const rows = lengths.flatMap((length, member) => {
    const { times, values } = simulatedPool()[member]
    return Array.from(
      times.slice(0, length),
      (time, row) => `s${member},${formatMonth(time)},${values[row]}`,
    )
  })
  return ['station,time,value', ...rows].join('\n')
}

describe('pools and patterns', () => {
  test('come from a file, which loses its short series with a warning', async () => {
    const { call, file } = workspace()
    const text = poolText([400, 100, 400]).replace(/(s2,1972-01),.*/, '$1,-9999')
    const { inputs, details } = await call('runStudy', {
      ...small,
      pool: { file: file('pool.csv', text) },
    })
    expect(inputs[0].parameters.poolUsed).toEqual(['s0', 's2'])
    expect(said(inputs[0].warnings)).toContain('only the 2 that have 240')
    expect(Math.max(...details.example.completeTrend.map(Math.abs))).toBeLessThan(50)
  })

  test('come from the real temperatures in the library', async () => {
    const { call, library: path } = workspace()
    const library = openLibrary(path)
    for (const [name, unit, simulated] of [
      ['air', '°C', false],
      ['gas', 'ppm', false],
      ['mock', 'K', true],
    ]) {
      saveUserSeries(library, {
        name,
        unit,
        simulated,
        credit: null,
        source: null,
        series: simulatedPool()[0],
      })
    }
    library.close()
    const { inputs } = await call('runStudy', small)
    expect(inputs[0].parameters).toEqual({ pool: 'library', poolUsed: ['air'] })
  })

  test('are refused with the line at fault', async () => {
    const { call, file } = workspace()
    const run = (kind, text) =>
      call('runStudy', { study: 'real-gaps', options: {}, [kind]: { file: file('bad.csv', text) } })
    await expect(
      run('pool', poolText([498, 498]).replace('s1,1970-03', 's1,1970-13')),
    ).rejects.toThrow('line 502')
    await expect(run('pool', poolText([300]))).rejects.toThrow('498 monthly temperatures in a row')
    await expect(run('pool', '')).rejects.toThrow('is not a pool')
    await expect(run('patterns', 'soundings_per_month\n3 4\n5 x')).rejects.toThrow('line 3: "x"')
  })
})

test.each([
  ['loess-stl', { shares: 1 }, '--shares must be'],
  ['loess-stl', { configurations: 'none' }, '--configurations is empty'],
  ['coverage', { runs: 100_000 }, 'Lower --runs'],
  ['real-gaps', { methods: 'magic' }, 'no method "magic"'],
  ['custom', { share: 0.7 }, 'gets no slope'],
  ['custom', { trend: 0 }, 'cannot be detected'],
])('%s refuses %o before any run', async (study, options, message) => {
  expect(await rejection(workspace().call('runStudy', { study, options }))).toMatch(message)
})

test('a study that the library cannot keep is still given', async () => {
  const { call, file } = workspace(inPlaceEngine(), 'notes.txt')
  file('notes.txt', 'This is no library.')
  const result = await call('runStudy', { ...small, pool: 'simulated' })
  expect(result.rows[0].runs).toBe(5)
  expect(said(studyReport(result).warnings)).toContain('not in the library')
})
