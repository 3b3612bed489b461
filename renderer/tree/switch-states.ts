import { isWithin, lineageOf, parentId } from '../../shared/document/node-id';
import type { NodeId } from '../../shared/document/outline';
import type { Scene } from '../../shared/document/scene';
import { SWITCHED_LISTS, type Rule, type Shown } from '../state/shown';

export type SwitchState = 'shown' | 'hidden' | 'mixed';

export interface NodeRule {
  action: Rule['action'];
  nodes: NodeId[];
}

const SHOWN = 1;
const HIDDEN = 2;
const STATES: SwitchState[] = ['shown', 'shown', 'hidden', 'mixed'];

/**
 * The state of any node's visibility switch. Nodes above instances are judged by those instances.
 * What the others (faces, groups) stand for is known only to the decoder, so the user's rules decide.
 */
export function switchStates(scene: Scene, shown: Shown, rules: NodeRule[]): (id: NodeId) => SwitchState {
  if (shown.partial.size === 0 && SWITCHED_LISTS.every((list) => !shown[list].includes(0))) return () => 'shown';
  const tally = tallyNodes(scene, shown);
  return (id) => {
    const own = tally.get(id);
    if (own !== undefined) return STATES[own];
    const above = lineageOf(id).findLast((ancestor) => tally.has(ancestor));
    const inherited = STATES[(above && tally.get(above)) || SHOWN];
    return inherited === 'mixed' ? stateByRules(id, rules) : inherited;
  };
}

function tallyNodes(scene: Scene, shown: Shown): Map<NodeId, number> {
  const tally = new Map<NodeId, number>();
  for (const list of SWITCHED_LISTS) {
    scene[list].forEach(({ node }, index) => {
      const isPartial = list === 'instances' && shown.partial.has(index);
      const flags = isPartial ? SHOWN | HIDDEN : shown[list][index] ? SHOWN : HIDDEN;
      for (let id: NodeId | undefined = node; id !== undefined; id = parentId(id)) {
        const before = tally.get(id) ?? 0;
        if ((before | flags) === before) break;
        tally.set(id, before | flags);
      }
    });
  }
  return tally;
}

function stateByRules(id: NodeId, rules: NodeRule[]): SwitchState {
  let state: SwitchState = 'shown';
  for (const { action, nodes } of rules) {
    const result = action === 'hide' ? 'hidden' : 'shown';
    if (action === 'isolate') state = 'hidden';
    if (nodes.some((node) => isWithin(id, node))) state = result;
    else if (state !== result && nodes.some((node) => isWithin(node, id))) state = 'mixed';
  }
  return state;
}
