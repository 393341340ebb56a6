import { describe, expect, test } from 'vitest'
import { attempt, isRefused } from '@core/attempt'
import { DataError } from '@core/errors'
import { joinMessages, mentionsOf, option, plainText, say, setting } from '@core/message'
import { fullText, refusalOf, warningKind, worstFirst } from '@core/warnings'
import { parseImportReport } from '@shared/imports'
import { withFlags } from '@shared/reports/command'
import { codes, sentence } from '../support/messages'

const advice = say`Give ${option('trendWidth')}, or use ${setting({ method: 'eckner', trendOnly: true })}.`
const kind = (severity) => warningKind({ code: severity, severity, scope: 'row', brief: 'a doubt' })

describe('a message', () => {
  test('is a string unless it mentions an option', () => {
    expect(say`There are ${0} ${'gaps'}.`).toBe('There are 0 gaps.')
    expect(joinMessages(['One.', false, '', null, 'Two.'])).toBe('One. Two.')
  })

  test('keeps its mentions inside another, and through JSON', () => {
    const message = JSON.parse(JSON.stringify(say`Too short. ${advice}`))
    expect(mentionsOf(message)).toEqual([
      { option: 'trendWidth' },
      { settings: { method: 'eckner', trendOnly: true } },
    ])
    expect(withFlags(message)).toBe(
      'Too short. Give --trend-width, or use --method eckner --trend-only.',
    )
    expect(plainText(message)).toBe('Too short. Give trendWidth, or use method=eckner trendOnly.')
  })

  test('survives being thrown', () => {
    const error = new DataError(advice)
    expect(refusalOf(error)).toMatchObject({ severity: 'refusal', text: advice })
    const outcome = attempt(() => {
      throw error
    })
    expect(outcome).toEqual({ refusal: advice })
    expect([outcome, new Float64Array(1), null].map(isRefused)).toEqual([true, false, false])
    expect(() => attempt(() => JSON.parse('{'))).toThrow(SyntaxError)
  })
})

describe('warnings', () => {
  test('say what is known, then the remedy', () => {
    expect(fullText(kind('note')('Known.'))).toBe('Known.')
    expect(sentence(kind('note')('Known.', say`Give ${option('period')}.`))).toBe(
      'Known. Give --period.',
    )
  })

  test('are listed once each, worst first, and otherwise in order', () => {
    const [note, caution, serious] = ['note', 'caution', 'serious'].map(kind)
    const given = [note('N.'), caution('B.'), caution('A.'), serious('S.'), caution('B.')]
    expect(worstFirst(given).map(sentence)).toEqual(['S.', 'B.', 'A.', 'N.'])
  })

  test('that an earlier release stored as sentences become notes', () => {
    const stored = JSON.stringify({ warnings: ['Old.', kind('serious')('New.', advice)] })
    const { warnings } = parseImportReport(stored)
    expect(codes(warnings)).toEqual(['import-note', 'serious'])
    expect(warnings).toMatchObject([{ severity: 'note', text: 'Old.' }, { remedy: advice }])
  })
})
