import { defineStore } from 'pinia'
import { shallowRef } from 'vue'
import * as z from 'zod'
import { CancelledError, explanationOf } from '@core/errors'
import type { Message } from '@core/message'
import type { Progress } from '@core/progress'
import type { HomogeniseRequest } from '@shared/homogenise/request'
import type { Homogenisation } from '@shared/homogenise/results'
import { call } from '../bridge/workstation'
import { inWindowWords } from '../components/window-words'
import { useHoldings } from './holdings'
import { useJobs } from './jobs'
import { useNavigation } from './navigation'
import { useNotices } from './notices'
import { remembered } from './preferences'
import { useRawRecords } from './raw-records'

interface Run {
  /** Such as "Homogenising 16 stations". */
  title: string
  /** Asked for when its turn comes, so that it has the edits that were on their way. */
  request(): Promise<HomogeniseRequest>
}

/** Warnings of a run that its dataset does not repeat. */
const NOT_KEPT = ['stations-without-data', 'stations-dropped']

/** The search for breaks that is running. As a store, it outlives the view and the selection. */
export const useHomogenising = defineStore('homogenising', () => {
  const [jobs, notices, holdings] = [useJobs(), useNotices(), useHoldings()]
  const raw = useRawRecords()
  const selected = (): string => JSON.stringify([raw.name, raw.place?.id, raw.settings.variable])
  const running = shallowRef<{ title: string; progress?: Progress; cancel(): void }>()
  const failure = shallowRef<{ title: string; cause: Message }>()
  /** The one to show, where a station is in several adjusted datasets. */
  const preferred = remembered('breaksDataset', z.string().optional(), undefined)
  let lastTurn: Promise<unknown> = Promise.resolve()

  /** Each job reads the edits that the one before it left. */
  function inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const turn = lastTurn.then(work)
    lastTurn = turn.catch(() => {})
    return turn
  }

  /** Never rejects. Gives nothing if it failed or was cancelled. */
  async function run({ title, request }: Run): Promise<Homogenisation | undefined> {
    if (running.value) return undefined
    const cancellation = new AbortController()
    const state = (running.value = { title, cancel: () => cancellation.abort() })
    const elsewhere = (): boolean => useNavigation().view !== 'breaks' || useNavigation().inProfile
    const atStart = selected()
    failure.value = undefined
    try {
      const result = await jobs.run(
        title,
        ({ signal, report }) =>
          inTurn(async () =>
            call('homogenise', await request(), {
              signal,
              report(progress) {
                report(progress)
                running.value &&= { ...state, progress }
              },
            }),
          ),
        cancellation,
      )
      preferred.value = result.request.name
      for (const { code, text } of result.warnings)
        if (NOT_KEPT.includes(code)) notices.tell(inWindowWords(text))
      if (elsewhere() || selected() !== atStart)
        notices.tell(`${title}: finished, and kept as “${result.request.name}”.`)
      return result
    } catch (error) {
      const cancelled = error instanceof CancelledError
      if (!cancelled) failure.value = { title, cause: explanationOf(error) }
      if (cancelled || elsewhere()) notices.fail(error)
      return undefined
    } finally {
      await holdings.refresh()
      running.value = undefined
    }
  }

  return { running, failure, preferred, inTurn, run }
})
