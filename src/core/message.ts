// Sentences that mention options. Each way in names an option in its own way: the command line by
// its flag, the window by its control. So a mention stays data until the sentence is shown.

/** Values for some options, by key, as a user would type them. `true` switches one on. */
export type Settings = Record<string, string | number | boolean>

/** An option itself, or a change of options that a user could make. */
export type Mention = { option: string } | { settings: Settings }

/** Plain data. Build one with `say` or `joinMessages`: a template string would lose its mentions. */
export type Message = string | { parts: (string | Mention)[] }

/** "Give a longer ${option('period')}." */
export function option(key: string): Message {
  return { parts: [{ option: key }] }
}

/** "Use ${setting({ method: 'asdhr', periods: 'none' })}." In a remedy, it also makes a button. */
export function setting(settings: Settings): Message {
  return { parts: [{ settings }] }
}

/** The tag of a template that holds mentions or other messages. */
export function say(texts: TemplateStringsArray, ...values: (Message | number)[]): Message {
  const filled = values.map((value) => (typeof value === 'number' ? String(value) : value))
  return joinMessages(
    texts.flatMap((text, i) => [text, filled[i]]),
    '',
  )
}

/** Leaves out what is empty or absent. */
export function joinMessages(
  messages: (Message | false | null | undefined)[],
  separator: string = ' ',
): Message {
  const parts: (string | Mention)[] = []
  const add = (part: string | Mention): void => {
    const last = parts.at(-1)
    if (typeof part === 'string' && typeof last === 'string') parts[parts.length - 1] = last + part
    else parts.push(part)
  }
  for (const message of messages) {
    if (!message) continue
    if (parts.length > 0 && separator) add(separator)
    partsOf(message).forEach(add)
  }
  return parts.every((part) => typeof part === 'string') ? parts.join('') : { parts }
}

function partsOf(message: Message): (string | Mention)[] {
  return typeof message === 'string' ? [message] : message.parts
}

export function mentionsOf(message: Message): Mention[] {
  return partsOf(message).filter((part) => typeof part !== 'string')
}

export function renderMessage(message: Message, nameOf: (mention: Mention) => string): string {
  return partsOf(message)
    .map((part) => (typeof part === 'string' ? part : nameOf(part)))
    .join('')
}

/** With options by their keys, for logs and for comparing messages. */
export function plainText(message: Message): string {
  return renderMessage(message, (mention) =>
    'option' in mention
      ? mention.option
      : Object.entries(mention.settings)
          .map(([key, value]) => (value === true ? key : `${key}=${value}`))
          .join(' '),
  )
}
