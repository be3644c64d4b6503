import { builtinModules } from 'node:module'
import js from '@eslint/js'
import type { Linter } from 'eslint'
import { defineConfig } from 'eslint/config'
import vue from 'eslint-plugin-vue'
import globals from 'globals'
import typescript from 'typescript-eslint'
import { coreLayers } from './scripts/core-layers.ts'

/** The slash keeps `util` from matching a folder of that name. */
const NODE = ['node:*', ...builtinModules.map((name) => `/${name}`)]

const layers = (...names: string[]) => names.map((name) => `**/${name}/**`)
const forbidImports = (files: string[], group: string[]): Linter.Config => ({
  files,
  rules: {
    'no-restricted-imports': ['error', { patterns: [{ group, message: 'Imports point inwards.' }] }],
  },
})

export default defineConfig(
  { ignores: ['dist', 'out', 'release', 'test-results', '**/*.generated.ts'] },
  js.configs.recommended,
  typescript.configs.strict,
  vue.configs['flat/essential'],
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: { eqeqeq: 'error', '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }] },
  },
  {
    files: ['**/*.vue'],
    languageOptions: { parserOptions: { parser: typescript.parser } },
    rules: { 'vue/no-v-html': 'error', 'no-undef': 'off' },
  },
  coreLayers,
  forbidImports(['src/core/**'], [...NODE, 'electron', 'vue', 'piscina']),
  forbidImports(['src/host/**'], ['electron', 'vue', ...layers('cli', 'main', 'preload', 'renderer')]),
  forbidImports(['src/cli/**'], ['electron', 'vue', ...layers('main', 'preload', 'renderer')]),
  forbidImports(['src/main/**', 'src/preload/**'], ['vue', ...layers('cli', 'renderer')]),
  forbidImports(['src/renderer/**'], ['node:*', 'electron', 'piscina', ...layers('cli', 'main', 'preload')]),
)
