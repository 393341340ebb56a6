import { expect } from 'vitest'
import { previewTable } from '@core/formats/table/read-table'
import { mentionsOf, plainText } from '@core/message'
import { wordingOf } from '@core/warnings'

const settingsIn = (message) =>
  mentionsOf(message ?? '').flatMap((mention) => ('settings' in mention ? mention.settings : []))

/** Each thing that a preview says, with the settings that it advises or offers as answers. */
function remarksOf({ question, error, reading }) {
  if (error) return [{ text: plainText(error), advice: settingsIn(error) }]
  if (question) {
    const advice = question.choices.map(({ value }) => ({ [question.option]: value }))
    return [{ text: question.text, advice }]
  }
  return reading.warnings.map((warning) => ({
    text: wordingOf(warning),
    advice: settingsIn(warning.remedy),
  }))
}

/** Whether there is a series, at once or after further questions. */
async function leadsToSeries(bytes, given, questions = 3) {
  const preview = await previewTable(bytes, 'table', given)
  if (preview.reading || !preview.question || questions === 0) return Boolean(preview.reading)
  for (const settings of remarksOf(preview)[0].advice) {
    if (await leadsToSeries(bytes, { ...given, ...settings }, questions - 1)) return true
  }
  return false
}

/** Tries all that a reading advises. Each must settle its remark, and lead to a series. */
export async function followAdvice(bytes, given) {
  const followed = []
  for (const { text, advice } of remarksOf(await previewTable(bytes, 'table', given))) {
    for (const settings of advice) {
      const next = { ...given, ...settings }
      const what = `${JSON.stringify(settings)} after: ${text}`
      const remarks = remarksOf(await previewTable(bytes, 'table', next))
      expect
        .soft(
          remarks.map((remark) => remark.text),
          what,
        )
        .not.toContain(text)
      expect.soft(await leadsToSeries(bytes, next), what).toBe(true)
      followed.push(settings)
    }
  }
  return followed
}
