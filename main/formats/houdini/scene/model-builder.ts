import { diagonalOf, emptyBounds, includePoints } from '../../../../shared/bounds';
import { pieceCount, type Matrix } from '../../../../shared/document/scene';
import { cached, lazy } from '../../../../shared/lazy';
import { LIMITS } from '../../../../shared/limits';
import { IDENTITY } from '../../../../shared/matrix';
import { countOf, groupDigits } from '../../../../shared/numbers';
import { defaultDeviation, OVER_BUDGET } from '../../../geometry/tessellation/accuracy';
import { HOUDINI_LIMITS } from '../model/limits';
import type { PackedShape, QuadricShape, VolumeShape } from '../model/shapes';
import { gatherPositions, lookUp, placementOf, type DrawContext, type Drawn } from './drawn';
import { flatVolumes, isHeightField, maskColors, metaballMesh, volumeSurface } from './fields';
import { KIND_MESHERS } from './kind-meshes';
import { FOLDERS, type Model, type Tint } from './model';
import { packedMatrix, standInMesh } from './packed';
import { loosePointMesh } from './point-mesh';
import { quadricMatrix, unitQuadric, unitQuadricMesh } from './quadrics';
import type { SceneBuilder } from './scene-builder';
import { alphaByte, displayByte, offsetIn, Shading, SURFACE_COLOR, type Channel } from './shading';

/** Above this many quadrics of a kind, they place shared meshes instead of each having its own triangles. */
const MOST_MERGED_QUADRICS = 100;
const QUADRIC_KINDS = ['Circle', 'Sphere', 'Tube'];
const META_KINDS = ['MetaBall', 'MetaSQuad'];

const APPROXIMATIONS = new Map([
  ['MetaBall', 'the format does not define its kernels, so the published ones are used'],
  ['MetaSQuad', 'the format does not define its kernels, so the published ones are used'],
  [
    'PasteSurf',
    'the format does not define the displacement, so pasted surfaces are drawn where their points are stored',
  ],
]);

/** Fills a model with the meshes, volumes and packed contents of its primitives. */
export class ModelBuilder {
  private readonly context: DrawContext;
  private readonly layers = lazy(() => flatVolumes(this.model));

  /** `deviation` is the user's, in the model's own coordinates. */
  constructor(
    private readonly model: Model,
    private readonly scene: SceneBuilder,
    private readonly deviation: number | undefined,
  ) {
    this.context = {
      geometry: model.geometry,
      shading: new Shading(model.geometry),
      deviation: lazy(() => deviation ?? (defaultDeviation(this.diagonal()) || 1e-3)),
      budget: scene.budget,
      report: (primitive, ...problem) => scene.reportPrimitive(model, primitive, ...problem),
    };
  }

  build(): void {
    const { model, context, scene } = this;
    const metaballs: number[] = [];
    const single: number[] = [];
    model.kinds.forEach(({ name }, kind) => {
      const list = this.drawable(kind);
      const mesher =
        QUADRIC_KINDS.includes(name) && list.length > MOST_MERGED_QUADRICS ? undefined : KIND_MESHERS.get(name);
      const reason = APPROXIMATIONS.get(name);
      if (reason)
        scene.reportKind(model, kind, `${name} is approximate (${countOf(list.length, 'primitive')}): ${reason}`);
      if (mesher) for (const drawn of mesher(name, list, context)) this.addShared(drawn, [FOLDERS.primitives, kind]);
      else if (name !== 'PasteSurf')
        for (const primitive of list) (META_KINDS.includes(name) ? metaballs : single).push(primitive);
      if (!mesher && !reason && list.length > 0 && !this.canDraw(name, list[0])) {
        scene.reportKind(
          model,
          kind,
          `${countOf(list.length, 'primitive')} of type ${name.slice(0, 200)} cannot be drawn`,
        );
      }
    });
    if (metaballs.length > 0)
      this.addShared(metaballMesh(Uint32Array.from(metaballs).sort(), context), [FOLDERS.primitives]);
    if (!model.selection) this.addShared(loosePointMesh(model.geometry), [FOLDERS.points]);
    for (const primitive of single) this.addOwn(primitive);
  }

