// Who made a file, from its global attributes.
import type { DatasetFacts } from '../../datasets/dataset'
import { shorten, textOf, type NetcdfHeader } from './file'
import { isOwnExport } from './own-exports'

type Origin = Pick<DatasetFacts, 'credit' | 'citations' | 'simulated'>

/** CMIP's licences fill a paragraph. */
function shortLicence(text: string): string {
  if (text.length <= 30) return text
  if (!/creative commons|\bCC.BY/i.test(text)) return ''
  const terms = [
    /non.?commercial|-NC/i.test(text) && '-NC',
    /share.?alike|-SA\b/i.test(text) && '-SA',
  ]
  if (!/attribution|\bCC.BY/i.test(text)) return ''
  return `CC BY${terms.filter(Boolean).join('')} ${/\b[1-4]\.0\b/.exec(text)?.[0] ?? ''}`.trim()
}

export function originOf(header: Pick<NetcdfHeader, 'attributes'>): Origin {
  const attributes = new Map(
    [...header.attributes].map(([key, value]) => [key.toLowerCase(), value]),
  )
  const first = (...keys: string[]): string =>
    keys.map((key) => textOf({ attributes }, key)).find(Boolean) ?? ''
  const simulated = /^true$/i.test(first('simulated'))
  if (isOwnExport(header)) {
    const citations = first('references')
      .split('\n')
      .filter(Boolean)
      .slice(0, 20)
      .map((line) => shorten(line, 500))
    const credit = shorten(first('acknowledgement').replace(/^Data: /, ''), 300)
    return { credit: credit || null, citations, simulated }
  }
  const institution = first('institution', 'processingcenter', 'creator_name')
  const code = first('institution_id', 'institute_id')
  const maker =
    institution.length > 60 && /^[\w-]+$/.test(code)
      ? code
      : institution.length > 60
        ? institution.split(',')[0]
        : institution
  const product = first('source_id', 'model_id', 'dataset_title', 'title', 'longname', 'source')
  const licence = shortLicence(first('license', 'licence'))
  const names = [...new Set([product, maker])].filter(Boolean).map((text) => shorten(text, 80))
  const doi = /\b10\.\d{4,9}\/\S+/.exec(first('doi', 'identifier_product_doi'))?.[0]
  return {
    credit: names.length > 0 ? names.join(', ') + (licence && ` (${shorten(licence)})`) : null,
    citations: doi
      ? [`${names.join(', ') || 'The dataset'}. https://doi.org/${shorten(doi, 200)}`]
      : [],
    simulated,
  }
}
