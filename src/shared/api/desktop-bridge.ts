import type { WorkEvent } from './events'
import type { ChosenFile } from './housekeeping'

/** The one list of IPC channels. */
export const CHANNELS = {
  start: 'aloft:start',
  cancel: 'aloft:cancel',
  event: 'aloft:event',
  choose: 'aloft:choose',
  drop: 'aloft:drop',
  save: 'aloft:save',
  menu: 'aloft:menu',
} as const

export const CHOICES = ['files', 'folder', 'library', 'new library', 'backup'] as const

/** What a file dialog asks for. */
export type Choice = (typeof CHOICES)[number]

export const VIEW_NAMES = [
  'library',
  'stations',
  'gaps',
  'breaks',
  'methods',
  'profile',
  'simulate',
] as const

export type ViewName = (typeof VIEW_NAMES)[number]

/** What the native menu asks the window to do, or to show. */
export type MenuAction =
  ViewName | 'import files' | 'import folder' | 'load samples' | 'switch theme' | 'refresh'

/** All that the preload shows to the page. */
export interface DesktopBridge {
  start(id: number, name: string, input: unknown): void
  cancel(id: number): void
  onEvent(listener: (id: number, event: WorkEvent) => void): void
  onMenu(listener: (action: MenuAction) => void): void
  choose(choice: Choice): Promise<ChosenFile[]>
  drop(files: File[]): Promise<ChosenFile[]>
  /** Asks where a staged file should go. Gives the path, or null if the user declines. */
  save(handle: string): Promise<string | null>
}
