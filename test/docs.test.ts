import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { buildProgram } from '@main/cli/program'
import { wordsOf } from './support/aloft'
import { hostedOn } from './support/hosted'
import { scratchFolder } from './support/scratch'

const pages = [
  'README.md',
  ...readdirSync('docs', { recursive: true }).map((name) => join('docs', name)),
].filter((name) => name.endsWith('.md'))

function commandsOn(page) {
  const blocks = [...readFileSync(page, 'utf8').matchAll(/```sh\n([^`]*)```/g)]
  const lines = blocks.flatMap(([, block]) => block.replaceAll('\\\n', ' ').split('\n'))
  return lines
    .map((line) => line.replace(/^npx | +#.*/g, ''))
    .filter((line) => line.startsWith('aloft '))
}

describe('the manual', () => {
  // The other pages name real stations, the reader's own files or long studies.
  it('has commands on the sample data that run as written', async () => {
    const cwd = scratchFolder()
    const aloft = hostedOn(join(cwd, 'library.sqlite'), { cwd })
    const commands = new Set(
      ['README.md', 'docs/first-analysis.md', 'docs/command-line.md'].flatMap(commandsOn),
    )
    expect(commands.size).toBeGreaterThan(8)
    for (const command of commands) {
      const { status, stderr } = await aloft(...wordsOf(command))
      expect(status, `${command}\n${stderr}`).toBe(0)
    }
  })

  it.each(pages)('uses only commands and flags that exist: %s', async (page) => {
    expect(readFileSync(page, 'utf8'), 'commands belong in sh blocks').not.toMatch(
      /^( {4}|```\n)aloft /m,
    )
    for (const command of commandsOn(page)) {
      const program = buildProgram().hook('preAction', (_, chosen) => {
        throw new Error(chosen.parent ? 'understood' : 'no such command')
      })
      await expect(program.parseAsync(wordsOf(command), { from: 'user' }), command).rejects.toThrow(
        'understood',
      )
    }
  })

  it('links only to files that exist', () => {
    const broken = pages.flatMap((page) =>
      [...readFileSync(page, 'utf8').matchAll(/\]\((?!https?:|#)([^)#]+)/g)]
        .map(([, target]) => join(dirname(page), target))
        .filter((path) => !existsSync(path)),
    )
    expect(broken).toEqual([])
  })
})
