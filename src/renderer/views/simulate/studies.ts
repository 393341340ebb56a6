import { useEventListener } from '@vueuse/core'
import { defineStore } from 'pinia'
import { ref, shallowRef, watch } from 'vue'
import * as z from 'zod'
import { CancelledError, explanationOf } from '@core/errors'
import type { Message } from '@core/message'
import type { Job, Progress } from '@core/progress'
import { findStudy } from '@core/simulation/studies/table'
import type { KeptStudy, StudyRequest, StudyResult } from '@shared/api/studies'
import { bridge, call } from '../../bridge/workstation'
import { useHoldings } from '../../stores/holdings'
import { useJobs } from '../../stores/jobs'
import { useNavigation } from '../../stores/navigation'
import { useNotices } from '../../stores/notices'
import { remembered } from '../../stores/preferences'

interface Running {
  title: string
  progress?: Progress
  cancel(): void
}

/** The study that is running and those that are kept. As a store, it outlives the view. */
export const useStudies = defineStore('studies', () => {
  const [jobs, notices, holdings] = [useJobs(), useNotices(), useHoldings()]
  const kept = shallowRef<KeptStudy[]>([])
  const running = shallowRef<Running>()
  /** The latest study to be run, as far as it has come. */
  const latest = shallowRef<StudyResult>()
  /** Why it stopped short. */
  const stopped = ref<{ cancelled: boolean; message: Message }>()
  /** A kept study, while it is shown in place of the latest. */
  const opened = shallowRef<StudyResult>()
  const lastShown = remembered('studyShown', z.string().nullable(), null)

  async function refresh(): Promise<void> {
    kept.value = await call('listStudies', undefined).catch((error: unknown) => {
      notices.fail(error)
      return []
    })
  }

  async function open(name: string): Promise<void> {
    lastShown.value = name
    try {
      const result = await call('openStudy', { name })
      if (lastShown.value === name) opened.value = result
    } catch (error) {
      notices.fail(error)
    }
  }

  function showLatest(): void {
    opened.value = undefined
    lastShown.value = null
  }

  async function follow(title: string, work: (job: Job) => Promise<StudyResult>): Promise<void> {
    const cancellation = new AbortController()
    const state = { title, cancel: () => cancellation.abort() }
    running.value = state
    latest.value = stopped.value = undefined
    showLatest()
    const watched = ({ signal, report }: Job): Job => ({
      signal,
      report(progress) {
        report(progress)
        running.value &&= { ...state, progress }
        if (progress.partial) latest.value = progress.partial as StudyResult
      },
    })
    try {
      latest.value = await jobs.run(title, (job) => work(watched(job)), cancellation)
      lastShown.value ??= latest.value.name
      if (opened.value || useNavigation().view !== 'simulate') notices.tell(`${title}: finished.`)
      await refresh()
    } catch (error) {
      stopped.value = { cancelled: error instanceof CancelledError, message: explanationOf(error) }
      if (opened.value || useNavigation().view !== 'simulate') notices.fail(error)
    } finally {
      running.value = undefined
    }
  }

  async function merge(): Promise<void> {
    const chosen = await jobs.run('Choosing shards', (job) => bridge.choose('files', job))
    const files = chosen.map(({ handle }) => handle)
    if (files.length === 0 || running.value) return
    await follow('Merging shards', (job) => call('mergeShards', { files }, job))
  }

  async function remove(name: string): Promise<void> {
    try {
      await call('removeStudy', { name })
      if (opened.value?.name === name) showLatest()
      if (latest.value?.name === name && !running.value) latest.value = undefined
    } catch (error) {
      notices.fail(error)
    }
    await refresh()
  }

  // The command line keeps its studies in the same library.
  useEventListener(window, 'focus', refresh)
  watch(() => holdings.revision, refresh)
  void refresh().then(() => {
    const last = kept.value.find(({ name }) => name === lastShown.value)
    return last && open(last.name)
  })

  return {
    ...{ kept, running, latest, stopped, opened, open, showLatest, merge, remove },
    run: (request: StudyRequest): Promise<void> =>
      follow(findStudy(request.study).label, (job) => call('runStudy', request, job)),
  }
})
