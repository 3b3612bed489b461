import type { Mesh } from '../../../../shared/document/scene';
import { NONE } from '../stream/meaning';
import { assignSlots, INHERITED_SLOTS, type SlotGraphics, type StoredMesh } from '../tessellation/stored-mesh';
import type { ExactBody } from './exact-body';

/** Face styles are in the extra geometry (8.3.9), but writers that store a mesh as well give them only there. */
export function paintFaces(mesh: Mesh, body: ExactBody, replaced: StoredMesh | undefined): StoredMesh {
  const elementCount = body.faceCount;
  const ofMesh = replaced?.elementCount === elementCount ? faceGraphicsOf(replaced) : [];
  const graphics = Array.from({ length: elementCount }, (_, face) => body.faceGraphics(face) ?? ofMesh[face]);
  const { elements } = mesh;
  if (!elements || !graphics.some(Boolean)) return { mesh, slotGraphics: INHERITED_SLOTS, elementCount };
  const styles = new Int32Array(elements.length).map((_, piece) => graphics[elements[piece]]?.style ?? NONE);
  const { slots, slotGraphics } = assignSlots(
    elements,
    styles,
    Uint16Array.from(graphics, (face) => face?.behaviour ?? 0),
  );
  return { mesh: { ...mesh, slots }, slotGraphics, elementCount };
}

function faceGraphicsOf({ mesh, slotGraphics }: StoredMesh): (SlotGraphics | undefined)[] {
  const graphics: SlotGraphics[] = [];
  mesh.elements?.forEach((face, piece) => (graphics[face] ??= slotGraphics[mesh.slots?.[piece] ?? 0]));
  return graphics;
}