  private canDraw(kind: string, primitive: number): boolean {
    const shape = this.model.geometry.primitives.shapeOf(primitive);
    return shape?.type === 'packed'
      ? /^Packed(Geometry|Fragment|Disk|DiskSequence)$/.test(kind)
      : !!shape && shape.type !== 'unknown';
  }

  /** Leaves out what the parser marked as broken, and what has a transform but no sound place. */
  private drawable(kind: number): Uint32Array {
    const { geometry, kinds } = this.model;
    const { primitives } = geometry;
    return kinds[kind].primitives.filter((primitive) => {
      const shape = primitives.shapeOf(primitive);
      if (primitives.isBroken(primitive)) return false;
      if (!shape || !('transform' in shape)) return true;
      const values = [...placementOf(geometry, primitive, shape.transform), shape.type === 'tube' ? shape.taper : 0];
      if (values.every(Number.isFinite)) return true;
      const fault =
        primitives.verticesOf(primitive).length === 0
          ? 'it has no vertex'
          : `its placement holds ${values.find((value) => !Number.isFinite(value))}`;
      this.context.report(primitive, 'warning', 'primitives with no place', `is not drawn: ${fault}`);
      return false;
    });
  }

  /** Of the points in use, and of the shapes around them. */
  private diagonal(): number {
    const { geometry, kinds, selection } = this.model;
    const bounds = includePoints(emptyBounds(), selection ? new Float64Array(0) : geometry.positions);
    for (const primitive of kinds.flatMap(({ name, primitives }) =>
      name === 'Poly' && !selection ? [] : Array.from(primitives),
    )) {
      const vertices = geometry.primitives.verticesOf(primitive);
      if (selection)
        includePoints(bounds, gatherPositions(geometry.positions, lookUp(geometry.vertexPoints, vertices)));
      const shape = geometry.primitives.shapeOf(primitive);
      if (!shape || !('transform' in shape) || shape.type === 'packed') continue;
      const [y, z] = [shape.type === 'tube' ? 0.5 : 1, shape.type === 'circle' ? 0 : 1];
      const extremes = Float64Array.of(-1, 0, 0, 1, 0, 0, 0, -y, 0, 0, y, 0, 0, 0, -z, 0, 0, z);
      includePoints(bounds, extremes, placementOf(geometry, primitive, shape.transform));
    }
    return diagonalOf(bounds);
  }

  private addShared(drawn: Drawn | undefined, path: number[]): void {
    if (!drawn || pieceCount(drawn.mesh) === 0) return;
    const mesh = this.scene.addMesh(drawn.mesh, drawn.exact);
    this.model.addShared({ mesh, drawn, path });
  }

  private addOwn(primitive: number): void {
    const shape = this.model.geometry.primitives.shapeOf(primitive);
    if (shape?.type === 'volume') this.addVolume(primitive, shape);
    else if (shape?.type === 'packed') this.addPacked(primitive, shape);
    else if (shape && 'hasCaps' in shape) this.addQuadric(primitive, shape);
  }

  private addMesh(primitive: number, mesh: number, matrix: Matrix): void {
    const vertices = this.scene.scene.meshes[mesh].positions.length / 3;
    this.model.addOwn({ primitive, mesh, matrix, isVisible: true, tint: this.tintOf(primitive) }, vertices);
  }

  private addQuadric(primitive: number, shape: QuadricShape): void {
    const { scene, context } = this;
    const matrix = quadricMatrix(context.geometry, primitive, shape);
    // Sizes within a factor of two share a mesh; one far smaller than the deviation needs no coarser.
    const level = Math.max(-40, Math.min(0, Math.floor(Math.log2(context.deviation() / largestScale(matrix)))));
    const mesh = cached(scene.unitMeshes, `${shape.type} ${shape.taper} ${shape.hasCaps} ${level}`, () => {
      const unit = unitQuadricMesh(context.geometry.primitives.kindOf(primitive), shape, 2 ** level, context);
      return typeof unit === 'string' ? unit : scene.addMesh(unit, unit.parameters && (() => unitQuadric(shape)));
    });
    if (typeof mesh === 'number') this.addMesh(primitive, mesh, matrix);
    else context.report(primitive, 'error', 'quadrics that cannot be meshed', `is not drawn: ${mesh}`);
  }

