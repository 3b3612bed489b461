import { ESLint } from 'eslint';
import { expect, it } from 'vitest';
import { ROOT } from '../support/corpus';

const eslint = new ESLint({ cwd: ROOT });

it.each([
  ['renderer/a.ts', '../main/formats/registry', false],
  ['renderer/a.ts', 'node:fs', false],
  ['shared/a.ts', 'three', false],
  ['main/geometry/a.ts', '../formats/registry', false],
  ['main/formats/prc/a.ts', '../../export/formats', false],
  ['main/cli/a.ts', 'electron', false],
  ['main/cli/a.ts', '../formats/registry', true],
  ['renderer/a.ts', '../shared/matrix', true],
])('%s importing %s is allowed: %s', async (filePath, source, isAllowed) => {
  const [{ messages }] = await eslint.lintText(`import '${source}';\n`, { filePath });
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(isAllowed ? [] : ['project/import-direction']);
});
