/** How smoothly the exact faces of a scene join. */
import { boundsOf, diagonalOf } from '../../../shared/bounds';
import type { ExactShapes } from '../../../shared/document/exact';
import type { Scene } from '../../../shared/document/scene';
import { cached } from '../../../shared/lazy';
import { angleBetween, vectorAt } from '../../../shared/vector';
import { ContactFinder, type Contact, type Spot } from './border-contacts';
import { collectBorders, faceOfBorder, type Borders } from './borders';
import { LocalShape } from './local-shape';

/** The largest mismatches along the border that two faces share. */
export interface SharedBorder {
  sides: [Side, Side];
  gap: number;
  /** Between the normals, whichever way each face is oriented. */
  angleDegrees: number;
  /** In the normal curvature across the border. */
  curvatureJump: number;
  /** The border in model coordinates: two positions for each segment. */
  segments: Float64Array;
}

export interface Side {
  instance: number;
  element: number;
}

/** Samples around one face, and about how many a large model gets in all. */
const SAMPLES = { most: 96, fewest: 8, inAll: 50_000 };
/** Samples stay this share of a segment away from its ends, where more than two faces meet. */
const INSET = 1e-3;
/** A pair with fewer samples only touches at a corner. */
const FEWEST_HITS = 3;
/** Two open borders that part by more than this share of their common length form a notch, not a joint. */
const NOTCH = 0.35;
/** A border that is shared somewhere is followed until it gapes by this share of the width. */
const FOLLOWING_REACH = 0.75;
/** What ranks as a gap, as a share of the model's diagonal, and as a crease, in degrees: more than rounding gives. */
const NOTABLE = { gap: 1e-5, angle: 0.1 };
/** What our own arithmetic may add, in the same measures, and is therefore reported as 0. */
const NOISE = { gap: 1e-12, angle: 1e-7, curvature: 1e-9 };

/** A spot that stands for the part of its segment from `from` to `to`. */
interface Sample extends Spot {
  from: number;
  to: number;
}

interface Tally {
  pair: [number, number];
  hits: number;
  gap: number;
  angleDegrees: number;
  curvatureJump: number;
  /** For each of the pair: segment, from and to of every part that is shared. */
  parts: [number[], number[]];
}

class Survey {
  readonly tallies = new Map<number, Tally>();
  private readonly finder: ContactFinder;
  private readonly shapes = [new LocalShape(), new LocalShape()];

  constructor(
    private readonly borders: Borders,
    private readonly tight: number,
  ) {
    this.finder = new ContactFinder(borders, tight);
    const lonely: Sample[] = [];
    for (const sample of this.samples()) if (!this.join(sample)) lonely.push(sample);
    const partners = new Map<number, Set<number>>();
    for (const [key, { pair, hits }] of this.tallies) {
      // The outline of a trimmed face is one border, which cannot tell where a joint should end.
      const hasSides = pair.every((border) => !borders.faces[faceOfBorder(border)].trimmed);
      if (hits < FEWEST_HITS - 1) this.tallies.delete(key);
      else if (hasSides)
        pair.forEach((border, which) => cached(partners, border, () => new Set()).add(pair[1 - which]));
    }
    for (const sample of lonely) {
      const among = partners.get(borders.borderOf[sample.segment]);
      if (among) this.join(sample, among);
    }
  }

  private *samples(): Generator<Sample> {
    const { faces, lengths } = this.borders;
    const perFace = Math.max(SAMPLES.fewest, Math.min(SAMPLES.most, SAMPLES.inAll / faces.length));
    for (let segment = 0; segment < lengths.length; segment++) {
      const { trimmed, perimeter } = this.finder.faceAt(segment);
      const steps = trimmed ? 1 : Math.ceil((perFace * lengths[segment]) / perimeter);
      for (let step = 0; step <= steps; step++) {
        const t = Math.min(1 - INSET, Math.max(INSET, step / steps));
        yield { segment, t, from: Math.max(0, (step - 0.5) / steps), to: Math.min(1, (step + 0.5) / steps) };
      }
    }
  }

  /** A spot belongs to the nearest border, or to all that tie; within one placement rather than across two. */
  private nearest(spot: Spot, contacts: Contact[]): Contact[] {
    if (contacts.length < 2) return contacts;
    const leastOf = (list: Contact[]): number => list.reduce((least, { gap }) => Math.min(least, gap), Infinity);
    const { instance } = this.finder.faceAt(spot.segment);
    const own = contacts.filter(({ segment }) => this.finder.faceAt(segment).instance === instance);
    const rivals = leastOf(own) <= leastOf(contacts) + this.tight ? own : contacts;
    const least = leastOf(rivals);
    return rivals.filter(({ gap }) => gap <= 1.01 * least + 1e-4 * this.tight);
  }

  /** Across a gap, the other border must have no nearer partner of its own. */
  private isMutual(border: number, contact: Contact): boolean {
    if (contact.gap <= 1e-2 * this.tight) return true;
    return this.finder.contactsOf(contact).every((rival) => rival.border === border || rival.gap > 0.5 * contact.gap);
  }

