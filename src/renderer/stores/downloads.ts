import { defineStore } from 'pinia'
import { ref, shallowRef } from 'vue'
import * as z from 'zod'
import { DataError } from '@core/errors'
import { say } from '@core/message'
import type { PublishedName } from '@core/published/records'
import type { DownloadRequest, ImportOutcome } from '@shared/api/library'
import { distinct } from '@shared/collections'
import { count } from '@shared/reports/wording'
import { call } from '../bridge/workstation'
import { useImports } from './imports'
import { useNavigation } from './navigation'
import { useNotices } from './notices'
import { remembered } from './preferences'

export const DOWNLOADING = 'Downloading'

/** Downloads run in the jobs bar and leave the user where they are. They never reject. */
export const useDownloads = defineStore('downloads', () => {
  const imports = useImports()
  const navigation = useNavigation()
  const notices = useNotices()
  /** Empty for the default. */
  const baseUrl = remembered('archiveAddress', z.string(), '')
  const running = ref(0)
  /** The published records that were asked for and have not come, and what became of the others. */
  const waiting = ref<PublishedName[]>([])
  const outcomes = shallowRef<Partial<Record<PublishedName, ImportOutcome>>>({})
  /** Whether a list is on screen that shows those outcomes. */
  const listed = ref(false)
  let latest = Promise.resolve()

  async function start(request: DownloadRequest, queued: boolean): Promise<void> {
    // Nobody has had time to read what became of the download before.
    const earlier = queued ? imports.reports : []
    const reports = await imports.run(DOWNLOADING, (job) =>
      call('download', { ...request, baseUrl: baseUrl.value }, job),
    )
    imports.reports = distinct([...imports.reports, ...earlier])
    for (const name of request.published ?? []) {
      waiting.value = waiting.value.filter((other) => other !== name)
      outcomes.value = { ...outcomes.value, [name]: reports.at(0) }
    }
    running.value--
    const seen = navigation.view === 'library' || (listed.value && request.published)
    if (seen || reports.length === 0) return
    const errors = reports.flatMap(({ error }) => error ?? [])
    const more = errors.length > 1 ? ` The Library view lists all ${errors.length} failures.` : ''
    if (errors.length > 0) notices.fail(new DataError(say`${errors[0]}${more}`))
    else notices.tell(`Downloaded and imported ${count(reports.length, 'file')}.`)
  }

  /** One at a time, so that two never write to the same unfinished file. */
  function download(request: DownloadRequest): Promise<void> {
    const queued = running.value++ > 0
    return (latest = latest.then(() => start(request, queued)))
  }

  async function downloadPublished(name: PublishedName): Promise<void> {
    if (waiting.value.includes(name)) return
    waiting.value.push(name)
    outcomes.value = { ...outcomes.value, [name]: undefined }
    await download({ published: [name] })
  }

  return {
    baseUrl,
    running,
    waiting,
    outcomes,
    listed,
    download,
    downloadPublished,
    downloadStations: (ids: string[]): Promise<void> => download({ stations: ids }),
    downloadLists: (): Promise<void> => download({ lists: true }),
  }
})
