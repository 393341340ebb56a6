import { rename } from 'node:fs/promises'
import { basename, parse } from 'node:path'
import type {
  DownloadRequest,
  ImportOutcome,
  ImportRequest,
  libraryCalls,
  SeenFile,
} from '@shared/api/library'
import type { ImportReport } from '@shared/imports'
import type { ArchiveAccess } from '../download/access'
import { serversOf } from '../download/address'
import { downloadAndImport } from '../download/download-and-import'
import { withDraft } from '../drafts'
import type { TaskContext } from '../engine/task'
import { realPathOf } from '../files'
import { previewNetcdfAt } from '../import/import-netcdf'
import { importPaths } from '../import/import-paths'
import { previewTableAt } from '../import/import-table'
import { importSampleNetwork, importSamples } from '../import/samples'
import { backUp } from '../library/backup'
import { chooseSounding, soundingsInMonth } from '../library/browse-soundings'
import { looksUnchanged, newsOfFile } from '../library/file-news'
import { listImports } from '../library/imports'
import { checkIntegrity } from '../library/integrity'
import { openLibrary } from '../library/library'
import { renameHeld } from '../library/rename'
import { restore } from '../library/restore'
import { inventoryOf, removeHeld, verifyLibrary } from '../library/upkeep'
import type { FileHandles } from '../workstation/file-handles'
import { inMain, type Implementations } from './implementation'

export const library: Implementations<typeof libraryCalls> = {
  importFiles: inMain(
    {
      read: ({ files, ...options }: ImportRequest, context: TaskContext) =>
        importPaths(context.library(), files.map(context.pathOf), options, context),
    },
    async (request, { workspace, run }) =>
      withHandles(await run('read', request), workspace.files, request.files),
  ),
  importSampleNetwork: (_, context) => importSampleNetwork(context.library(), context),
  importSamples: (_, context) => importSamples(context.library(), context),
  download: inMain(
    {
      fetch: (
        { proxies, ...request }: DownloadRequest & Pick<ArchiveAccess, 'proxies'>,
        context: TaskContext,
      ) => downloadAndImport(context.library(), request, proxies, context),
    },
    async (request, { workspace, run }) => {
      const proxies: ArchiveAccess['proxies'] = {}
      for (const { origin, href } of serversOf(request))
        proxies[origin] = await workspace.proxyFor?.(href)
      return withHandles(await run('fetch', { ...request, proxies }), workspace.files, [])
    },
  ),
  previewTable: ({ file, options }, { pathOf, signal }) =>
    previewTableAt(pathOf(file), options, signal),

  previewNetcdf: ({ files, options }, context) =>
    previewNetcdfAt(files.map(context.pathOf), options, context),

  inventory: (_, { library }) => inventoryOf(library()),
  pastImports: (_, { library }) => listImports(library()),
  remove: ({ kind, names }, context) => removeHeld(context.library(), kind, names, context),
  rename: ({ name, newName }, { library }) => renameHeld(library(), name, newName.trim()),
  checkLibrary: (_, context) => checkIntegrity(context.library(), context),
  soundings: ({ station, month }, { library }) => soundingsInMonth(library(), station, month),
  sounding: (request, { library }) => chooseSounding(library(), request),

  backUp: ({ file }, context) => backUp(context.library(), context.pathOf(file), {}, context),
  stageBackup: inMain(
    { copy: (path: string, context: TaskContext) => backUp(context.library(), path, {}, context) },
    async (_, { workspace: { files, libraryPath }, run }) => {
      const today = new Date().toISOString().slice(0, 10)
      const name = `${parse(libraryPath).name}-backup-${today}.sqlite`
      const { path, ...file } = await files.stage(name)
      const { problems } = await run('copy', path)
      if (problems.length === 0) return { ...file, problems }
      // Under a name of its own, so that it is not taken for the day's sound backup.
      const marked = path.replace(/\.sqlite$/, '-damaged.sqlite')
      await rename(path, marked)
      return { ...files.admitStaged(marked, 'this is the copy of a damaged library'), problems }
    },
  ),
  restore: inMain({ restore }, ({ file }, { workspace, run }) => {
    const [path, backup] = [realPathOf(workspace.libraryPath), workspace.files.pathOf(file)]
    // The draft is removed from here, since a worker that is cancelled may be killed.
    return withDraft(path, (draft) =>
      run('restore', { path, backup, name: basename(backup), draft }),
    )
  }),
  startLibrary: inMain({ start: (path: string) => openLibrary(path).close() }, (_, context) =>
    context.run('start', context.workspace.libraryPath).then(() => undefined),
  ),
  fileNews: inMain(
    { look: (seen: SeenFile, { libraryPath }: TaskContext) => newsOfFile(libraryPath, seen) },
    async (seen, { workspace, run }) =>
      (await looksUnchanged(workspace.libraryPath, seen))
        ? { seen, change: 'none' as const }
        : run('look', seen),
  ),
  openLibrary: inMain(
    {
      verify: ({ path, create }: { path: string; create: boolean }) => verifyLibrary(path, create),
    },
    async ({ file, create }, { workspace, run }) => {
      const path = workspace.files.pathOf(file)
      await run('verify', { path, create })
      workspace.libraryPath = path
      return undefined
    },
  ),
}

/** A file that the user chose keeps its handle, which tells it from one found in a folder. */
function withHandles(
  reports: ImportReport[],
  files: FileHandles,
  chosen: string[],
): ImportOutcome[] {
  const handles = new Map(chosen.map((handle) => [files.pathOf(handle), handle]))
  return reports.map((report) => {
    const { path, canSkipBadLines, mayBeTable } = report
    if (path === null || !(canSkipBadLines || mayBeTable)) return report
    return { ...report, file: handles.get(path) ?? files.admit(path).handle }
  })
}
