import { expect, it } from 'vitest';
import { applyRules, storedShown } from '../../../renderer/state/shown';
import { switchStates } from '../../../renderer/tree/switch-states';
import { part, smallAssembly, whole } from '../state/scenes';

const scene = smallAssembly();
const statesAfter = (rule, ...nodes) =>
  switchStates(scene, applyRules(storedShown(scene), [rule]), [{ action: rule.action, nodes }]);

it('judges a node by the instances under it, and a face by its instance', () => {
  const stateOf = statesAfter(whole('hide', 3), 'model/1');
  const ids = ['model', 'model/0/0', 'model/0/2', 'model/1', 'model/1/4', 'model/0/0/4'];
  expect(ids.map(stateOf)).toEqual(['mixed', 'shown', 'hidden', 'hidden', 'hidden', 'shown']);
});

it('tells the faces of one instance apart', () => {
  const ids = ['model/1', 'model/1/0', 'model/1/0/2', 'model/1/0/5'];
  expect(ids.map(statesAfter(part('hide', 3, 2), 'model/1/0/2'))).toEqual(['mixed', 'mixed', 'hidden', 'shown']);
  expect(ids.map(statesAfter(part('isolate', 3, 2), 'model/1/0/2'))).toEqual(['mixed', 'mixed', 'shown', 'hidden']);
});
