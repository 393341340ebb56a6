import type { Origin } from '@shared/imports'
import { openDataset } from './datasets'
import { readingOfSeries } from './imports'
import type { Library } from './library'
import { listUserSeries } from './user-series'

/** Which published record a series or dataset is, if any, and how many values it has. */
export function originOf(library: Library, name: string): Origin & { observed: number } {
  return library.read(() => {
    const series = listUserSeries(library).find((held) => held.name === name)
    const dataset = series ? undefined : openDataset(library, name)?.summary
    const file = series?.source ?? dataset?.sources[0] ?? null
    const { published, downloaded } = readingOfSeries(library, name, file)
    return { published, downloaded, observed: (series ?? dataset)?.observed ?? 0 }
  })
}
