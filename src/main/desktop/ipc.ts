import { ipcMain, type BrowserWindow, type IpcMainInvokeEvent } from 'electron'
import * as z from 'zod'
import { plainText } from '@core/message'
import { CHANNELS, CHOICES } from '@shared/api/desktop-bridge'
import { answer } from '@shared/api/events'
import type { Workstation } from '../workstation/workstation'
import { choosePaths, saveStaged } from './dialogs'
import { log } from './log'
import { WINDOW_URL } from './protocol'

/** Lets the window's own page, and nothing else, call the workstation. */
export function connectWindow(window: BrowserWindow, workstation: Workstation): void {
  const { webContents } = window
  const { files } = workstation
  const running = new Map<unknown, AbortController>()

  const isOurPage = ({ sender, senderFrame }: IpcMainInvokeEvent): boolean =>
    sender === webContents && senderFrame?.parent === null && senderFrame.url.startsWith(WINDOW_URL)

  const handle = (channel: string, act: (...given: unknown[]) => unknown): void =>
    ipcMain.handle(channel, (event, ...given: unknown[]) => {
      if (!isOurPage(event)) throw new Error('Only Aloft’s own page may call the workstation.')
      return act(...given)
    })

  handle(CHANNELS.start, async (id, name, input) => {
    const cancellation = new AbortController()
    running.set(id, cancellation)
    await answer(
      (job) => workstation.receive(name, input, job),
      cancellation.signal,
      (event) => {
        if (event.type === 'failed' && event.name !== 'CancelledError') {
          log(`${String(name)} failed: ${event.stack ?? plainText(event.message)}`)
        }
        const wanted = running.get(id) === cancellation && !webContents.isDestroyed()
        if (wanted) webContents.send(CHANNELS.event, id, event)
      },
    )
    if (running.get(id) === cancellation) running.delete(id)
  })
  handle(CHANNELS.cancel, (id) => running.get(id)?.abort())
  handle(CHANNELS.choose, async (choice) =>
    (await choosePaths(window, z.enum(CHOICES).parse(choice))).map((path) => files.admit(path)),
  )
  // These paths come from the preload, which takes them only from files that were really dropped.
  handle(CHANNELS.drop, (paths) =>
    z
      .array(z.string())
      .parse(paths)
      .map((path) => files.admit(path)),
  )
  handle(CHANNELS.save, (file) =>
    saveStaged(window, files.stagedFileOf(z.string().parse(file)), workstation.libraryPath),
  )

  // A reloaded page numbers its calls afresh, so the old ones must not answer it.
  webContents.on('did-navigate', () => {
    for (const cancellation of running.values()) cancellation.abort()
    running.clear()
  })
}