  private addVolume(primitive: number, shape: VolumeShape): void {
    const { geometry, report } = this.context;
    const { resolution, voxels, display, taper } = shape;
    const name = geometry.string('primitive', 'name', primitive) ?? `Volume ${primitive}`;
    const matrix = placementOf(geometry, primitive, shape.transform);
    if (voxels.length === 0) return;
    if (taper[0] !== 1 || taper[1] !== 1) {
      report(
        primitive,
        'warning',
        'tapered volumes',
        `is a volume with the taper ${taper.join(', ')}, which is drawn as a box`,
      );
    }
    const isSurface = isHeightField(shape) || display.mode === 'iso';
    const surface = isSurface ? volumeSurface(name, shape, matrix, this.context) : undefined;
    if (isSurface && !surface)
      report(primitive, 'error', 'volumes too large to mesh', `is shown as smoke: ${OVER_BUDGET}`);
    if (surface && pieceCount(surface) > 0) {
      const mask = isHeightField(shape) ? this.layers().get(`mask ${resolution} ${matrix}`) : undefined;
      const colors = mask && maskColors(mask.voxels, this.tintOf(primitive));
      return this.addMesh(primitive, this.scene.addMesh({ ...surface, colors }), IDENTITY);
    }
    // The other layers of a height field are data about the terrain, not smoke above it.
    const isVisible = display.mode !== 'invisible' && !this.layers().has(`height field ${resolution} ${matrix}`);
    this.model.addOwn({ primitive, matrix, isVisible, volume: { name, resolution, values: voxels } });
  }

  private addPacked(primitive: number, shape: PackedShape): void {
    const { model, scene, context } = this;
    const matrix = packedMatrix(model.geometry, primitive, shape);
    if (!shape.contents) {
      const mesh = cached(scene.unitMeshes, `stand-in ${shape.box ?? shape.pivot}`, () =>
        scene.addMesh(standInMesh(shape)),
      );
      return this.addMesh(primitive, mesh as number, matrix);
    }
    const contents = scene.modelOf(
      shape.contents,
      shape.fragment,
      this.deviation && this.deviation / largestScale(matrix),
    );
    if (contents.selection?.length === 0) {
      const { attribute, name } = shape.fragment!;
      context.report(
        primitive,
        'warning',
        'empty fragments',
        `is empty: none of its contents has ${attribute} = ${name}`,
      );
    }
    const hasTooMany = model.placements + contents.placements >= LIMITS.placements;
    if (
      !contents.isOverLimit &&
      !hasTooMany &&
      model.placedVertices + contents.placedVertices <= HOUDINI_LIMITS.placedVertices
    ) {
      return model.addOwn({
        primitive,
        matrix,
        contents,
        isVisible: shape.viewportLod !== 'hidden',
        tint: this.tintOf(primitive),
      });
    }
    model.isOverLimit = true;
    const limit = hasTooMany
      ? `${groupDigits(LIMITS.placements)} placements`
      : `${groupDigits(HOUDINI_LIMITS.placedVertices)} placed vertices`;
    if (!contents.isOverLimit)
      context.report(
        primitive,
        'error',
        'packed primitives past a limit',
        `is not drawn: it would pass the limit of ${limit}`,
      );
  }

  private tintOf(primitive: number): Tint | undefined {
    const { geometry, shading } = this.context;
    const { color, alpha } = shading;
    if (!color && !alpha) return undefined;
    const vertex = geometry.primitives.verticesOf(primitive)[0];
    const at = (channel: Channel, k: number): number =>
      channel.values[offsetIn(channel, vertex, geometry.vertexPoints[vertex], primitive) + k];
    const [red, green, blue] = color ? [0, 1, 2].map((k) => displayByte(at(color, k)) / 255) : SURFACE_COLOR;
    return [red, green, blue, alpha ? alphaByte(at(alpha, 0)) / 255 : 1];
  }
}

function largestScale(m: Matrix): number {
  return Math.max(Math.hypot(m[0], m[1], m[2]), Math.hypot(m[4], m[5], m[6]), Math.hypot(m[8], m[9], m[10])) || 1;
}
