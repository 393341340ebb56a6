import { defineStore } from 'pinia'
import { shallowReactive, shallowRef } from 'vue'
import { CancelledError, DataError, explanationOf } from '@core/errors'
import { say, type Message } from '@core/message'
import type { Job } from '@core/progress'
import type { Homogenisation } from '@shared/homogenise/results'
import { call } from '../bridge/workstation'
import { sameJson } from '../composables/same-json'
import { applyChange, type Change, type EditHistory } from './edit-history'
import { useHoldings } from './holdings'
import { useHomogenising } from './homogenising'
import { useJobs } from './jobs'
import { useNavigation } from './navigation'
import { useNotices } from './notices'

/** A change to the adjusted dataset `name`, at the station that is called `title`. */
export interface Asked {
  name: string
  title: string
  change: Change
}

const OF_THE_RUN = ['edits-dropped', 'other-stations-kept']

const keyOf = (name: string, station: string): string => JSON.stringify([name, station])
const ownerOf = ({ name, change }: Asked): string => keyOf(name, change.station)

/** The analyst's changes to breaks, made one after another whatever is on screen meanwhile. */
export const useBreakEdits = defineStore('breakEdits', () => {
  const [holdings, jobs, homogenising] = [useHoldings(), useJobs(), useHomogenising()]
  /** In order, with those that are being made. */
  const waiting = shallowRef<Asked[]>([])
  const refused = shallowRef<(Asked & { cause: Message })[]>([])
  /** What the last change left, for until the library has been read again. */
  const latest = shallowRef<Homogenisation>()
  const histories = shallowReactive(new Map<string, EditHistory>())

  /** It starts afresh where something else has changed the edits. */
  function historyOf({ request }: Homogenisation, station: string): EditHistory {
    const edits = request.edits.filter((edit) => edit.station === station)
    const known = histories.get(keyOf(request.name, station))
    const plain = (list: typeof edits): unknown => list.map((edit) => Object.entries(edit).sort())
    return known && sameJson(plain(known.edits), plain(edits))
      ? known
      : { edits, past: [], future: [] }
  }

  const waitingAt = (name: string, station: string): Change[] =>
    waiting.value.filter((one) => ownerOf(one) === keyOf(name, station)).map(({ change }) => change)

  /** Settles them in the same instant as the result is shown, so that none is counted twice. */
  async function make(batch: Asked[], job: Job): Promise<void> {
    const [{ name, change }] = batch
    const { station } = change
    const kept = await call('openHomogenisation', { name }, job)
    if (!kept) throw new DataError(`The library no longer has the adjusted dataset "${name}".`)
    const history = batch.map((one) => one.change).reduce(applyChange, historyOf(kept, station))
    const request = { ...kept.request, stations: [station], group: undefined, replace: false }
    const result = await call('homogenise', { ...request, edits: history.edits }, job)
    await holdings.refresh()
    histories.set(keyOf(name, station), history)
    // That an undo drops an edit, or that the other stations stay, is no news here.
    const warnings = result.warnings.filter(({ code }) => !OF_THE_RUN.includes(code))
    latest.value = { ...result, warnings }
    waiting.value = waiting.value.filter((one) => !batch.includes(one))
  }

  function refuse(batch: Asked[], error: unknown): void {
    const cause = error instanceof CancelledError ? 'It was cancelled.' : explanationOf(error)
    const [next] = waiting.value.filter(
      (one) => ownerOf(one) === ownerOf(batch[0]) && !batch.includes(one),
    )
    // An undo of what was never made would take away the edit before it.
    const undone = next?.change.action === 'undo' && batch.at(-1)?.change.action !== 'undo'
    waiting.value = waiting.value.filter((one) => !batch.includes(one) && !(undone && one === next))
    refused.value = [...refused.value, ...batch.map((one) => ({ ...one, cause }))]
    if (useNavigation().view !== 'breaks')
      useNotices().fail(new DataError(say`An edit at ${batch[0].title} was not made. ${cause}`))
  }

  /** A station's changes are made together. If that fails they go singly, so that one spoils no other. */
  async function work(): Promise<void> {
    let suspects: Asked[] = []
    while (waiting.value.length > 0) {
      const [first] = waiting.value
      const batch = suspects.includes(first)
        ? [first]
        : waiting.value.filter((one) => ownerOf(one) === ownerOf(first))
      try {
        await jobs.run(`Estimating the sizes at ${first.title}`, (job) =>
          homogenising.inTurn(() => make(batch, job)),
        )
      } catch (error) {
        if (batch.length > 1 && !(error instanceof CancelledError)) suspects = batch
        else refuse(batch, error)
        // A job that was cancelled at its very end may have been kept.
        void holdings.reread()
      }
    }
    working = false
  }
  let working = false

  function ask({ name, title, change }: Asked): void {
    waiting.value = [...waiting.value, { name, title, change }]
    if (working) return
    working = true
    void work()
  }

  return {
    ...{ refused, latest, waitingAt, ask },
    /** As it will be when the changes that wait are made. */
    expectedAt: (kept: Homogenisation, station: string): EditHistory =>
      waitingAt(kept.request.name, station).reduce(applyChange, historyOf(kept, station)),
    dismiss: (one: Asked): void =>
      void (refused.value = refused.value.filter((other) => other !== one)),
  }
})
