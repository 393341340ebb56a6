import type { Message } from '@core/message'
import type { Job } from '@core/progress'

/** Where files come from and go to, and how patiently. */
export interface ArchiveAccess {
  /** Made if absent. Unfinished downloads wait here to be resumed, so use the same one each time. */
  folder: string
  job: Job
  /** By default ALOFT_IGRA_URL, or else NCEI's address. */
  baseUrl?: string
  /** By a server's origin: an address, or the system's answer such as "PROXY host:3128" or "DIRECT". */
  proxies?: Record<string, string | undefined>
  /** The pause before each retry, in milliseconds. */
  retryDelays?: number[]
  /** How many milliseconds of silence end an attempt. */
  stallTimeout?: number
}

export interface RemoteFile {
  url: URL
  /** Its name in the folder. */
  name: string
  kind: 'zip' | 'text' | 'listing'
  /** What to tell the user if the archive does not have it. */
  ifAbsent: Message
}
