import { useEventListener, useIntervalFn } from '@vueuse/core'
import { defineStore } from 'pinia'
import { ref, watch } from 'vue'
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
    seen = news.seen
    removed.value = news.change === 'removed'
    if (ownChange) return
    if (news.change === 'replaced') {
      useNotices().fail(
        new DataError(
          'The library’s file has been replaced by another. The window now shows what that one holds.',
        ),
      )
    }
    if (news.change !== 'written') await readAfresh()
    else if (holdings.failure) await holdings.refresh()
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
  useEventListener(window, 'focus', lookOnce)
  // The first reading may be what creates the file.
  watch(() => holdings.loaded, lookOnce, { immediate: true })

  return { removed, replacing }
})
