import { existsSync } from 'node:fs'
import { copyFile } from 'node:fs/promises'
import { basename, dirname, extname, join } from 'node:path'
import { app, dialog, type BrowserWindow, type OpenDialogOptions } from 'electron'
import { DataError } from '@core/errors'
import type { Choice } from '@shared/api/desktop-bridge'
import { sidecarOf } from '@shared/export/formats'
import { writeAtomically, writeWithSidecar } from '../files'
import { isPartOfLibrary } from '../library/library-files'
import type { Staged } from '../workstation/file-handles'
import { recall, remember } from './memory'

const LIBRARY_FILTERS = [
  { name: 'Aloft library', extensions: ['sqlite'] },
  { name: 'All files', extensions: ['*'] },
]

const OPEN_DIALOGS: Record<Exclude<Choice, 'new library'>, OpenDialogOptions> = {
  files: { title: 'Import files', properties: ['openFile', 'multiSelections'] },
  folder: { title: 'Import a folder', properties: ['openDirectory'] },
  library: { title: 'Open a library', properties: ['openFile'], filters: LIBRARY_FILTERS },
  backup: { title: 'Restore a backup', properties: ['openFile'], filters: LIBRARY_FILTERS },
}

export async function choosePaths(window: BrowserWindow, choice: Choice): Promise<string[]> {
  if (choice !== 'new library') {
    const options = { ...OPEN_DIALOGS[choice], defaultPath: recall().openFolder }
    const { filePaths } = await dialog.showOpenDialog(window, options)
    if (filePaths.length > 0) remember({ openFolder: dirname(filePaths[0]) })
    return filePaths
  }
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    title: 'New library',
    defaultPath: 'library.sqlite',
    filters: LIBRARY_FILTERS,
  })
  return canceled || !filePath ? [] : [filePath]
}

/** Copies a staged file, and its provenance if it has one beside it, to where the user says. */
export async function saveStaged(
  window: BrowserWindow,
  { path: staged, mustNotReplace }: Staged,
  libraryPath: string,
): Promise<string | null> {
  const extension = extname(staged).slice(1)
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    defaultPath: join(recall().saveFolder ?? app.getPath('documents'), basename(staged)),
    filters: [{ name: extension.toUpperCase(), extensions: [extension] }],
    properties: ['createDirectory', 'showOverwriteConfirmation'],
  })
  if (canceled || !filePath) return null
  // A library that is at work anywhere has its log beside it, and replacing it would lose its data.
  const logged = ['-wal', '-journal'].some((log) => existsSync(filePath + log))
  if (logged || filePath === libraryPath || isPartOfLibrary({ path: libraryPath }, filePath)) {
    throw new DataError(
      `${filePath} is a library in use, and was left as it is. Choose another name.`,
    )
  }
  if (mustNotReplace && existsSync(filePath)) {
    throw new DataError(
      `${filePath} was left as it is, since ${mustNotReplace}. Choose a new name.`,
    )
  }
  remember({ saveFolder: dirname(filePath) })
  const copyOf = (source: string) => (draft: string) => copyFile(source, draft)
  await (existsSync(sidecarOf(staged))
    ? writeWithSidecar(filePath, copyOf(staged), sidecarOf(filePath), copyOf(sidecarOf(staged)))
    : writeAtomically(filePath, copyOf(staged)))
  return filePath
}
