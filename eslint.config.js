import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import globals from 'globals';
import { builtinModules } from 'node:module';
import path from 'node:path';
import ts from 'typescript-eslint';

const BELOW_FORMATS = ['main/geometry', 'shared'];
const LIBRARY = ['main/export', 'main/inspect', 'main/files', 'main/formats', ...BELOW_FORMATS];

/** For each folder: the other folders that it may import, and the platform that it may use. */
const LAYERS = {
  'main/app': { folders: ['main/decoder', ...LIBRARY], platform: ['node', 'electron'] },
  'main/decoder': { folders: LIBRARY, platform: ['node', 'electron'] },
  'main/cli': { folders: LIBRARY, platform: ['node'] },
  'main/export': { folders: LIBRARY, platform: ['node'] },
  'main/files': { folders: ['main/formats', ...BELOW_FORMATS], platform: ['node'] },
  'main/inspect': { folders: BELOW_FORMATS, platform: [] },
  'main/formats': { folders: BELOW_FORMATS, platform: ['node'] },
  'main/geometry': { folders: ['shared'], platform: [] },
  renderer: { folders: ['shared'], platform: [] },
  shared: { folders: [], platform: [] },
};

const relativeToRoot = (file) => path.relative(import.meta.dirname, file).replaceAll(path.sep, '/');
const layerOf = (file) => Object.keys(LAYERS).find((folder) => file.startsWith(`${folder}/`));

function mayImport(layer, importer, source) {
  if (source.startsWith('.')) {
    const target = relativeToRoot(path.resolve(path.dirname(importer), source));
    return target === 'package.json' || [layer, ...LAYERS[layer].folders].includes(layerOf(target));
  }
  if (source.startsWith('node:') || builtinModules.includes(source)) return LAYERS[layer].platform.includes('node');
  if (source === 'electron') return LAYERS[layer].platform.includes('electron');
  return layer !== 'shared';
}

const importDirection = {
  create(context) {
    const layer = layerOf(relativeToRoot(context.filename));
    const check = ({ source }) => {
      if (!layer || typeof source?.value !== 'string' || mayImport(layer, context.filename, source.value)) return;
      context.report({ node: source, message: `${layer} must not import ${source.value}; see docs/architecture.md` });
    };
    return { 'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration': check };
  },
};

export default ts.config(
  { ignores: ['dist', 'release', 'test-output', '**/*.generated.ts'] },
  js.configs.recommended,
  ts.configs.recommended,
  svelte.configs.recommended,
  {
    plugins: { project: { rules: { 'import-direction': importDirection } } },
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: {
      'project/import-direction': 'error',
      eqeqeq: 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['**/*.svelte', '**/*.svelte.ts'],
    languageOptions: { parserOptions: { parser: ts.parser } },
  },
  {
    files: ['{main,renderer,shared,scripts}/**/*.{ts,svelte}'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
);
