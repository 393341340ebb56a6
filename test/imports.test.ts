import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, test } from 'vitest'

const files = readdirSync('src', { recursive: true })
  .map((name) => join('src', name))
  .filter((name) => /\.(ts|vue)$/.test(name))

/** Imports of types count too: a reader must follow them all the same. */
function importsOf(file) {
  return [...readFileSync(file, 'utf8').matchAll(/\bfrom '([^']+)'/g)]
    .map(([, name]) =>
      name.startsWith('.') ? join(dirname(file), name) : join('src', name.slice(1)),
    )
    .flatMap((path) => [path, `${path}.ts`].filter((candidate) => files.includes(candidate)))
}

test('no import leads back to where it began', () => {
  const [done, cycles] = [new Set(), []]
  function visit(file, path) {
    if (path.includes(file)) cycles.push([...path.slice(path.indexOf(file)), file].join(' → '))
    else if (!done.has(file)) for (const next of importsOf(file)) visit(next, [...path, file])
    done.add(file)
  }
  for (const file of files) visit(file, [])
  expect(files.flatMap(importsOf).length).toBeGreaterThan(files.length)
  expect(cycles).toEqual([])
})

// support/plain-imports.mts reads each imported name only once.
test('no export can be reassigned', () => {
  expect(files.filter((file) => /^export (let|var) /m.test(readFileSync(file, 'utf8')))).toEqual([])
})
