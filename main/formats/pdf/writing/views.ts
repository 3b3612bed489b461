/** Stored views as 3D view dictionaries (ISO 32000, 13.6.4). */
import type { NodeId } from '../../../../shared/document/outline';
import type { Matrix } from '../../../../shared/document/scene';
import type { NodeOverride, SectionPlane, StoredCamera, StoredView } from '../../../../shared/document/view';
import {
  IDENTITY,
  invert,
  multiply,
  transformDirection,
  transformPoint,
  uniformScale,
} from '../../../../shared/matrix';
import { distance, normalize, scale } from '../../../../shared/vector';
import { TYPE } from '../../prc/stream/entity-types';
import type { PlannedOccurrence } from '../../prc/write/plan';
import type { EncodedPrc } from '../../prc/write/writer';
import { formatNodeName } from '../node-name';
import { text, type PlainDictionary } from './objects';
import { cameraAxes } from './overview';

const SIDES = { width: 'W', height: 'H', shorter: 'Min', longer: 'Max' };
const RENDER_MODES = { shaded: 'Solid', edges: 'SolidOutline', wireframe: 'Wireframe', 'hidden-line': 'Illustration' };
const DEGREES = 180 / Math.PI;

function cameraEntries(stored: StoredCamera, conversion: Matrix): PlainDictionary {
  const eye = transformPoint(conversion, stored.eye);
  const target = transformPoint(conversion, stored.target);
  const [right, up, forward] = cameraAxes({ ...stored, eye, target, up: transformDirection(conversion, stored.up) });
  const projection =
    stored.projection === 'perspective'
      ? { Subtype: 'P', FOV: stored.extent * DEGREES, PS: SIDES[stored.side] }
      : { Subtype: 'O', OS: 1 / (stored.extent * (uniformScale(conversion) ?? 1)), OB: SIDES[stored.side] };
  // The first axis points to the left of the screen.
  return { MS: 'M', C2W: [...scale(right, -1), ...up, ...forward, ...eye], CO: distance(eye, target), P: projection };
}

/** The plane starts out facing +z, and is turned about x and then about y. */
function crossSection({ point, normal }: SectionPlane, conversion: Matrix): PlainDictionary {
  const [x, y, z] = normalize(transformDirection(conversion, normal));
  const turns = [-Math.atan2(y, Math.hypot(x, z)) * DEGREES, Math.atan2(x, z) * DEGREES, null];
  return { Type: '3DCrossSection', C: transformPoint(conversion, point), O: turns, PO: 0, IV: true };
}

function nodeEntries(overrides: NodeOverride[], prc: EncodedPrc, conversion: Matrix): PlainDictionary[] {
  const byNode = new Map<NodeId | undefined, NodeOverride>();
  for (const override of overrides) byNode.set(override.node, { ...byNode.get(override.node), ...override });
  const back = invert(conversion) ?? IDENTITY;
  const entries: PlainDictionary[] = [];
  const visit = (occurrence: PlannedOccurrence, parentMotion: Matrix): void => {
    const override = byNode.get(occurrence.node);
    const motion = override?.motion && multiply(conversion, multiply(override.motion, back));
    if (override) {
      const name = formatNodeName(
        occurrence.name,
        prc.structureId,
        TYPE.productOccurrence,
        prc.uniqueIds.get(occurrence)!,
      );
      const inParent = motion && multiply(invert(parentMotion) ?? IDENTITY, multiply(motion, occurrence.location));
      const matrix = inParent && [...inParent].filter((_, at) => at % 4 !== 3);
      entries.push({ Type: '3DNode', N: text(name), V: override.visible, O: override.opacity, M: matrix });
    }
    for (const child of occurrence.children) visit(child, motion ?? parentMotion);
  };
  if (overrides.length > 0) visit(prc.root, IDENTITY);
  return entries;
}

/** `conversion` takes the view's coordinates to those of the written model. */
export function viewDictionary(view: StoredView, index: number, prc: EncodedPrc, conversion: Matrix): PlainDictionary {
  return {
    Type: '3DView',
    XN: text(view.name),
    IN: text(`view ${index}`),
    ...(view.camera && cameraEntries(view.camera, conversion)),
    BG: view.background && { Type: '3DBG', Subtype: 'SC', C: view.background },
    LS: { Type: '3DLightingScheme', Subtype: 'CAD' },
    RM: { Type: '3DRenderMode', Subtype: RENDER_MODES[view.style ?? 'shaded'] },
    SA: (view.sections ?? []).map((section) => crossSection(section, conversion)),
    NA: nodeEntries(view.overrides, prc, conversion),
    NR: true,
  };
}
