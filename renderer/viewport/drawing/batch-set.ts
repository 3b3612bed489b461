import { BufferAttribute, DataTexture, FloatType, Group, LineSegments, Mesh, Points, RGBAFormat } from 'three';
import type { BufferGeometry, IUniform, RawShaderMaterial } from 'three';
import type { Vec3 } from '../../../shared/document/scene';
import { cached } from '../../../shared/lazy';
import { buildGeometry } from './batch-geometry';
import { planBatches, type BatchPlan, type Primitive } from './batch-plan';
import type { Detail } from './frame';
import type { Palette } from './palette';
import { passesOf, passMaterial, textureUniforms, type Pass } from './passes';
import type { Pictures } from './pictures';
import type { Placement } from './placement';
import { FLAG, RECORD_TEXELS, RECORDS_PER_ROW, writeRecord } from './records';
import type { Look } from './uniforms';

export interface SetOptions {
  /** Part of the model, so the style, the lights and the surface analysis apply. */
  isModel?: boolean;
  /** Section planes leave it whole. */
  isUncut?: boolean;
  /** Its faces win over coincident faces with a lower lift. */
  lift?: number;
}

export type Drawable =
  | Mesh<BufferGeometry, RawShaderMaterial>
  | LineSegments<BufferGeometry, RawShaderMaterial>
  | Points<BufferGeometry, RawShaderMaterial>;

const DRAWABLES: Record<Primitive, new (geometry: BufferGeometry, material: RawShaderMaterial) => Drawable> = {
  triangles: Mesh,
  ribbons: Mesh,
  lines: LineSegments,
  points: Points,
};

export interface Batch {
  plan: BatchPlan;
  /** The table of records, from its own first on. */
  records: Float32Array;
  geometry: BufferGeometry;
  uniforms: Record<string, IUniform>;
  /** Every flag that any of its records has, which tells the passes that it needs. */
  flags: number;
  drawables: Map<Pass, Drawable>;
}

/** The passes that the last `prepare` chose. */
export function shownDrawables({ drawables }: Batch): Drawable[] {
  return [...drawables.values()].filter(({ visible }) => visible);
}

/** Fewer points than this are always drawn in full. */
const THINNED_POINTS = 50_000;

/** A batch with none of these needs only a part of its shader. */
const SPECIAL_SHADING = FLAG.GHOST | FLAG.SELECTED | FLAG.RELATED | FLAG.UNLIT | FLAG.HATCHED;

export function setDefines(material: RawShaderMaterial, defines: Record<string, boolean>): void {
  const names = Object.keys(defines).filter((name) => defines[name]);
  if (names.join() === Object.keys(material.defines).join()) return;
  material.defines = Object.fromEntries(names.map((name) => [name, 1]));
  material.needsUpdate = true;
}

/** Reorders the points of a cloud so that any first part of them is an even sample. */
function interleave(geometry: BufferGeometry): void {
  const stored = geometry.index?.array;
  const count = stored?.length ?? geometry.attributes.position.count;
  const order = new Uint32Array(count);
  const stride = 251;
  for (let round = 0, at = 0; round < stride; round++) {
    for (let point = (round * 155) % stride; point < count; point += stride)
      order[at++] = stored ? stored[point] : point;
  }
  geometry.setIndex(new BufferAttribute(order, 1));
}

/** Placements on the GPU. Their meshes and paints are fixed; their poses and matrices are read by `refresh`. */
export class BatchSet {
  readonly object = new Group();
  readonly batches: readonly Batch[];
  private readonly table: DataTexture;

