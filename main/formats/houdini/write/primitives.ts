import {
  BORDER_TYPES,
  DISPLAY_MODES,
  KERNELS,
  KIND_CODES,
  LONGEST_RUN,
  MOST_NARROW_POINTS,
  RUN_CODE,
  VOLUME_VERSION,
  WRAP_U_BIT,
  WRAP_V_BIT,
} from '../classic/codes';
import { classicKnots, wholeBasis } from '../model/basis';
import type { Geometry } from '../model/geometry';
import {
  CONNECTIVITIES,
  type Basis,
  type GridShape,
  type PasteFeature,
  type Profiles,
  type Shape,
  type VolumeShape,
} from '../model/shapes';
import { writeGroups, writeRow } from './lists';
import type { ClassicOutput } from './output';

/** Writes a geometry's primitives, all of which must be of classic kinds. */
export class PrimitiveWriter {
  constructor(
    private readonly out: ClassicOutput,
    private readonly geometry: Geometry,
  ) {}

  writeAll(onProgress?: (primitive: number) => void): void {
    const { out } = this;
    const { primitives } = this.geometry;
    const kinds = primitives.kinds.values;
    for (let first = 0, end = 1; first < primitives.count; first = end++) {
      while (end < primitives.count && end - first < LONGEST_RUN && kinds[end] === kinds[first]) end++;
      const kind = primitives.kindOf(first);
      if (end - first > 1) {
        out.choice('Run', RUN_CODE, 4);
        out.uint16(end - first);
      }
      out.choice(kind, KIND_CODES.get(kind)!, 4);
      if (end - first > 1) out.endLine();
      for (let primitive = first; primitive < end; primitive++) {
        this.writeOne(primitive, kind);
        if (primitive % 4096 === 0) onProgress?.(primitive);
      }
    }
  }

  private writeOne(primitive: number, kind: string): void {
    const { out, geometry } = this;
    const { primitives } = geometry;
    const shape = primitives.shapeOf(primitive);
    const count = primitives.starts.values[primitive + 1] - primitives.starts.values[primitive];
    const isClosed = primitives.isClosed(primitive);
    if (shape?.type === 'grid') this.writeGrid(shape);
    else if (shape?.type === 'triangle') out.int32(shape.order);
    else if (shape?.type === 'paste') out.int32(shape.features.length);
    else if (!shape || !('transform' in shape)) out.int32(count);
    if (kind === 'Poly' || shape?.type === 'curve') out.choice(isClosed ? '<' : ':', isClosed ? 0x3c : 0x3a, 1);
    if (shape?.type === 'curve') this.writeBasis(shape.basis, count, isClosed);
    this.writeVertices(primitive);
    if (shape) this.writeAfterVertices(shape);
    writeRow(out, geometry.attributes.primitive, primitive, '[]');
    out.endLine();
    if (shape?.type === 'grid' && shape.bases) this.writeProfiles(shape.profiles);
  }

  private writeVertices(primitive: number): void {
    const { out } = this;
    const { primitives, vertexPoints, attributes, pointCount } = this.geometry;
    for (let i = primitives.starts.values[primitive]; i < primitives.starts.values[primitive + 1]; i++) {
      const vertex = primitives.vertices.values[i];
      if (pointCount > MOST_NARROW_POINTS) out.int32(vertexPoints[vertex]);
      else out.uint16(vertexPoints[vertex]);
      writeRow(out, attributes.vertex, vertex);
    }
  }

  private writeAfterVertices(shape: Shape): void {
    const { out } = this;
    if (shape.type === 'paste') for (const feature of shape.features) this.writeFeature(feature);
    if (shape.type === 'tube') {
      out.float(shape.taper);
      out.choice(shape.hasCaps ? 'closed' : 'open', Number(shape.hasCaps), 1);
    }
    if (shape.type === 'meta') {
      const kernel = KERNELS.includes(shape.kernel) ? shape.kernel : KERNELS[0];
      this.writeFloats(shape.exponents ?? []);
      out.choice(kernel, kernel.charCodeAt(0), 1);
      out.float(shape.weight);
    }
    if ('transform' in shape) this.writeFloats(shape.transform);
    if (shape.type === 'volume') this.writeVolume(shape);
  }

  private writeFloats(values: ArrayLike<number>): void {
    for (let i = 0; i < values.length; i++) this.out.float(values[i]);
  }

