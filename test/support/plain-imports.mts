import { resolve } from 'node:path'
import { normalizePath, type Plugin } from 'vite'

const SOURCE = `${normalizePath(resolve('src'))}/`
const NAMED_IMPORT = /^import \{([^}\n]+)\} from ("[^"]+");$/gm

/**
 * Vitest turns each use of an imported name into a call of a getter, which slows numerical loops
 * severalfold. This reads each name once. It means the same as long as the source has no cycle of
 * imports and reassigns no export, and imports.test.ts sees to both.
 */
export const plainImports: Plugin = {
  name: 'plain-imports',
  enforce: 'post',
  transform(code, id) {
    if (!id.startsWith(SOURCE) || !id.endsWith('.ts')) return undefined
    const read = (_: string, names: string, path: string, at: number): string =>
      `import * as __at${at} from ${path}; const {${names.replaceAll(' as ', ': ')}} = __at${at};`
    // No line moves, so the source map holds.
    return { code: code.replace(NAMED_IMPORT, read), map: null }
  },
}
