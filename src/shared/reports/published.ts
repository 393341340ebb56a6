import { PUBLISHED, PUBLISHED_NAMES } from '@core/published/records'
import { listReport, type Report } from './report'

export function publishedReport(): Report {
  return listReport('Published records', ['download', '--published', 'list'], {
    columns: [
      { key: 'name', label: 'Name' },
      { key: 'label', label: 'Record' },
      { key: 'about', label: 'About' },
      { key: 'credit', label: 'Credit' },
      { key: 'addresses', label: 'Addresses' },
      { key: 'citation', label: 'Citation' },
    ],
    rows: PUBLISHED_NAMES.map((name) => {
      const { label, about, credit, addresses, citations } = PUBLISHED[name]
      const joined = { addresses: addresses.join(' '), citation: citations.join(' ') }
      return { name, label, about, credit, ...joined }
    }),
  })
}