  private join(sample: Sample, among?: Set<number>): boolean {
    const border = this.borders.borderOf[sample.segment];
    const contacts = this.finder.contactsOf(sample, among && FOLLOWING_REACH, among);
    const partners = this.nearest(sample, contacts).filter((contact) => this.isMutual(border, contact));
    for (const contact of partners) this.record(border, sample, contact);
    return partners.length > 0;
  }

  private record(border: number, sample: Sample, contact: Contact): void {
    const pair: Tally['pair'] = [Math.min(border, contact.border), Math.max(border, contact.border)];
    const fresh = (): Tally => ({ pair, hits: 0, gap: 0, angleDegrees: 0, curvatureJump: 0, parts: [[], []] });
    const tally = cached(this.tallies, pair[0] * 2 ** 26 + pair[1], fresh);
    tally.hits++;
    tally.gap = Math.max(tally.gap, contact.gap);
    const parts = tally.parts[pair.indexOf(border)];
    if (parts[parts.length - 3] === sample.segment && parts[parts.length - 1] === sample.from)
      parts[parts.length - 1] = sample.to;
    else parts.push(sample.segment, sample.from, sample.to);
    // Faces that are oriented alike run along their common border in opposite directions.
    const side = this.finder.alignment(sample.segment, contact.segment) < 0 ? 1 : -1;
    const jump = Math.abs(this.bendAcross(sample, 0, 1) - this.bendAcross(contact, 1, side));
    if (Number.isNaN(jump)) return;
    const angle = angleBetween(vectorAt(this.shapes[0].normal, 0), vectorAt(this.shapes[1].normal, 0));
    tally.angleDegrees = Math.max(tally.angleDegrees, (angle * 180) / Math.PI);
    tally.curvatureJump = Math.max(tally.curvatureJump, jump);
  }

  /** Loads one of the two shapes. NaN at a singular point. */
  private bendAcross({ segment, t }: Spot, which: number, side: number): number {
    const { finder } = this;
    const shape = this.shapes[which];
    const isRegular = shape.load(
      finder.faceAt(segment).surface,
      finder.parameter(segment, t, 0),
      finder.parameter(segment, t, 1),
      side,
    );
    return isRegular ? shape.curvatureAcross(finder.step(segment, 0), finder.step(segment, 1)) : NaN;
  }
}

/** Samples overshoot the ends of what is shared, so the shorter account is the better, unless it missed much. */
function sharedParts({ parts }: Tally, { lengths }: Borders): { list: number[]; length: number } {
  const [first, second] = parts.map((list) => {
    let length = 0;
    for (let at = 0; at < list.length; at += 3) length += lengths[list[at]] * (list[at + 2] - list[at + 1]);
    return { list, length };
  });
  const [shorter, longer] = first.length <= second.length ? [first, second] : [second, first];
  return shorter.length > longer.length / 2 ? shorter : longer;
}

function segmentsOf(list: number[], { ends }: Borders): Float64Array {
  const segments = new Float64Array(2 * list.length);
  for (let at = 0, out = 0; at < list.length; at += 3) {
    for (const t of [list[at + 1], list[at + 2]]) {
      for (let k = 6 * list[at]; k < 6 * list[at] + 3; k++) segments[out++] = ends[k] + t * (ends[k + 3] - ends[k]);
    }
  }
  return segments;
}

/** Gaps first, by width; then creases, by angle; then the rest, by the jump in curvature. */
export function continuityReport(scene: Scene, exact: ExactShapes): SharedBorder[] {
  const borders = collectBorders(scene, exact);
  const size = diagonalOf(boundsOf(borders.ends));
  const notableGap = NOTABLE.gap * size;
  const above = (value: number, noise: number): number => (value > noise ? value : 0);
  const report: SharedBorder[] = [];
  for (const tally of new Survey(borders, notableGap).tallies.values()) {
    const gap = above(tally.gap, NOISE.gap * size);
    const angleDegrees = above(tally.angleDegrees, NOISE.angle);
    const curvatureJump = above(tally.curvatureJump, NOISE.curvature / size);
    const { list, length } = sharedParts(tally, borders);
    if (tally.hits < FEWEST_HITS || gap > NOTCH * length) continue;
    const [a, b] = tally.pair
      .map((border) => borders.faces[faceOfBorder(border)])
      .map(({ instance, element }) => ({ instance, element }));
    report.push({ sides: [a, b], gap, angleDegrees, curvatureJump, segments: segmentsOf(list, borders) });
  }
  const gapOf = ({ gap }: SharedBorder): number => above(gap, notableGap);
  const angleOf = ({ angleDegrees }: SharedBorder): number => above(angleDegrees, NOTABLE.angle);
  return report.sort((a, b) => gapOf(b) - gapOf(a) || angleOf(b) - angleOf(a) || b.curvatureJump - a.curvatureJump);
}
