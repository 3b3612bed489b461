import { boundsOrNull, centerOf, emptyBounds, includePoints } from '../../../shared/bounds';
import type { Footprint } from '../../../shared/document/outline';
import type { Bounds, Scene } from '../../../shared/document/scene';
import { Growable } from '../../../shared/growable';
import { multiply } from '../../../shared/matrix';
import { Annotations } from '../annotations/annotations';
import type { SetOptions } from '../drawing/batch-set';
import { Pictures, type PictureListener } from '../drawing/pictures';
import { boundsOfPlacements, framingPoints, isShown, restingPose, themedPaint } from '../drawing/placement';
import type { Placement, Pose } from '../drawing/placement';
import type { Stage } from '../drawing/stage';
import { edgesOf } from '../meshes/edges';
import { cornersOf, includeBox, meshBounds, pointsInRange } from '../meshes/extent';
import { VOLUME_BOX } from '../volumes/volume-box';
import { bulkOf } from './bulk';
import { elementHighlights, footprintMarks } from './highlights';
import type { ModelState } from './model-state';
import { applyPoses } from './poses';
import { standIns } from './stand-ins';

/** The pieces in which a model arrived are joined at the end if they take more batches than this. */
const FEW_BATCHES = 6;

/** A scene on the stage, kept in step with what is shown, selected and moved. */
export class Model {
  readonly pictures: Pictures;
  readonly annotations: Annotations;
  /** One for each instance of the scene. */
  readonly instances: Placement[] = [];
  readonly volumePoses: Pose[] = [];
  /** The instances as they are drawn: some are replaced by a part of themselves, or by a coloured copy. */
  drawn: Placement[] = [];
  /** Filled where section planes cut closed parts. */
  caps: Placement[] = [];
  /** Around everything that is shown. */
  bounds: Bounds | null = null;

  private state?: ModelState;
  private readonly arrivals: string[] = [];
  private batches = 0;
  private hasEdges = false;
  private isDisposed = false;
  private readonly edgePaint = themedPaint('edge');
  private readonly otherBounds = new Map<string, Bounds>();

  constructor(
    readonly scene: Scene,
    readonly stage: Stage,
    pictureReports: Omit<PictureListener, 'onDecoded'>,
  ) {
    this.pictures = new Pictures(scene.images, () => stage.textureBudget('picture'), {
      ...pictureReports,
      onDecoded: stage.invalidate,
    });
    this.annotations = new Annotations(scene, stage, this.pictures);
  }

  get isComplete(): boolean {
    return this.state?.isComplete ?? false;
  }

  update(state: ModelState): void {
    const before = this.state;
    this.state = state;
    const hasGrown = this.grow();
    if (state.isComplete && !before?.isComplete) this.complete();

    const isSameParts =
      state.shown.partial.size + (before?.shown.partial.size ?? 0) === 0 || state.shown === before?.shown;
    const isRedrawn = hasGrown || !isSameParts || state.field !== before?.field;
    if (isRedrawn) this.replaceInstances(state);
    applyPoses(this, state);
    this.showEdges(state, isRedrawn);
    if (isRedrawn || state.own !== before?.own || state.related !== before.related) this.highlight(state);

    const bounds = boundsOfPlacements(this.drawn.filter(isShown));
    includePoints(bounds, pointsInRange(this.annotations.framingPoints()));
    includePoints(bounds, this.volumeCorners());
    if (!this.bounds && boundsOrNull(bounds)) this.stage.origin = centerOf(bounds);
    this.bounds = boundsOrNull(bounds);
    this.stage.markStale();
    this.stage.invalidate();
  }

  /** Draws something with the model, under a name of its own, until the name is shown again. */
  show(name: string, placements: readonly Placement[], options: SetOptions = {}): void {
    if (this.isDisposed) return;
    this.stage.show(name, placements, options, this.pictures);
    this.otherBounds.set(name, boundsOfPlacements(placements));
  }

  /** Around the model and everything that `show` has added to it. */
  reach(): Bounds | null {
    const reach = emptyBounds();
    for (const bounds of [this.bounds, ...this.otherBounds.values()])
      if (bounds) includePoints(reach, Float64Array.from(bounds));
    return boundsOrNull(reach);
  }

  /** Around the markups and volumes, however far out they lie. */
  boundsBesideMeshes(): Bounds | null {
    const bounds = includePoints(emptyBounds(), this.annotations.framingPoints([...this.scene.annotations.keys()]));
    for (const { matrix } of this.scene.volumes) includePoints(bounds, cornersOf(VOLUME_BOX), matrix);
    return boundsOrNull(bounds);
  }

  /** How many shown parts lie too far off to be framed with the rest. */
  strayCount(): number {
    const shown = this.drawn.filter(isShown);
    return shown.length - bulkOf(shown).length;
  }

