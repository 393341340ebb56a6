import { defineStore } from 'pinia'
import { computed, reactive } from 'vue'
import * as z from 'zod'
import type { JsonObject } from '@core/json'
import { gapOptions } from '@core/simulation/studies/custom-record'
import { findStudy, STUDIES } from '@core/simulation/studies/table'
import { settings } from '@shared/api/fields'
import type { ChosenFile } from '@shared/api/housekeeping'
import type { StudyRequest, InputSource, INPUT_NAMES } from '@shared/api/studies'
import { remembered } from '../../stores/preferences'
import { useSelection } from '../../stores/selection'

export type InputChoice = (typeof INPUT_NAMES)[number] | ChosenFile | undefined

/** The study that the form describes. */
export const useStudySettings = defineStore('studySettings', () => {
  const selection = useSelection()
  const name = remembered('study', z.enum(STUDIES.map((one) => one.name)), STUDIES[0].name)
  const allGiven = remembered('studyOptions', z.record(z.string(), settings), {})
  const ownRecord = remembered('studyOwnRecord', z.boolean(), true)
  /** Not remembered, since a file's handle ends with the window. */
  const inputs = reactive<Record<'pool' | 'patterns', InputChoice>>({
    pool: undefined,
    patterns: undefined,
  })

  const study = computed(() => findStudy(name.value))
  const record = computed(
    () =>
      (study.value.needs.includes('record') && ownRecord.value && selection.source) || undefined,
  )
  const applying = <Value>(all: Record<string, Value>): Record<string, Value> =>
    Object.fromEntries(Object.entries(all).filter(([key]) => !(record.value && key in gapOptions)))
  const given = computed<JsonObject>({
    get: () => allGiven.value[name.value] ?? {},
    set: (values) => (allGiven.value = { ...allGiven.value, [name.value]: values }),
  })

  function inputOf(kind: keyof typeof inputs): InputSource {
    const choice = study.value.needs.includes(kind) ? inputs[kind] : undefined
    return typeof choice === 'object' ? { file: choice.handle } : choice
  }

  return {
    name,
    ownRecord,
    inputs,
    study,
    given,
    /** Those with a plain field: the methods have ticks of their own. */
    options: computed(() =>
      Object.fromEntries(
        Object.entries(applying(study.value.options)).filter(([key]) => key !== 'methods'),
      ),
    ),
    request: computed<StudyRequest>(() => ({
      study: name.value,
      options: applying(given.value),
      pool: inputOf('pool'),
      patterns: inputOf('patterns'),
      record: record.value,
    })),
  }
})
