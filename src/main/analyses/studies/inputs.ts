import { existsSync } from 'node:fs'
import { basename } from 'node:path'
import { DataError } from '@core/errors'
import { say, setting } from '@core/message'
import { prepareSeries } from '@core/series/prepare'
import { findGaps, sliceSeries, type Series } from '@core/series/series'
import { simulatedPatterns, simulatedPool } from '@core/simulation/built-in'
import { realGapPatterns, STUDY_MONTHS, type GapPattern } from '@core/simulation/gap-patterns'
import { unlessRefused } from '@core/simulation/study'
import { warningKind, worstFirst, type Warning } from '@core/warnings'
import type { StudyInput, InputSource } from '@shared/api/studies'
import type { TaskContext } from '../../engine/task'

import { readPatternFile, readPoolFile, type Candidate } from './input-files'
import { libraryCounts, librarySeries } from './input-library'

export interface Gathered<Item> {
  items: Item[]
  input: StudyInput
}

interface Kind<Content, Item> {
  flag: 'pool' | 'patterns'
  plural: string
  /** What a candidate must have. */
  rule: string
  fromFile(path: string): Promise<Candidate<Content>[]>
  fromLibrary(context: TaskContext): Promise<Candidate<Content>[]>
  builtIn(): Item[]
  accept(content: Content): Item | undefined
}

const standIn = warningKind({
  code: 'simulated-stand-in',
  severity: 'caution',
  scope: 'record',
  brief: 'simulated data stand in for real ones',
})
const partlyUsed = warningKind({
  code: 'partly-used',
  severity: 'note',
  scope: 'record',
  brief: 'only some of the records used',
})

/** Each worker gets a copy, and more would change no result by much. */
const MOST_ITEMS = 100
const FEWEST_PATTERN_MONTHS = 120

export function gatherPool(
  inputSource: InputSource,
  context: TaskContext,
  fewestMonths: number,
): Promise<Gathered<Series>> {
  return gather(inputSource, context, {
    flag: 'pool',
    plural: 'complete series',
    rule: `${fewestMonths} monthly temperatures in a row with no gap`,
    fromFile: readPoolFile,
    fromLibrary: librarySeries,
    builtIn: simulatedPool,
    accept: (series: Series) => completeStretch(series, fewestMonths),
  })
}

export function gatherPatterns(
  inputSource: InputSource,
  context: TaskContext,
): Promise<Gathered<GapPattern>> {
  return gather(inputSource, context, {
    flag: 'patterns',
    plural: 'gap patterns',
    rule: `ten years or more with 5% to 50% of the months missing`,
    fromFile: readPatternFile,
    fromLibrary: libraryCounts,
    builtIn: simulatedPatterns,
    accept: (counts: ArrayLike<number>) =>
      realGapPatterns([counts]).find(({ length }) => length >= FEWEST_PATTERN_MONTHS),
  })
}

/** The first 498 months of the longest stretch with no gap. */
function completeStretch(series: Series, fewestMonths: number): Series | undefined {
  const prepared = unlessRefused(() => prepareSeries(series))
  if (prepared?.axis !== 'month' || prepared.step !== 1) return undefined
  const stretches = findGaps(prepared.values.map((value) => (Number.isNaN(value) ? 0 : NaN)))
  const longest = stretches.sort((a, b) => b.length - a.length).at(0)
  if (!longest || longest.length < fewestMonths) return undefined
  return sliceSeries(
    prepared,
    longest.start,
    longest.start + Math.min(longest.length, STUDY_MONTHS),
  )
}

async function gather<Content, Item>(
  inputSource: InputSource,
  context: TaskContext,
  kind: Kind<Content, Item>,
): Promise<Gathered<Item>> {
  const { flag, plural, rule } = kind
  if (inputSource === 'simulated') return builtIn(kind, [])
  const path = typeof inputSource === 'object' ? context.pathOf(inputSource.file) : undefined
  // A study must not create a library only to look in it.
  const held = path === undefined && existsSync(context.libraryPath)
  const candidates = held ? await kind.fromLibrary(context) : path ? await kind.fromFile(path) : []
  const usable = candidates.flatMap((candidate) => {
    const item = kind.accept(candidate.content)
    return item ? { ...candidate, item } : []
  })

  const place = path ? basename(path) : 'the library'
  if (usable.length === 0) {
    const lack = `No real record in ${place} has ${rule}`
    if (inputSource)
      throw new DataError(say`${lack}. Give other data, or ${setting({ [flag]: 'simulated' })}.`)
    return builtIn(kind, [standIn(`${lack}, so the built-in simulated ${plural} stand in.`)])
  }
  const stride = Math.ceil(usable.length / MOST_ITEMS)
  const kept = usable.filter((_, index) => index % stride === 0)
  const warnings = worstFirst(kept.flatMap((candidate) => candidate.warnings))
  if (path && usable.length < candidates.length) {
    warnings.push(
      partlyUsed(
        `Of the ${candidates.length} records in ${place}, only the ${usable.length} that have ${rule} count.`,
      ),
    )
  }
  if (stride > 1)
    warnings.push(partlyUsed(`One in ${stride} of the ${usable.length} ${plural} is used.`))
  const sources = kept.flatMap((candidate) => candidate.sources)
  return {
    items: kept.map(({ item }) => item),
    input: {
      description: `${kept.length} ${plural} from ${place}`,
      simulated: false,
      commandWords: [`--${flag}`, path ?? 'library'],
      parameters: {
        [flag]: path ? place : 'library',
        [`${flag}Used`]: kept.map(({ name }) => name),
      },
      sources: [...new Map(sources.map((source) => [source.sha256, source])).values()],
      notes: [],
      warnings,
    },
  }
}

function builtIn<Item>(
  { flag, plural, builtIn }: Pick<Kind<never, Item>, 'flag' | 'plural' | 'builtIn'>,
  warnings: Warning[],
): Gathered<Item> {
  const items = builtIn()
  return {
    items,
    input: {
      description: `${items.length} built-in simulated ${plural}`,
      simulated: true,
      commandWords: [`--${flag}`, 'simulated'],
      parameters: { [flag]: 'simulated' },
      sources: [],
      notes: [],
      warnings,
    },
  }
}
