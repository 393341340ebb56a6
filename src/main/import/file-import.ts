import { LIMITS } from '@core/formats/igra/limits'
import { pastLimit, type Problems } from '@core/formats/igra/lines'
import type { Month } from '@core/series/month'
import { readImportRows } from '../library/imports'
import type { Library } from '../library/library'
import { ensureStation } from '../library/station-keys'

/** One file on its way into the library: what its writer needs, and the running totals. */
export class FileImport {
  added = 0
  replaced = 0
  superseded = 0
  /** Records that occur more than once in this file. The last one counts. */
  repeated = 0
  /** Whether the library had any record otherwise than the earlier import of this file left it. */
  changesSomething = false
  from: Month = Infinity
  to: Month = -Infinity
  /** Keys by the IDs in the file. */
  readonly stations = new Map<string, number>()
  /** The imports whose records this file may not replace: IGRA 2's, if it is from IGRA 1. */
  private readonly protectedImports: Set<number>

  constructor(
    readonly library: Library,
    readonly importId: number,
    readonly version: 1 | 2,
    readonly problems: Problems,
    /** The import of the same bytes before, if there was one. */
    readonly earlierId?: number,
  ) {
    const newer = version === 1 ? readImportRows(library) : []
    this.protectedImports = new Set(
      newer.filter(({ format }) => format.startsWith('igra2-')).map(({ id }) => id),
    )
  }

  station(id: string): number {
    let key = this.stations.get(id)
    if (key === undefined) {
      if (this.stations.size >= LIMITS.stations) throw pastLimit(LIMITS.stations, 'stations')
      this.stations.set(id, (key = ensureStation(this.library, id)))
    }
    return key
  }

  /**
   * Counts a record and says whether to write it. `holder` is the import that supplied the record
   * which it would replace, or 0 if there is none.
   */
  admit(month: Month, holder: number): boolean {
    if (month < this.from) this.from = month
    if (month > this.to) this.to = month
    if (holder === 0) this.added++
    else if (holder === this.importId) this.repeated++
    else if (!this.protectedImports.has(holder)) this.replaced++
    else {
      this.superseded++
      return false
    }
    if (holder !== this.importId && holder !== this.earlierId) this.changesSomething = true
    return true
  }
}
