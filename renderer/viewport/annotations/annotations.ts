import type { Annotation, DrawingBlock } from '../../../shared/document/annotation';
import type { Matrix, Mesh, Rgb, Scene, Texture } from '../../../shared/document/scene';
import { Growable } from '../../../shared/growable';
import { cached } from '../../../shared/lazy';
import { multiply, transformPoint, translation } from '../../../shared/matrix';
import type { Pane } from '../camera/camera';
import type { Pictures } from '../drawing/pictures';
import { framingPoints, restingPose, type Paint, type Placement, type Pose } from '../drawing/placement';
import type { Stage } from '../drawing/stage';
import { blockFrame } from './block-frame';
import { GlyphAtlas } from './glyph-atlas';
import { letteringOf, rulesOf } from './lettering';

/** One mesh of a block, before an annotation gives it its colour. */
interface Stroke {
  mesh: Mesh;
  color?: Rgb;
  style: Partial<Paint>;
}

interface FacingBlock {
  block: DrawingBlock;
  matrix: Matrix;
  pose: Pose;
  placements: Placement[];
  annotation: number;
}

const pictureTexture = (image: number, combine: Texture['combine']): Texture => ({
  image,
  combine,
  wrapU: 'clamp',
  wrapV: 'clamp',
});

/** The markups and construction symbols of a scene, as placements. */
export class Annotations {
  /** One for each annotation. */
  poses: Pose[] = [];
  placements: Placement[] = [];
  private readonly fixed: Placement[] = [];
  private readonly facing: FacingBlock[] = [];
  private readonly atlas = new GlyphAtlas();
  private readonly pageImages = new Map<number, number>();
  private readonly strokes = new Map<DrawingBlock, Stroke[]>();

  constructor(
    private readonly scene: Scene,
    private readonly stage: Stage,
    private readonly pictures: Pictures,
  ) {}

  get lacksLettering(): boolean {
    return this.atlas.isFull;
  }

  /** Called once, when the scene is complete. */
  build(): void {
    this.poses = this.scene.annotations.map((annotation, index) => this.place(annotation, index));
    const facing = this.facing.flatMap(({ placements }) => placements);
    this.placements = [...this.fixed, ...facing];
    this.stage.show('annotations', this.fixed, { isUncut: true, lift: 1 }, this.pictures);
    this.stage.show('facing annotations', facing, { isUncut: true, lift: 1 }, this.pictures);
  }

  /** Turns and sizes the blocks that follow the camera. */
  face(pane: Pane): void {
    for (const { block, matrix, pose, placements } of this.facing) {
      if (!pose.visible) continue;
      const frame = blockFrame(block, matrix, pose.motion, pane);
      for (const placement of placements) placement.matrix = frame;
    }
    this.stage.markStale('facing annotations');
  }

  /** Points that outline the listed annotations, or by default those that are shown. */
  framingPoints(indices?: number[]): Float64Array {
    const listed = indices && new Set(indices);
    const counts = ({ annotation = -1, pose }: Pick<Placement, 'annotation' | 'pose'>): boolean =>
      listed?.has(annotation) ?? pose.visible;
    const points = new Growable(Float64Array);
    points.append(framingPoints(this.fixed.filter(counts)));
    for (const { block, matrix, pose, placements } of this.facing.filter(counts)) {
      if (block.mode === 'billboard') points.append(framingPoints(placements));
      points.append(transformPoint(multiply(pose.motion, matrix), block.anchor));
    }
    return points.finish();
  }

  private place({ drawing, matrix, color }: Annotation, annotation: number): Pose {
    const pose = restingPose();
    const { blocks } = this.scene.drawings[drawing];
    // Lettering on a coloured panel must keep its own colour, whatever is behind the panel.
    const inks = new Set(blocks.flatMap(({ texts }) => texts.map((text) => String(text.color ?? color))));
    const hasPanel =
      inks.size > 0 &&
      blocks.some(({ shapes }) =>
        shapes.some((shape) => shape.kind === 'triangles' && !inks.has(String(shape.color ?? color))),
      );
    for (const block of blocks) {
      const start = block.mode === 'model' ? matrix : multiply(matrix, translation(block.anchor));
      const placements = cached(this.strokes, block, () => this.strokesOf(block)).map((stroke): Placement => {
        const own = stroke.color ?? color;
        const adapts = !hasPanel || stroke.mesh.kind !== 'triangles';
        const paint: Paint = { name: '', color: own ?? [0, 0, 0], opacity: 1, unlit: true, adapts, ...stroke.style };
        return {
          mesh: stroke.mesh,
          matrix: start,
          paints: [own || !adapts ? paint : { ...paint, themed: 'ink' }],
          pose,
          annotation,
        };
      });
      if (block.mode === 'model') for (const placement of placements) this.fixed.push(placement);
      else this.facing.push({ block, matrix, pose, placements, annotation });
    }
    return pose;
  }

  private strokesOf({ shapes, texts }: DrawingBlock): Stroke[] {
    const strokes = shapes.map(({ kind, positions, color, lineWidth, linePattern, picture }): Stroke => ({
      mesh: { name: '', kind, positions, uvs: picture?.uvs },
      color,
      style: { lineWidth, linePattern, pointSize: 5, texture: picture && pictureTexture(picture.image, 'replace') },
    }));
    for (const text of texts) {
      for (const [page, mesh] of letteringOf(text, this.atlas.glyphsOf(text))) {
        const image = cached(this.pageImages, page, () => this.pictures.addCanvas(this.atlas.pages[page].canvas));
        strokes.push({ mesh, color: text.color, style: { texture: pictureTexture(image, 'modulate') } });
      }
      const rules = rulesOf(text);
      if (rules) strokes.push({ mesh: rules, color: text.color, style: {} });
    }
    return strokes;
  }
}
