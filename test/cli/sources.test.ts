import { existsSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { ID, month2, range, sounding2 } from '../library/igra-text'
import { wordsOf } from '../support/aloft'
import { mustRun } from '../support/in-process'
import { scratchFolder } from '../support/scratch'

function commandLine() {
  const folder = scratchFolder()
  const library = join(folder, 'library.sqlite')
  const aloft = async (...words) => (await mustRun(library, ...words)).stdout
  const json = async (...words) => JSON.parse(await aloft(...words, '--json'))
  return { folder, library, aloft, json }
}

const lines = range(0, 47).map((i) => {
  const month = String((i % 12) + 1).padStart(2, '0')
  return `${2000 + Math.floor(i / 12)}-${month},${(i / 10 + Math.sin(i * i)).toFixed(2)}`
})

function withTable(rows, header = 'time,value') {
  const place = commandLine()
  const path = join(place.folder, 'table.csv')
  writeFileSync(path, [header, ...rows].join('\n'))
  return { ...place, path }
}

describe('a calendar time with two values', () => {
  const repeating = [...lines, '2000-01,1.5']

  test.each([
    ['decompose', 'asdhr', 49],
    ['decompose', 'eckner', 49],
    ['compare', 'asdhr,eckner', 2],
  ])('is kept by %s --method %s, and by its recorded command', async (command, method, length) => {
    const { json, path } = withTable(repeating)
    const { rows, warnings, parameters, provenance } = await json(command, path, '--method', method)
    expect(rows).toHaveLength(length)
    expect(parameters.repeatedTimes).toBe('keep')
    expect(warnings.join()).toContain('2000-01 is on lines 2 and 50. All were kept.')
    expect((await json(...wordsOf(provenance.command))).rows).toEqual(rows)
  })

  test('is asked about as soon as another method is to use it', async () => {
    const { aloft, path } = withTable(repeating)
    await expect(aloft('decompose', path)).rejects.toThrow('--repeated-times')
    await expect(aloft('compare', path, '--method', 'asdhr,bayes')).rejects.toThrow(
      '--repeated-times',
    )
  })

  test('is refused where the table stacks several series', async () => {
    const stacked = lines.flatMap((line) => [`${line},North`, `${line}1,South`])
    const { aloft, path } = withTable(stacked, 'time,value,station')
    await expect(aloft('decompose', path, '--method', 'asdhr')).rejects.toThrow('has 2 stations')
  })
})

test('results from a saved series say how its table was read, the last time', async () => {
  const { aloft, json, path } = withTable([...lines, '2004-01,-999.9'])
  await aloft('import', path, '--name', 'coded')
  expect((await json('decompose', 'coded')).warnings).toContainEqual(
    expect.stringMatching(/^On importing table.csv: .*999.9/),
  )
  await aloft('import', path, '--name', 'coded', '--replace', '--data-lines', '2-49')
  const { warnings, parameters } = await json('series', 'coded')
  expect(warnings.join()).not.toContain('999.9')
  expect(parameters).toMatchObject({ dataLines: '2-49', valueColumn: 'value' })
})

test('a flag that does not apply is refused under the name that was typed', async () => {
  const { aloft, path } = withTable(lines)
  await expect(aloft('gaps', path, '--levels', '500')).rejects.toThrow('--levels does not apply')
  await expect(aloft('gaps', path, '--hour', '12')).rejects.toThrow('--hour does not apply')
})

describe('--out', () => {
  test.skipIf(process.platform === 'win32')(
    'never replaces the input or the library, even by a link',
    async () => {
      const { aloft, folder, library, path } = withTable(lines)
      await aloft('import', path)
      for (const [name, input] of Object.entries({ 'a.csv': path, 'b.json': library })) {
        const before = readFileSync(input)
        symlinkSync(input, join(folder, name))
        await expect(aloft('series', path, '--out', join(folder, name))).rejects.toMatchObject({
          status: 2,
        })
        expect(readFileSync(input).equals(before)).toBe(true)
      }
    },
  )

  test('is checked before any work is done or any file written', async () => {
    const { aloft, folder, library, path } = withTable(lines)
    const [good, bad] = [join(folder, 'a.csv'), join(folder, 'absent', 'b.csv')]
    await expect(aloft('import', path, '--out', good, '--out', bad)).rejects.toThrow('Cannot write')
    expect([good, library].filter((file) => existsSync(file))).toEqual([])
  })
})

test.runIf(process.platform === 'linux')(
  'a library folder that cannot be made is an error, not a hang',
  async () => {
    const result = commandLine().aloft('stations', '--library', '/proc/absent/library.sqlite')
    await expect(result).rejects.toThrow('cannot be made')
  },
)

test('the help gives each meaning of a shared flag, and says which flags take lists', async () => {
  const help = (await commandLine().aloft('profile', '--help')).replace(/\s+/g, ' ')
  expect(help).toMatch(/--filler <choice> auto: [^:]*One of .*x11: /)
  expect(help).toMatch(/--robust auto, .* eckner: /)
  expect(help).toContain('--hour <list>')
  expect(help).toContain('--method <list>')
})

test('months that all fall short of --min-soundings are explained, not passed off as no data', async () => {
  const { aloft, json, folder } = commandLine()
  const path = join(folder, 'data.txt')
  writeFileSync(
    path,
    month2('2000-01', 0, range(1, 4), -300) + month2('2000-02', 0, range(1, 7), -310),
  )
  await aloft('import', path)
  const cause = 'No month has 10 soundings: the fullest has 7.'
  expect((await json('series', ID, '--level', '500')).warnings.join()).toContain(cause)
  expect((await json('profile', ID)).warnings.join()).toContain(cause)
  await expect(aloft('decompose', ID, '--level', '500')).rejects.toThrow(cause)
  expect((await json('series', ID, '--level', '500', '--min-soundings', '7')).warnings).toEqual([])
})

test('a wrong name is answered with what it might have meant', async () => {
  const { aloft, folder, path } = withTable(lines)
  await aloft('import', path, '--name', 'Rain at Syowa')
  await expect(aloft('series', 'rain')).rejects.toThrow('Give a whole name: "Rain at Syowa".')
  await expect(aloft('series', folder)).rejects.toThrow('it is a folder')
})

test('an import records the flags that it was given', async () => {
  const { json, path } = withTable(lines)
  const { provenance } = await json('import', path, '--name', 'rain', '--data-lines', '2-30')
  expect(wordsOf(provenance.command).slice(2)).toEqual(['--name', 'rain', '--data-lines', '2-30'])
})

test('an empty --library is refused, and does not stand for the usual one', async () => {
  await expect(commandLine().aloft('stations', '--library', '')).rejects.toThrow('Name a file')
})

test('a table’s series has a row for each month that the table leaves out', async () => {
  const { aloft, path } = withTable(['2000-01,1', '2000-02,2', '2000-04,3'])
  expect(await aloft('series', path)).toBe(
    'time,value,soundings\n2000-01,1,\n2000-02,2,\n2000-03,,\n2000-04,3,\n',
  )
})

test('the selection flags mean the same to every command', async () => {
  const { aloft, folder } = commandLine()
  const path = join(folder, 'data.txt')
  writeFileSync(path, sounding2('2000-01-01 00', [{ t: 100 }]))
  await aloft('import', path)
  const any = [ID, '--min-soundings', '1']
  for (const command of ['gaps', 'profile']) {
    expect(await aloft(command, ...any, '--levels', '500', '--season', 'all')).toBe(
      await aloft(command, ...any, '--level', '500'),
    )
  }
  await expect(aloft('decompose', ...any, '--levels', '850,500')).rejects.toThrow('one level')
  await expect(aloft('gaps', ...any, '--season', 'DJF')).rejects.toThrow('profile --season DJF')
})
