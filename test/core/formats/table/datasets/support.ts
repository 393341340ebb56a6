import { expect } from 'vitest'
import { previewTableDataset, readTableDataset } from '@core/formats/table/read-dataset'
import { previewTable } from '@core/formats/table/read-table'
import { mentionsOf, plainText } from '@core/message'
import { formatTime } from '@core/series/time-axis'
import { wordingOf } from '@core/warnings'
import { bytesOf } from '../support'

export const tryDataset = (content, given = {}, name = 'table.csv') =>
  readTableDataset(bytesOf(content), name, given)

export const preview = (content, given = {}) =>
  previewTableDataset(bytesOf(content), 'table.csv', given)

/** Each setting that a message advises must read the table, and settle that message. */
async function followAdvice(content, given, said, advice) {
  for (const settings of advice) {
    const next = { ...given, ...settings }
    const after =
      (await preview(content, next)) ?? (await previewTable(bytesOf(content), 'table.csv', next))
    const what = `${JSON.stringify(settings)} after: ${said}`
    expect.soft(after.error, what).toBeUndefined()
    expect.soft(after.question?.text, what).not.toBe(said)
    expect
      .soft(('warnings' in after ? after.warnings : []).map(wordingOf), what)
      .not.toContain(said)
  }
}

const settingsIn = (message) =>
  mentionsOf(message ?? '').flatMap((mention) => ('settings' in mention ? mention.settings : []))

/**
 * Reads a dataset, and spells out its series by "station hour level". It also checks that any advice
 * works, and that the reading's parameters repeat it.
 */
export async function read(content, given = {}, name = 'table.csv') {
  const reading = await tryDataset(content, given, name)
  if (!reading) throw new Error('It was not read as a dataset.')
  const again = await tryDataset(content, reading.parameters, 'renamed.csv')
  expect(again?.records).toEqual(reading.records)
  expect(again?.quantity).toEqual(reading.quantity)
  for (const warning of reading.warnings)
    await followAdvice(content, given, wordingOf(warning), settingsIn(warning.remedy))

  const series = Object.fromEntries(
    reading.records.flatMap(({ site, hour, axis, times, levels }) =>
      levels.map(({ level, values }) => [
        [site.id, hour === null ? '' : `${hour}Z`, level].filter(Boolean).join(' '),
        Array.from(times, (time, i) => `${formatTime(axis, time)}=${values[i]}`).join(' '),
      ]),
    ),
  )
  return {
    ...reading,
    series,
    keys: Object.keys(series).sort(),
    axis: reading.records[0].axis,
    levels: reading.records[0].levels.map(({ level }) => level),
    sites: reading.records.map(({ site }) => site),
    codes: reading.warnings.map(({ code }) => code),
    warned: reading.warnings.map(wordingOf).join('\n'),
  }
}

/** The message of a refusal. Its advice, or each answer to its question, must work. */
export async function refusal(content, given = {}) {
  const error = await tryDataset(content, given).then(
    () => undefined,
    (thrown) => thrown,
  )
  expect(error?.name).toMatch(/^(Data|Usage)Error$/)
  const { question } = (await preview(content, given)) ?? {}
  const answers = question?.choices.map(({ value }) => ({ [question.option]: value }))
  await followAdvice(content, given, question?.text ?? '', answers ?? settingsIn(error.explanation))
  return plainText(error.explanation)
}

/** A table from rows that are parted by bars. */
export const csv = (text) => text.replaceAll('|', '\n')

export const month = (i) => `${1990 + Math.floor(i / 12)}-${String((i % 12) + 1).padStart(2, '0')}`

/** `write` gives a row for each of `count` times and each of `labels`. */
export const long = (header, count, labels, write) =>
  [
    ...(header ? [header] : []),
    ...Array.from({ length: count }, (_, i) => labels.map((label) => write(i, label))).flat(),
  ].join('\n')