  constructor(
    placements: readonly Placement[],
    private readonly options: SetOptions,
    shared: Record<string, IUniform>,
    pictures: Pictures,
  ) {
    const plans = planBatches(placements, (image) => pictures.hasAlpha(image));
    const total = plans.reduce((sum, plan) => sum + plan.records.length, 1);
    const [width, height] = [Math.min(total, RECORDS_PER_ROW) * RECORD_TEXELS, Math.ceil(total / RECORDS_PER_ROW)];
    const allRecords = new Float32Array(width * height * 4);
    this.table = new DataTexture(allRecords, width, height, RGBAFormat, FloatType);

    let firstRecord = 0;
    this.batches = plans.map((plan) => {
      const own = {
        records: { value: this.table },
        firstRecord: { value: firstRecord },
        copies: { value: plan.copies },
        copyStep: { value: 1 },
      };
      const records = allRecords.subarray(firstRecord * RECORD_TEXELS * 4);
      firstRecord += plan.records.length;
      const geometry = buildGeometry(plan);
      if (this.isCloud(plan)) interleave(geometry);
      const uniforms = { ...shared, ...own, ...textureUniforms(plan, pictures), warnsOfBacks: { value: false } };
      return { plan, records, geometry, uniforms, flags: 0, drawables: new Map() };
    });
  }

  /** How many visible points belong to clouds that `prepare` can thin. */
  get cloudPoints(): number {
    const clouds = this.batches.filter(({ plan, flags }) => flags !== 0 && this.isCloud(plan));
    return clouds.reduce((sum, { plan }) => sum + plan.vertices * plan.copies, 0);
  }

  private isCloud(plan: BatchPlan): boolean {
    return plan.primitive === 'points' && plan.vertices * plan.copies >= THINNED_POINTS;
  }

  refresh(origin: Vec3, palette: Palette): void {
    for (const batch of this.batches) {
      let at = 0;
      batch.flags = 0;
      for (const record of batch.plan.records) {
        batch.flags |= writeRecord(batch.records, at, record, origin, palette);
        at += RECORD_TEXELS * 4;
      }
    }
    this.table.needsUpdate = true;
  }

  /** Chooses the passes and shaders for the next frame. */
  prepare(look: Look, { cloudShare }: Detail): void {
    for (const batch of this.batches) {
      const { plan, geometry } = batch;
      const isSurface = plan.primitive === 'triangles' && this.options.isModel === true;
      if (this.isCloud(plan)) geometry.setDrawRange(0, Math.ceil((geometry.index?.count ?? 0) * cloudShare));
      batch.uniforms.warnsOfBacks.value = isSurface && look.warnsOfBacks;
      for (const drawable of batch.drawables.values()) drawable.visible = false;
      if (isSurface && look.surfaces === 'none') continue;

      const isPlain = !(batch.flags & SPECIAL_SHADING) && !batch.uniforms.warnsOfBacks.value;
      for (const pass of passesOf(plan).filter(({ flags }) => flags & batch.flags)) {
        const drawable = cached(batch.drawables, pass, () => this.addDrawable(batch, pass));
        drawable.visible = true;
        // Each feature is compiled in only while it is used, which keeps the first picture quick.
        setDefines(drawable.material, {
          PLAIN: isPlain,
          RIBBON: plan.primitive === 'ribbons',
          TEXTURE: plan.texture !== undefined,
          FIELD: 'value' in geometry.attributes,
          CLIP: look.planes.length > 0 && !this.options.isUncut,
          LIGHTS: isSurface && look.lights !== undefined,
          STRIPES: isSurface && look.stripes !== undefined,
          HIDDEN_LINE: isSurface && look.surfaces === 'hidden-line',
        });
      }
    }
  }

  private addDrawable({ plan, geometry, uniforms }: Batch, pass: Pass): Drawable {
    const lift = this.options.lift ?? 0;
    const drawable = new DRAWABLES[plan.primitive](geometry, passMaterial(plan, pass, uniforms, lift));
    Object.assign(drawable, { frustumCulled: false, matrixAutoUpdate: false, renderOrder: pass.order + lift });
    this.object.add(drawable);
    return drawable;
  }

  dispose(): void {
    for (const { geometry, drawables } of this.batches) {
      geometry.dispose();
      for (const { material } of drawables.values()) material.dispose();
    }
    this.table.dispose();
  }
}
