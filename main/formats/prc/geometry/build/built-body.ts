import type { BrepBody } from '../../../../geometry/brep/body';
import type { CompressedEdge, CompressedFace } from '../records/compressed';
import type { EdgeRecord, FaceRecord, VertexRecord } from '../records/topology';

/** A body in the kernel's terms and its context's coordinates. Its faces are numbered as the file numbers them. */
export interface BuiltBody {
  brep: BrepBody;
  /** By face, why it has no surface. */
  faceFaults: Map<number, string>;
  /** By edge, why it has no curve. */
  edgeFaults: Map<number, string>;
  /** What the file stores for each. The vertices of compressed bodies are no entities of their own. */
  records: {
    faces: (FaceRecord | CompressedFace | undefined)[];
    edges: (EdgeRecord | CompressedEdge)[];
    vertices: VertexRecord[];
  };
}
