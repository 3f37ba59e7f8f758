import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig, globalIgnores } from 'eslint/config';
import typescript from 'typescript-eslint';

const restrictImports = (...patterns) => ({ '@typescript-eslint/no-restricted-imports': ['error', { patterns }] });

export default defineConfig(
  globalIgnores(['dist', 'release', 'coverage', '**/*.generated.ts']),
  js.configs.recommended,
  typescript.configs.strict,
  {
    rules: {
      eqeqeq: ['error', 'smart'],
      '@typescript-eslint/consistent-type-imports': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }],
    },
  },
  {
    files: ['src-engine/**'],
    rules: {
      ...restrictImports({
        group: ['**/src-main/**', '**/src-renderer/**', 'node:*'],
        message: 'The engine is pure finance: it imports neither Node nor the other layers.',
      }),
      'no-restricted-globals': ['error', 'Date', 'process', 'performance', 'console', 'window', 'document', 'fetch'],
      'no-restricted-properties': ['error', { object: 'Math', property: 'random', message: 'Use a seeded stream.' }],
    },
  },
  {
    files: ['src-main/**'],
    rules: restrictImports({ group: ['**/src-renderer/**'], message: 'The main process does not know the window.' }),
  },
  {
    files: ['src-renderer/**'],
    extends: [reactHooks.configs.flat.recommended],
    rules: {
      ...restrictImports({
        group: ['**/src-main/**', '**/src-engine/**', 'node:*', 'electron'],
        allowTypeImports: true,
        message: 'The window imports only types from the other layers.',
      }),
      'no-restricted-globals': ['error', 'EventSource', 'XMLHttpRequest', 'WebSocket'],
    },
  },
  // tsc checks these for undefined names, as it does the TypeScript.
  { files: ['scripts/*.js'], rules: { 'no-undef': 'off' } },
  { files: ['test/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
);
