import { DataError } from '@core/errors'
import type { JsonObject } from '@core/json'
import type { DocumentSummary } from '@shared/saved'
import { stamped, upgraded, type Upgrade } from '@shared/stored'
import { listDocuments, readDocument, removeDocument, saveDocument } from './documents'
import type { Library } from './library'

/** The documents of one kind, always in today's format. A stored one changes only when it is saved. */
export class DocumentKind<Body extends object> {
  constructor(
    private readonly kind: string,
    private readonly upgrades: Upgrade[],
    /** Throws unless an upgraded document is whole. */
    private readonly check: (body: JsonObject) => Body,
  ) {}

  save(library: Library, name: string, body: Body): DocumentSummary {
    return saveDocument(library, this.kind, name, stamped(body, this.upgrades))
  }

  open(library: Library, name: string): { body: Body; savedAt: string } {
    const { body: stored, savedAt } = readDocument(library, this.kind, name)
    const which = `The ${this.kind} ${JSON.stringify(name)}`
    let body: Body | undefined
    try {
      const current = upgraded(stored, this.upgrades)
      body = current && this.check(current)
    } catch {
      throw new DataError(`${which} cannot be read. Update Aloft, or save it again.`)
    }
    if (body) return { body, savedAt }
    throw new DataError(`${which} was saved by a newer version of Aloft. Update Aloft to open it.`)
  }

  list(library: Library): DocumentSummary[] {
    return listDocuments(library, this.kind)
  }

  remove(library: Library, name: string): undefined {
    removeDocument(library, this.kind, name)
  }
}
