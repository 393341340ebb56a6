import { expect, test } from 'vitest'
import { asdhr } from '@core/methods/asdhr/asdhr'
import { option } from '@core/message'
import { decompose } from '@core/methods/decompose'
import { withFlags } from '@shared/reports/command'
import { said } from '../../../support/messages'
import { expectReference, referenceCases, referenceSeries } from '../../../support/reference'

const cases = referenceCases.filter(({ name }) => name.startsWith('asdhr'))

test.each(cases)('$name matches $source', (reference) => {
  const flags = Object.keys(asdhr.options).map((key) => {
    const flag = withFlags(option(key))
    return [key, new RegExp(`${flag} (\\S+)`).exec(reference.args)?.[1]]
  })
  const result = decompose(referenceSeries(reference.input), asdhr, Object.fromEntries(flags))
  expectReference(reference, (column) => result[column])
  expect(said(result.warnings)).not.toMatch(/never observed/)
})