  private writeBasis(basis: Basis, count: number, isClosed: boolean): void {
    const { out } = this;
    const knots = classicKnots(basis, count, isClosed);
    out.label('Basis');
    out.int32(basis.order);
    if (basis.type === 'nurbs') out.choice(basis.touchesEnds ? 'end' : 'noend', basis.touchesEnds ? 1 << 16 : 0, 4);
    else if (knots || !out.isText) out.choice('use', knots ? 1 : 0, 1);
    this.writeFloats(knots ?? []);
    out.endLine();
  }

  private writeGrid({ columns, rows, wrapsU, wrapsV, connectivity, bases }: GridShape): void {
    const { out } = this;
    out.int32(columns);
    out.int32(rows);
    const wraps = [wrapsU, wrapsV].map((isWrapped) => (isWrapped ? 'wrap' : 'open')).join(' ');
    out.choice(wraps, (wrapsU ? WRAP_U_BIT : 0) | (wrapsV ? WRAP_V_BIT : 0), 4);
    out.choice(connectivity, CONNECTIVITIES.indexOf(connectivity), 4);
    out.endLine();
    if (!bases) return;
    this.writeBasis(bases.u, columns, wrapsU);
    this.writeBasis(bases.v, rows, wrapsV);
  }

  private writeProfiles(profiles: Profiles | undefined): void {
    const { out } = this;
    out.choice(profiles ? 'Profiles:' : 'Profiles: none', profiles ? 1 : 0, 4);
    out.endLine();
    if (!profiles) return;
    const { curves, regions, trimLevel } = profiles;
    writeCounts(out, { NPoints: curves.pointCount, NPrims: curves.primitives.count, NLoops: regions.length });
    writeCounts(out, { NPointGroups: curves.groups.point.length, NPrimGroups: curves.groups.primitive.length });
    writeCounts(out, { TrimLevel: trimLevel });
    for (let point = 0; point < curves.pointCount; point++) {
      this.writeFloats([curves.positions[3 * point], curves.positions[3 * point + 1], curves.weights?.[point] ?? 1]);
      out.endLine();
    }
    const attributes = { point: [], vertex: [], primitive: [], detail: [] };
    new PrimitiveWriter(out, Object.assign(Object.create(curves) as Geometry, { attributes })).writeAll();
    for (const { isNatural, pieces } of regions) {
      out.choice(isNatural ? 'TrimRegion natural' : 'TrimRegion', Number(isNatural), 4);
      out.int32(pieces.length);
      for (const { profile, start, end } of pieces) {
        out.int32(profile);
        this.writeFloats(Number.isFinite(start + end) ? [start, end] : wholeRange(curves, profile));
      }
      out.endLine();
    }
    writeGroups(out, curves);
  }

  private writeFeature({ primitive, height, isUpward, domainMap }: PasteFeature): void {
    const { out } = this;
    const isLinear = domainMap.length === 6;
    out.endLine();
    out.label('Feature');
    out.int32(primitive);
    out.float(height);
    out.int32(Number(isUpward));
    out.endLine();
    out.choice(isLinear ? 'Linear' : 'Bilinear', isLinear ? 1 : 2, 4);
    this.writeFloats(domainMap.slice(0, 2));
    if (isLinear) out.label('UT_Matrix2');
    this.writeFloats(domainMap.slice(2));
  }

  private writeVolume({ resolution, border, tolerance, display, voxels }: VolumeShape): void {
    const { out } = this;
    const choose = (words: string[], word: string): void => {
      const code = Math.max(0, words.indexOf(word));
      out.choice(words[code], code, 4);
    };
    for (const value of [VOLUME_VERSION, ...resolution]) out.int32(value);
    choose(BORDER_TYPES, border.type);
    this.writeFloats([border.value, tolerance]);
    choose(DISPLAY_MODES, display.mode);
    this.writeFloats([display.iso, display.density]);
    for (let voxel = 0; voxel < voxels.length; voxel++) {
      if (voxel % resolution[0] === 0) out.endLine();
      out.float(voxels[voxel]);
    }
  }
}

export function writeCounts(out: ClassicOutput, counts: Record<string, number>): void {
  for (const [label, count] of Object.entries(counts)) {
    out.label(label);
    out.int32(count);
  }
  out.endLine();
}

/** Version 2 trims with whole curves, where version 5 needs a range. */
function wholeRange({ primitives }: Geometry, profile: number): number[] {
  const shape = primitives.shapeOf(profile);
  const basis =
    shape?.type === 'curve' &&
    wholeBasis(shape.basis, primitives.verticesOf(profile).length, primitives.isClosed(profile));
  return basis && typeof basis !== 'string' ? [basis.knots[basis.degree], basis.knots[basis.count]] : [0, 1];
}
