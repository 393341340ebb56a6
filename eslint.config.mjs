import { builtinModules } from 'node:module'
import js from '@eslint/js'
import prettier from 'eslint-config-prettier'
import vue from 'eslint-plugin-vue'
import globals from 'globals'
import ts from 'typescript-eslint'

const layer = (name) => ({
  regex: `^(@${name}/|(\\.\\./)+${name}/)`,
  message: 'Imports point one way: core ← shared ← main and renderer.',
})
const electron = {
  regex: '^electron(/|$)',
  message:
    'Only main/desktop and preload may load Electron: under plain Node it starts a download.',
}
const node = {
  regex: `^(node:.*|better-sqlite3|${builtinModules.join('|')})$`,
  message: 'This layer also runs in the window, which has no Node.',
}
const forbid = (files, ...patterns) => ({
  files: [files],
  rules: { 'no-restricted-imports': ['error', { patterns }] },
})

export default ts.config(
  { ignores: ['out', 'dist', 'test-results'] },
  js.configs.recommended,
  ts.configs.strict,
  vue.configs['flat/recommended'],
  prettier,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: { eqeqeq: 'error', 'vue/no-v-html': 'error', 'vue/require-default-prop': 'off' },
  },
  { files: ['**/*.vue'], languageOptions: { parserOptions: { parser: ts.parser } } },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['{src,scripts,bench}/**/*.{ts,mts,vue}'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['src/{core,shared}/**'],
    rules: { 'no-restricted-globals': ['error', 'process', 'Buffer', 'window', 'document'] },
  },
  {
    files: ['src/core/**', 'src/main/{library,records,analyses}/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        ...['Literal[value', 'TemplateElement[value.raw'].map((node) => ({
          selector: `${node}=/(^|[^-\\w])--[a-z]/]`,
          message: 'Name no flag here: mention the option with `option` or `setting`.',
        })),
      ],
    },
  },
  forbid('src/core/**', node, electron, layer('shared'), layer('main'), layer('renderer')),
  forbid('src/shared/**', node, electron, layer('main'), layer('renderer')),
  forbid('src/renderer/**', node, electron, layer('main')),
  forbid('src/preload/**', node, layer('main'), layer('renderer')),
  forbid('src/main/**', electron, layer('renderer')),
  forbid('src/main/desktop/**', layer('renderer')),
)
