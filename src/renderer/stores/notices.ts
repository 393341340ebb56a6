import { defineStore } from 'pinia'
import { ref } from 'vue'
import { CancelledError, explanationOf } from '@core/errors'
import { inWindowWords } from '../components/window-words'

export interface Notice {
  id: number
  text: string
  failure: boolean
}

const SHOWN_MS = 5000

/** Brief messages at the foot of the window. A failure stays until it is dismissed. */
export const useNotices = defineStore('notices', () => {
  const notices = ref<Notice[]>([])
  let lastId = 0

  function dismiss(id: number): void {
    notices.value = notices.value.filter((notice) => notice.id !== id)
  }

  function add(text: string, failure: boolean): void {
    const id = ++lastId
    notices.value = [
      ...notices.value.filter((notice) => notice.text !== text),
      { id, text, failure },
    ]
    if (!failure) setTimeout(() => dismiss(id), SHOWN_MS)
  }

  return {
    notices,
    dismiss,
    tell: (text: string): void => add(text, false),
    fail: (error: unknown): void =>
      add(inWindowWords(explanationOf(error)), !(error instanceof CancelledError)),
  }
})