  /** Points that outline what is shown, all of it but its strays, or a part of it. */
  framingPoints(subject?: Footprint | 'bulk'): Float64Array {
    const points = new Growable(Float64Array);
    const footprint = subject === 'bulk' ? undefined : subject;
    const wholes = footprint?.instances
      .filter(({ elements }) => !elements)
      .map(({ instance }) => this.instances[instance]);
    const parts = footprint
      ? [...(wholes ?? []), ...elementHighlights(this, footprint, 'selected'), ...footprintMarks(footprint, 'accent')]
      : this.drawn.filter(isShown);
    const shown = parts.filter(({ pose }) => pose.visible);
    points.append(framingPoints(subject === 'bulk' ? bulkOf(shown) : shown.length > 0 ? shown : parts));
    points.append(this.annotations.framingPoints(footprint && (footprint.annotations ?? [])));
    points.append(this.volumeCorners(footprint && (footprint.volumes ?? [])));
    return pointsInRange(points.finish());
  }

  /** The bounds of an instance before anything moves it. */
  restingBounds(instance: number): Bounds {
    const { mesh, matrix } = this.instances[instance];
    return includeBox(emptyBounds(), meshBounds(mesh), matrix);
  }

  /** Whether an instance is the edges of a shown body, which a style may leave undrawn. */
  isOutlineSwitchedOn(instance: number): boolean {
    return this.scene.instances[instance].role === 'edges' && this.state?.shown.instances[instance] === 1;
  }

  volumePose(index: number): Pose {
    while (this.volumePoses.length <= index) this.volumePoses.push(restingPose());
    return this.volumePoses[index];
  }

  dispose(): void {
    this.isDisposed = true;
    this.stage.clear();
    this.stage.retire(this.pictures);
  }

  private volumeCorners(indices?: number[]): Float64Array {
    const bounds = emptyBounds();
    this.volumePoses.forEach(({ visible, motion }, index) => {
      if (indices?.includes(index) ?? visible)
        includeBox(bounds, VOLUME_BOX, multiply(motion, this.scene.volumes[index].matrix));
    });
    return boundsOrNull(bounds) ? cornersOf(bounds) : new Float64Array();
  }

  private grow(): boolean {
    const { scene, instances } = this;
    if (scene.volumes.length > 0) this.volumePose(scene.volumes.length - 1);
    const first = instances.length;
    if (first === scene.instances.length) return false;
    for (let instance = first; instance < scene.instances.length; instance++) {
      const { mesh, matrix, materials, role } = scene.instances[instance];
      const isOutline = role === 'edges' && scene.meshes[mesh].kind === 'lines';
      const paints = isOutline ? [this.edgePaint] : materials.map((material) => scene.materials[material]);
      instances.push({ mesh: scene.meshes[mesh], matrix, paints, pose: restingPose(), instance });
    }
    this.arrivals.push(`model ${first}`);
    this.batches += this.showInstances(`model ${first}`, instances.slice(first));
    return true;
  }

  /** The vertices of exact bodies can be picked, but are drawn only when they are. */
  private showInstances(name: string, placements: Placement[]): number {
    const drawn = placements.filter(
      ({ mesh, instance = 0 }) => mesh.kind !== 'points' || this.scene.instances[instance].role !== 'edges',
    );
    return this.stage.show(name, drawn, { isModel: true }, this.pictures);
  }

  private complete(): void {
    this.annotations.build();
    if (this.arrivals.length < 2 || this.batches <= FEW_BATCHES) return;
    for (const name of this.arrivals) this.stage.put(name);
    this.showInstances('model', this.instances);
  }

  private replaceInstances({ shown, field }: ModelState): void {
    const replacements = standIns(this.scene, this.instances, shown.partial, field);
    this.instances.forEach((placement, instance) => (placement.suppressed = replacements.has(instance)));
    this.drawn = this.instances.map((placement, instance) => replacements.get(instance) ?? placement);
    this.showInstances('stand-ins', [...replacements.values()]);
  }

  private showEdges({ style, isComplete }: ModelState, isRedrawn: boolean): void {
    Object.assign(
      this.edgePaint,
      style === 'edges' ? { themed: 'edge', opacity: 0.6 } : { themed: 'ink', opacity: 0.85 },
    );
    // Finding edges takes time, so the faces of a model that is still arriving come first.
    const isWanted = style !== 'shaded' && (isComplete || style !== 'edges');
    if (isWanted === this.hasEdges && !isRedrawn) return;
    this.hasEdges = isWanted;
    const faces = isWanted ? this.drawn.filter(({ mesh }) => mesh.kind === 'triangles') : [];
    const paints = [this.edgePaint];
    const edges = faces.map(({ mesh, matrix, pose, instance = 0 }) => {
      const source = mesh.sourcePieces ? mesh : this.instances[instance].mesh;
      return { mesh: edgesOf(source), matrix, paints, pose };
    });
    this.stage.show('edges', edges, {}, this.pictures);
  }

  private highlight({ own, related }: ModelState): void {
    const faces = [...elementHighlights(this, related, 'related'), ...elementHighlights(this, own, 'selected')];
    this.stage.show('highlights', faces, { isModel: true, lift: 1 }, this.pictures);
    this.show('marks', [...footprintMarks(related, 'related'), ...footprintMarks(own, 'accent')], {
      isUncut: true,
      lift: 1,
    });
  }
}
