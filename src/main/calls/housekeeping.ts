import type { ExportContent, housekeepingCalls } from '@shared/api/housekeeping'
import { sidecarOf } from '@shared/export/formats'
import { writeExport } from '../export/write-export'
import { lastImportOf } from '../library/imports'
import { listStations } from '../library/stations'
import { listAllDatasets } from '../library/upkeep'
import { listUserSeries } from '../library/user-series'
import { readPreferences, writePreferences } from '../preferences'
import { inMain, type Implementations } from './implementation'

export const housekeeping: Implementations<typeof housekeepingCalls> = {
  status: inMain({}, async (_, { workspace: { libraryPath, workers } }) => ({
    libraryPath,
    workers,
  })),
  contents: (_, { library }) => ({
    stations: listStations(library()),
    series: listUserSeries(library()),
    datasets: listAllDatasets(library()),
    lastImport: lastImportOf(library()),
  }),
  readPreferences: inMain({}, (_, { workspace }) => readPreferences(workspace.libraryPath)),
  writePreferences: inMain({}, (preferences, { workspace }) =>
    writePreferences(workspace.libraryPath, preferences),
  ),
  stageExport: inMain(
    {
      write: (file: { path: string; content: ExportContent }) =>
        writeExport(file.path, file.content),
    },
    async ({ name, content }, { workspace: { files }, run }) => {
      const { path, ...file } = await files.stage(`${name}.${content.format}`)
      const written = await run('write', { path, content })
      return written.includes(sidecarOf(path))
        ? { ...file, sidecar: files.admitStaged(sidecarOf(path)) }
        : file
    },
  ),
}
