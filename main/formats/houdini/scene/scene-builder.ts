import type { ReadOptions } from '../../../../shared/document/document';
import type { ExactShapes } from '../../../../shared/document/exact';
import { childId } from '../../../../shared/document/node-id';
import { MODEL_ROOT, type NodeId } from '../../../../shared/document/outline';
import type { Problem } from '../../../../shared/document/problem';
import { emptyScene, type Matrix, type Mesh, type Scene } from '../../../../shared/document/scene';
import { cached } from '../../../../shared/lazy';
import { IDENTITY, multiply } from '../../../../shared/matrix';
import { triangleBudget, type TriangleBudget } from '../../../geometry/tessellation/accuracy';
import { Geometry } from '../model/geometry';
import type { ProblemLog } from '../model/problem-log';
import type { PackedShape } from '../model/shapes';
import type { ExactSource } from './drawn';
import { FOLDERS, Model, type Tint } from './model';
import { ModelBuilder } from './model-builder';
import { fragmentOf } from './packed';
import { SURFACE_COLOR, WIRE_COLOR } from './shading';
import { curveNet, shapeFrom, surfaceNet } from './splines';

/** Where a primitive of the file's own geometry is stored. */
export type Locator = (primitive: number) => Pick<Problem, 'where' | 'place'>;

interface Placing {
  node: NodeId;
  matrix: Matrix;
  isVisible: boolean;
  tint?: Tint;
}

/** Builds the scene of a geometry and of all that is packed in it. */
export class SceneBuilder {
  readonly scene: Scene = emptyScene();
  readonly budget: TriangleBudget = triangleBudget();
  /** Meshes that primitives share, or why there is none. */
  readonly unitMeshes = new Map<string, number | string>();
  readonly model: Model;
  private readonly exactSources = new Map<number, ExactSource>();
  private readonly models = new Map<Geometry, Map<string, Model>>();
  private readonly materials = new Map<string, number[]>();
  private modelCount = 0;

  constructor(
    geometry: Geometry,
    options: Pick<ReadOptions, 'deviation' | 'onProgress' | 'onSceneGrowth'>,
    private readonly log: ProblemLog,
    private readonly locate: Locator,
  ) {
    options.onProgress?.('Building meshes', 0);
    this.model = this.modelOf(geometry, undefined, options.deviation);
    this.place(this.model, { node: MODEL_ROOT, matrix: IDENTITY, isVisible: true });
    options.onSceneGrowth?.(this.scene, 'y');
  }

  /** Deviations within a factor of two share a model. */
  modelOf(geometry: Geometry, fragment: PackedShape['fragment'], deviation: number | undefined): Model {
    const level = deviation && this.modelCount > 0 ? 2 ** Math.floor(Math.log2(deviation)) : deviation;
    const variants = cached(this.models, geometry, () => new Map<string, Model>());
    return cached(variants, JSON.stringify([fragment, level]), () => {
      const model = new Model(this.modelCount++, geometry, fragment && fragmentOf(geometry, fragment));
      new ModelBuilder(model, this, level).build();
      return model;
    });
  }

  addMesh(mesh: Mesh, exactSource?: ExactSource): number {
    const index = this.scene.meshes.push(mesh) - 1;
    if (exactSource) this.exactSources.set(index, exactSource);
    return index;
  }

  reportPrimitive(model: Model, primitive: number, severity: Problem['severity'], topic: string, fault: string): void {
    this.log.add(topic, () => {
      if (model.id > 0)
        return { severity, message: `Packed primitive ${primitive} ${fault}`, where: 'packed contents' };
      // Finding the bytes means parsing again, which a warning does not justify.
      const site = severity === 'error' ? this.locate(primitive) : { where: `primitive ${primitive}` };
      return {
        severity,
        message: `Primitive ${primitive} ${fault}`,
        ...site,
        node: childId(MODEL_ROOT, ...model.pathOf(primitive)),
      };
    });
  }

  reportKind(model: Model, kind: number, message: string): void {
    const first = `from primitive ${model.kinds[kind].primitives[0]}`;
    const site =
      model.id > 0
        ? { where: 'packed contents' }
        : { where: first, node: childId(MODEL_ROOT, FOLDERS.primitives, kind) };
    const topic = model.id > 0 ? 'packed kinds' : kind < 100 ? `kind ${kind}` : 'kinds that cannot be drawn';
    this.log.add(topic, () => ({ severity: 'warning', message, ...site }));
  }

  exactShapes(): ExactShapes | undefined {
    if (this.exactSources.size === 0) return undefined;
    const { meshes } = this.scene;
    return {
      surface: (mesh, primitive) => {
        const source = meshes[mesh].kind === 'triangles' ? this.exactSources.get(mesh) : undefined;
        const isSpline = source instanceof Geometry;
        const shape = isSpline ? source.primitives.shapeOf(primitive) : undefined;
        const surface = isSpline ? shapeFrom(surfaceNet(source, primitive), source, primitive) : source?.(primitive);
        const trimmed = shape?.type === 'grid' && (shape.profiles?.regions.length ?? 0) > 0;
        return typeof surface === 'object' ? { surface, trimmed } : undefined;
      },
      curve: (mesh, primitive) => {
        const source = meshes[mesh].kind === 'lines' ? this.exactSources.get(mesh) : undefined;
        const curve =
          source instanceof Geometry ? shapeFrom(curveNet(source, primitive), source, primitive) : undefined;
        return typeof curve === 'string' ? undefined : curve;
      },
    };
  }

  private place(model: Model, outer: Placing): void {
    for (const { mesh, path } of model.shared) this.addInstance(mesh, { ...outer, node: childId(outer.node, ...path) });
    for (const { path, matrix, isVisible, tint, mesh, volume, contents } of model.own) {
      const placing: Placing = {
        node: childId(outer.node, ...path),
        matrix: multiply(outer.matrix, matrix),
        isVisible: outer.isVisible && isVisible,
        tint: tint ?? outer.tint,
      };
      if (contents) this.place(contents, placing);
      else if (volume)
        this.scene.volumes.push({ ...volume, node: placing.node, matrix: placing.matrix, visible: placing.isVisible });
      else this.addInstance(mesh!, placing);
    }
  }

  private addInstance(mesh: number, { node, matrix, isVisible, tint }: Placing): void {
    const { kind, colors } = this.scene.meshes[mesh];
    const plain: Tint = kind === 'triangles' ? [...SURFACE_COLOR, 1] : [...WIRE_COLOR, 1];
    const [red, green, blue, opacity] = (!colors && tint) || plain;
    const materials = cached(this.materials, `${red} ${green} ${blue} ${opacity}`, () => {
      const name = !colors && tint ? `Cd ${this.scene.materials.length}` : kind === 'triangles' ? 'Surface' : 'Wire';
      return [this.scene.materials.push({ name, color: [red, green, blue], opacity }) - 1];
    });
    this.scene.instances.push({ mesh, node, matrix, materials, visible: isVisible, role: 'model' });
  }
}
