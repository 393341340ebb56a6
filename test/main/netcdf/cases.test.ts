import { basename } from 'node:path'
import { describe, expect, it } from 'vitest'
import { DATASET_LIMITS, outlineOf } from '@core/datasets/dataset'
import { NETCDF_LIMITS } from '@core/formats/netcdf/faults'
import { SLICE_SIZES } from '@core/formats/netcdf/slices'
import { fullText } from '@core/warnings'
import { withFlags } from '@shared/reports/command'
import { expectClose } from '../../support/close'
import { codes, rejection } from '../../support/messages'
import { cases, fixture, lower, preview, read } from './support'

function argumentsOf({ files, given, stations, limits }) {
  lower(NETCDF_LIMITS, limits)
  lower(DATASET_LIMITS, limits)
  return [files.map(fixture), given, stations]
}

function expectRecords({ records }, expected) {
  expect(records).toHaveLength(expected.records.length)
  expected.records.forEach(({ site, hour, times, levels, values, soundings }, i) => {
    const own = records[i]
    expect(own).toMatchObject({ site, hour, axis: expected.axis })
    expect(own.tallied).toBe(expected.tallied)
    expect([...own.times]).toEqual(times)
    expect(own.levels.map(({ level }) => level)).toEqual(levels)
    own.levels.forEach((column, level) => {
      expectClose(
        column.values,
        values[level].map((value) => value ?? NaN),
        1e-9,
      )
      expect(column.soundings && [...column.soundings]).toEqual(soundings?.[level])
    })
  })
}

const titled = (some) => some.map((one) => [one.title, one])

describe('NetCDF files that are read', () => {
  it.each(titled(cases.filter(({ records }) => records)))('%s', async (_, expected) => {
    const [paths, given, stations] = argumentsOf(expected)
    const reading = await read(paths, given, stations)
    expectRecords(reading, expected)
    expect(codes(reading.warnings)).toEqual(expected.warnings)
    if (expected.says) {
      const [first] = reading.warnings
      expect(`${first.severity}: ${withFlags(fullText(first))}`).toMatch(new RegExp(expected.says))
    }
    expect(reading.quantity).toMatchObject(expected.quantity ?? {})
    for (const [key, value] of Object.entries(expected.facts ?? {}))
      expect(reading[key]).toEqual(value)

    const { outline, warnings } = await preview(paths, given, stations)
    expect([outline, warnings]).toEqual([outlineOf(reading), reading.warnings])

    // Its parameters repeat the reading, also in slices that cut across rows and chunks.
    lower(SLICE_SIZES, { usual: 5, largest: 12 })
    expectRecords(await read(paths, reading.parameters, stations), expected)
  })
})

describe('NetCDF files that are refused', () => {
  it.each(titled(cases.filter(({ error }) => error)))('%s', async (_, expected) => {
    const [paths, given] = argumentsOf(expected)
    const sentence = await rejection(read(paths, given))
    expect(sentence).toMatch(new RegExp(expected.error))
    if (!expected.title.startsWith('the place')) expect(sentence).toContain(basename(paths.at(-1)))

    const { question, error, outline, isGrid } = await preview(paths, given)
    expect([outline, isGrid]).toEqual([undefined, expected.isGrid ?? false])
    if (!expected.question) return expect(withFlags(error)).toBe(sentence)
    const values = question.choices.map(({ value }) => value)
    expect({ option: question.option, values }).toEqual(expected.question)
    for (const value of values) {
      expect((await preview(paths, { ...given, [question.option]: value })).outline).toBeDefined()
    }
  })
})
