import { emptyScene, type Mesh, type Scene } from '../../shared/document/scene';

/** Messages are copied, so a large model goes in pieces that the window can take between frames. */
const PIECE_BYTES = 8 << 20;
/** Meshes or instances, each of which is several objects for the window to make. */
const PIECE_ENTRIES = 10_000;

type SceneList = keyof Scene;

function byteSize(mesh: Mesh): number {
  return Object.values(mesh).reduce<number>(
    (sum, field) => sum + (ArrayBuffer.isView(field) ? field.byteLength : 0),
    0,
  );
}

/** Sends each entry of a growing scene once, and never before the entries that it refers to. */
export class SceneSender {
  private readonly sent = new Map<SceneList, number>();

  constructor(private readonly send: (added: Scene) => void) {}

  sendGrowth(scene: Scene): void {
    let isLast: boolean;
    do {
      const meshEnd = this.endOfPiece(scene.meshes);
      let instanceEnd = this.sent.get('instances') ?? 0;
      const most = Math.min(instanceEnd + PIECE_ENTRIES, scene.instances.length);
      while (instanceEnd < most && scene.instances[instanceEnd].mesh < meshEnd) instanceEnd++;
      isLast = meshEnd === scene.meshes.length && (instanceEnd < most || most === scene.instances.length);

      const added = emptyScene();
      const ends: Partial<Record<SceneList, number>> = { meshes: meshEnd, instances: instanceEnd };
      const waitsForLast: SceneList[] = isLast ? [] : ['volumes', 'drawings', 'annotations', 'views'];
      for (const list of Object.keys(added) as SceneList[]) {
        if (!waitsForLast.includes(list)) this.take(scene, added, list, ends[list]);
      }
      if (Object.values(added).some((list) => list.length > 0)) this.send(added);
    } while (!isLast);
  }

  private endOfPiece(meshes: Mesh[]): number {
    let end = this.sent.get('meshes') ?? 0;
    const most = Math.min(end + PIECE_ENTRIES, meshes.length);
    for (let bytes = 0; end < most && bytes < PIECE_BYTES; end++) bytes += byteSize(meshes[end]);
    return end;
  }

  private take<List extends SceneList>(scene: Scene, added: Scene, list: List, end: number = scene[list].length): void {
    added[list] = scene[list].slice(this.sent.get(list) ?? 0, end) as Scene[List];
    this.sent.set(list, end);
  }
}
