import { writeFile } from 'node:fs/promises'
import type { ExportContent } from '@shared/api/housekeeping'
import { sidecarOf } from '@shared/export/formats'
import { writeAtomically, writeWithSidecar } from '../files'

/** Gives the paths written. */
export async function writeExport(path: string, content: ExportContent): Promise<string[]> {
  const { arrays } = content
  if (arrays) {
    const { writeNetcdf } = await import('./netcdf')
    return writeAtomically(path, (draft) => writeNetcdf(draft, arrays)).then(() => [path])
  }
  const data = await encode(content)
  const write = (draft: string): Promise<void> => writeFile(draft, data)
  if (content.format !== 'csv') return writeAtomically(path, write).then(() => [path])
  const sidecar = sidecarOf(path)
  await writeWithSidecar(path, write, sidecar, (draft) => writeFile(draft, content.provenance))
  return [path, sidecar]
}

async function encode(content: ExportContent): Promise<string | Uint8Array> {
  if (content.format === 'png') return (await import('./png')).toPng(content)
  if (content.format === 'pdf') return (await import('./pdf')).toPdf(content)
  return content.text
}
