import { say, setting, type Message } from '../../message'
import { extent } from '../../statistics'
import { warningKind } from '../../warnings'
import { counted, type Account } from './account'
import type { Body } from './body'
import { looseNumber } from './numbers'
import { countWhere, type Row } from './rows'
import { namesTemperature } from './words'

/** Numbers that are hardly ever measured. Read as missing if outside the range of the others. */
const USUAL_CODE = /^-(99\.9+|9{3,}(\.9+)?|8{4,}|8{3,}\.8+|3276[78])$/
/** Numbers that can be real measurements. Read as missing only if far outside that range. */
const POSSIBLE_CODE = /^-?(9{2,}(\.9+)?|9\.9+|32767)$|^-9$/
/** The fill values of NetCDF and GrADS begin here. */
const FILL_SIZE = 9.9e19
export const FEWEST_TO_JUDGE = 20

type Verdict = 'code' | 'doubtful' | 'measured'

const codeAsMissing = warningKind({
  code: 'code-read-as-missing',
  severity: 'note',
  scope: 'record',
  brief: 'a code read as missing',
})
const codeAsValue = warningKind({
  code: 'code-read-as-value',
  severity: 'serious',
  scope: 'record',
  brief: 'a possible missing code read as a value',
})

/** Giving the option anew replaces its list, so the advice repeats what was given. */
export function alsoMissing(codes: (string | number)[], { settings }: Account): Message {
  const given = settings.missingCodes?.length === 0 ? ['none'] : (settings.missingCodes ?? [])
  return setting({ missingCodes: [...given, ...codes].join() })
}

export function assumesCodes({ settings: { missingCodes } }: Account): boolean {
  return missingCodes?.length !== 0 && !missingCodes?.includes('none')
}

export function mayBeCode(value: number): boolean {
  const text = String(value)
  return (
    USUAL_CODE.test(text) ||
    POSSIBLE_CODE.test(text) ||
    Math.abs(value) >= FILL_SIZE ||
    value === -9.99e8
  )
}

/** The numbers that stand for no value. `rows` has one for each value, and `name` is their column's. */
export function findCodes(
  values: number[],
  rows: Row[],
  name: string,
  body: Body,
  account: Account,
): number[] {
  const declared = declaredCodes(body)
  const usual = (value: number): boolean => USUAL_CODE.test(String(value))
  const distinct = [...new Set(values)]
  const suspects = distinct
    .filter((value) => declared.includes(value) || mayBeCode(value))
    .slice(0, 30)
  const others = distinct.filter((value) => !suspects.includes(value) && !Number.isNaN(value))
  const [low, high] = extent(others)
  const countOf = (value: number): number => countWhere(values, (other) => other === value)
  const judge = (value: number): Verdict => {
    const beyond = Math.max(low - value, value - high)
    const far =
      beyond > (high - low) / 2 && (Math.abs(value) > 10 || distinct.length > FEWEST_TO_JUDGE)
    if (declared.includes(value)) return 'code'
    if (usual(value)) return beyond <= 0 ? 'doubtful' : 'code'
    if (far || (value <= -99 && low >= 0)) return 'code'
    return beyond > 0 && countOf(value) > 1 ? 'doubtful' : 'measured'
  }
  const verdicts = new Map(suspects.map((value) => [value, judge(value)]))
  if (low === -1)
    verdicts.set(
      -1,
      judgeMinusOne(
        others,
        rows.filter((_, i) => values[i] === -1),
        name,
      ),
    )
  if (endsInZeros(values) && others.length > FEWEST_TO_JUDGE) verdicts.set(0, 'doubtful')

  const codes = [...verdicts.keys()].filter((value) => verdicts.get(value) === 'code')
  for (const [value, verdict] of verdicts) {
    const what = `${value} (${counted(countOf(value), 'value')})`
    if (verdict === 'code') {
      const rest = [
        ...(account.settings.missingCodes ?? []),
        ...codes.filter((code) => code !== value),
      ]
      account.warnings.push(
        codeAsMissing(
          `${what} was read as missing.`,
          say`If it is a measurement, give ${setting({ missingCodes: ['none', ...rest].join() })}.`,
        ),
      )
    } else if (verdict === 'doubtful') {
      account.warnings.push(
        codeAsValue(
          `${what} was read as a measurement${value === 0 ? ', though it seems to fill up the end' : ''}.`,
          say`If it means missing, give ${alsoMissing([value], account)}.`,
        ),
      )
    }
  }
  return codes
}

/** Counts and amounts, such as sunspot numbers, use -1. But a temperature may just reach it. */
function judgeMinusOne(distinct: number[], rows: Row[], name: string): Verdict {
  const rest = distinct.filter((value) => value !== -1)
  const [low, high] = extent(rest)
  if (low < 0 || rest.length < 6) return 'measured'
  const apart = low + 1 > Math.max(3, (high - low) / 10)
  const whole = rest.every(Number.isInteger)
  if (whole && !apart && namesTemperature(name)) return 'measured'
  if (rows.length < 3) return apart || rows.length > 1 ? 'doubtful' : 'measured'
  // Where a value is missing, so is its error in the next column.
  const echoed = rows.every(
    ({ cells }) => countWhere(cells, (cell) => looseNumber(cell) === -1) > 1,
  )
  const finer = rest.length > FEWEST_TO_JUDGE && !rest.every((value) => Number.isInteger(2 * value))
  return apart || finer || (echoed && high > 50) ? 'code' : 'doubtful'
}

/** Zeros that fill up an unfinished year, in a series that hardly has any others. */
function endsInZeros(values: number[]): boolean {
  const present = values.filter((value) => !Number.isNaN(value))
  const end = present.findLastIndex((value) => value !== 0) + 1
  const earlier = countWhere(present.slice(0, end), (value) => value === 0)
  return present.length - end >= 2 && earlier <= end / 100
}

/** Such as "# Missing_Value: -999" above the table. */
function declaredCodes({ above, psl, filler = NaN }: Body): number[] {
  const declaration =
    /(?:missing|fill)[ _]?(?:values?|data|code)? ?[:=] ?(-\d+(?:\.\d+)?|9{3,}(?:\.\d+)?)(?![\d.e])/i
  const declared = above.map(({ cells }) => Number(declaration.exec(cells.join(' '))?.[1]))
  return [...declared, psl?.missing ?? NaN, mayBeCode(filler) ? filler : NaN].filter(
    Number.isFinite,
  )
}
