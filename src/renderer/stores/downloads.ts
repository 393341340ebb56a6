import { defineStore } from 'pinia'
import { ref } from 'vue'
import * as z from 'zod'
import { DataError } from '@core/errors'
import { say } from '@core/message'
import type { DownloadRequest } from '@shared/api/library'
import { count } from '@shared/reports/wording'
import { call } from '../bridge/workstation'
import { useImports } from './imports'
import { useNavigation } from './navigation'
import { useNotices } from './notices'
import { remembered } from './preferences'

/** Downloads run in the jobs bar and leave the user where they are. They never reject. */
export const useDownloads = defineStore('downloads', () => {
  const imports = useImports()
  const navigation = useNavigation()
  const notices = useNotices()
  /** Empty for the default. */
  const baseUrl = remembered('archiveAddress', z.string(), '')
  const running = ref(0)
  let latest = Promise.resolve()

  async function start(request: DownloadRequest): Promise<void> {
    const reports = await imports.run('Downloading', (job) =>
      call('download', { ...request, baseUrl: baseUrl.value }, job),
    )
    running.value--
    if (navigation.view === 'library' || reports.length === 0) return
    const errors = reports.flatMap(({ error }) => error ?? [])
    const more = errors.length > 1 ? ` The Library view lists all ${errors.length} failures.` : ''
    if (errors.length > 0) notices.fail(new DataError(say`${errors[0]}${more}`))
    else notices.tell(`Downloaded and imported ${count(reports.length, 'file')}.`)
  }

  /** One at a time, so that two never write to the same unfinished file. */
  function download(request: DownloadRequest): Promise<void> {
    running.value++
    return (latest = latest.then(() => start(request)))
  }

  return {
    baseUrl,
    running,
    download,
    downloadStations: (ids: string[]): Promise<void> => download({ stations: ids }),
    downloadLists: (): Promise<void> => download({ lists: true }),
  }
})
