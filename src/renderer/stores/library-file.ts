import { useEventListener, useIntervalFn } from '@vueuse/core'
import { defineStore } from 'pinia'
import { ref } from 'vue'
import { DataError } from '@core/errors'
import type { SeenFile } from '@shared/api/library'
import { call } from '../bridge/workstation'
import { useHoldings } from './holdings'
import { useImports } from './imports'
import { useNotices } from './notices'

const LOOK_EVERY_MS = 2000

/** Notices when the library's file is replaced or removed behind the window's back. */
export const useLibraryFile = defineStore('libraryFile', () => {
  const holdings = useHoldings()
  const removed = ref(false)
  let seen: SeenFile = {}
  let looking: Promise<void> | undefined
  let ownChange = false

  async function readAfresh(): Promise<void> {
    // The reports of the latest imports were about the file that has gone.
    useImports().reports = []
    await holdings.refresh()
  }

  async function look(): Promise<void> {
    // A server that has stopped is reported by whatever the user does next.
    const news = await call('fileNews', seen).catch(() => undefined)
    if (!news || news.change === 'none') return
    const isNew = seen.identity === undefined && holdings.loaded
    seen = news.seen
    removed.value = news.change === 'removed'
    if (ownChange) return
    if (news.change === 'replaced') {
      useNotices().fail(
        new DataError(
          'The library’s file was replaced by another, so the window has read it afresh.',
        ),
      )
    }
    if (news.change !== 'written') await readAfresh()
    else if (holdings.failure) await holdings.refresh()
    else if (isNew) await holdings.reread()
  }

  const lookOnce = (): Promise<void> => (looking ??= look().finally(() => (looking = undefined)))

  /** For work by which the window itself puts another file there, which is no news to the user. */
  async function replacing<Result>(work: () => Promise<Result>): Promise<Result> {
    ownChange = true
    try {
      return await work()
    } finally {
      await looking
      await lookOnce()
      ownChange = false
      await readAfresh()
    }
  }

  useIntervalFn(() => document.hidden || lookOnce(), LOOK_EVERY_MS)
  // The file is looked at first, so that a swap just after the reading is not missed.
  const lookAndRead = (): Promise<void> => lookOnce().then(holdings.reread)
  // The command line may have changed the library while the user was away.
  useEventListener(window, 'focus', lookAndRead)
  void lookAndRead()

  return { removed, replacing }
})
