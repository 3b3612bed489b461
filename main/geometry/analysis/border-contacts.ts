/** Finds the borders that run alongside a point of a border. Meshes only suggest them; the exact surfaces decide. */
import { UserError } from '../../../shared/user-error';
import { cross, distance, dot, normalize, subtract, vectorAt } from '../../../shared/vector';
import { faceOfBorder, type Borders, type Face } from './borders';
import { BoxTree } from './box-tree';
import { sewnSegments } from './sewn-segments';

/** A point of a border, at the share `t` of a segment. */
export interface Spot {
  segment: number;
  t: number;
}

export interface Contact extends Spot {
  border: number;
  gap: number;
}

interface Candidate extends Spot {
  reach: number;
  leastGap: number;
}

/** Borders count as shared when they come within this share of the narrower face's width. */
const REACH = 0.1;
/** How far a curve may bulge from a segment, as a share of its length: twice that of an arc of 20 degrees. */
const BULGE = 0.09;
/** The cosine of the largest angle between borders that run alongside each other. */
const ALONGSIDE = 0.7;
const NEWTON_STEPS = 10;
/** Where borders lie heaped, each meets all the others. Work is counted in looks at a segment. */
const WORK = { base: 2e7, perSegment: 4000, ofTouch: 30 };

export class ContactFinder {
  private readonly tree: BoxTree;
  private readonly twins: Int32Array;
  private readonly point = new Float64Array(18);
  private readonly other = new Float64Array(18);
  private readonly nearby: number[] = [];
  private workLeft: number;

  /** Gaps that differ by less than `slack` count as alike. */
  constructor(
    private readonly borders: Borders,
    private readonly slack: number,
  ) {
    const { ends, lengths } = borders;
    const boxes = new Float64Array(ends.length);
    for (let segment = 0; segment < lengths.length; segment++) {
      const margin = BULGE * lengths[segment];
      for (let at = 6 * segment; at < 6 * segment + 3; at++) {
        boxes[at] = Math.min(ends[at], ends[at + 3]) - margin;
        boxes[at + 3] = Math.max(ends[at], ends[at + 3]) + margin;
      }
    }
    this.tree = new BoxTree(boxes, borders.borderOf.map(faceOfBorder));
    this.twins = sewnSegments(borders);
    this.workLeft = WORK.base + WORK.perSegment * lengths.length;
  }

  faceAt(segment: number): Face {
    return this.borders.faces[faceOfBorder(this.borders.borderOf[segment])];
  }

  /** 0 for u and 1 for v. */
  parameter(segment: number, t: number, axis: number): number {
    return this.borders.parameters[4 * segment + axis] + t * this.step(segment, axis);
  }

  step(segment: number, axis: number): number {
    const { parameters } = this.borders;
    return parameters[4 * segment + 2 + axis] - parameters[4 * segment + axis];
  }

  /** The cosine between two segments. */
  alignment(a: number, b: number): number {
    const { ends, lengths } = this.borders;
    let sum = 0;
    for (let k = 0; k < 3; k++)
      sum += (ends[6 * a + 3 + k] - ends[6 * a + k]) * (ends[6 * b + 3 + k] - ends[6 * b + k]);
    return sum / (lengths[a] * lengths[b]);
  }

  /**
   * The nearest contact with each border of another face within `reach`, or with each of those `among`.
   * Borders that are clearly farther than the nearest one may be left out.
   */
  contactsOf(spot: Spot, reach: number = REACH, among?: Set<number>): Contact[] {
    const { segment, t } = spot;
    if (this.twins[segment] >= 0) return this.sewnContacts(segment, t);
    const { surface, width } = this.faceAt(segment);
    surface.evaluate(this.parameter(segment, t, 0), this.parameter(segment, t, 1), 0, this.point);
    // Most borders touch their partner, which a narrow search finds however fine the mesh is.
    const touching = this.contactsWithin(3 * this.slack, spot, reach, among);
    if (touching.some(({ gap }) => gap <= this.slack)) return touching;
    return this.contactsWithin(reach * width, spot, reach, among);
  }

  private contactsWithin(margin: number, { segment, t }: Spot, reach: number, among?: Set<number>): Contact[] {
    const { borderOf } = this.borders;
    const own = this.faceAt(segment);
    this.tree.near(this.point, margin, faceOfBorder(borderOf[segment]), this.nearby);
    this.spend(this.nearby.length);
    const candidates: Candidate[] = [];
    for (const other of this.nearby) {
      if (this.twins[other] >= 0 || among?.has(borderOf[other]) === false) continue;
      const candidate = this.candidateOn(other, reach * Math.min(own.width, this.faceAt(other).width));
      if (candidate && Math.abs(this.alignment(segment, other)) >= ALONGSIDE) candidates.push(candidate);
    }
    const contacts: Contact[] = [];
    let least = Infinity;
    for (const candidate of candidates.sort((a, b) => a.leastGap - b.leastGap)) {
      if (candidate.leastGap > 1.01 * least + this.slack) break;
      this.spend(WORK.ofTouch + contacts.length);
      const contact = this.touch(candidate);
      if (!contact) continue;
      if (own.trimmed) contact.gap = Math.max(0, contact.gap - this.bulgeAt(segment, t));
      least = Math.min(least, contact.gap);
      const known = contacts.findIndex(({ border }) => border === contact.border);
      if (known < 0) contacts.push(contact);
      else if (contact.gap < contacts[known].gap) contacts[known] = contact;
    }
    return contacts;
  }

  private spend(work: number): void {
    if ((this.workLeft -= work) >= 0) return;
    throw new UserError(
      'Too many border segments lie close together to be compared. Faces may lie on top of one another, or the mesh may need less detail.',
    );
  }

  /** The gap is that between the two surfaces at the nearer end, where both were made to meet the edge. */
  private sewnContacts(segment: number, t: number): Contact[] {
    const twin = this.twins[segment];
    if (this.faceAt(twin) === this.faceAt(segment)) return [];
    const along = this.alignment(segment, twin) < 0 ? (share: number) => 1 - share : (share: number) => share;
    const [end, twinEnd] = [Math.round(t), along(Math.round(t))];
    this.faceAt(segment).surface.evaluate(
      this.parameter(segment, end, 0),
      this.parameter(segment, end, 1),
      0,
      this.point,
    );
    this.faceAt(twin).surface.evaluate(
      this.parameter(twin, twinEnd, 0),
      this.parameter(twin, twinEnd, 1),
      0,
      this.other,
    );
    const gap = distance(vectorAt(this.point, 0), vectorAt(this.other, 0)) || 0;
    return [{ segment: twin, t: along(t), border: this.borders.borderOf[twin], gap }];
  }

  /** Where the point's perpendicular meets the chord of a segment, unless that is too far off. */
  private candidateOn(segment: number, reach: number): Candidate | undefined {
    const { ends, lengths } = this.borders;
    let along = 0;
    let squared = 0;
    for (let k = 0, at = 6 * segment; k < 3; k++, at++) {
      along += (this.point[k] - ends[at]) * (ends[at + 3] - ends[at]);
      squared += (this.point[k] - ends[at]) ** 2;
    }
    const length = lengths[segment];
    const t = along / length ** 2;
    const off = Math.sqrt(Math.max(0, squared - along * t));
    const leastGap = off - BULGE * length;
    const isBeside = leastGap <= reach && Math.max(-t, t - 1) * length <= off + 1e-4 * length;
    return isBeside ? { segment, t: Math.min(1, Math.max(0, t)), reach, leastGap } : undefined;
  }

  private bulgeAt(segment: number, t: number): number {
    return 4 * t * (1 - t) * BULGE * this.borders.lengths[segment];
  }

  /** Slides along the exact border to the point's foot. There is no contact past the end of the segment. */
  private touch({ segment, t: start, reach }: Candidate): Contact | undefined {
    const { point, other: d } = this;
    const { surface, trimmed } = this.faceAt(segment);
    const length = this.borders.lengths[segment];
    const du = this.step(segment, 0);
    const dv = this.step(segment, 1);
    let t = start;
    for (let step = 0; step < NEWTON_STEPS; step++) {
      surface.evaluate(this.parameter(segment, t, 0), this.parameter(segment, t, 1), 1, d);
      let along = 0;
      let speed = 0;
      let squared = 0;
      for (let k = 0; k < 3; k++) {
        const tangent = d[3 + k] * du + d[6 + k] * dv;
        along += (point[k] - d[k]) * tangent;
        speed += tangent * tangent;
        squared += (point[k] - d[k]) ** 2;
      }
      // Where control points coincide at an end, the border starts from rest.
      const next = speed > 1e-12 * length ** 2 ? Math.min(1, Math.max(0, t + along / speed)) : 0.99 * t + 0.005;
      const slide = Math.abs(along) / Math.sqrt(speed);
      const off = Math.sqrt(Math.max(0, squared - slide * slide));
      if (next === t && slide > 0.4 * off + 1e-9 * length) return undefined;
      if (next === t || slide <= 1e-3 * off + 1e-9 * length) {
        const gap = trimmed ? this.gapToTrimmed(off, this.bulgeAt(segment, t)) : off;
        return gap <= reach ? { segment, t, border: this.borders.borderOf[segment], gap } : undefined;
      }
      t = next;
    }
    return undefined;
  }

  /**
   * Between the ends of a segment, a trimmed border may bulge sideways within its surface, so only
   * what exceeds that is a gap.
   */
  private gapToTrimmed(apart: number, bulge: number): number {
    const { point, other: d } = this;
    const normal = normalize(cross(vectorAt(d, 3), vectorAt(d, 6)));
    const height = Math.abs(dot(normal, subtract(vectorAt(point, 0), vectorAt(d, 0))));
    const sideways = Math.sqrt(Math.max(0, apart ** 2 - height ** 2));
    // Over that sideways step, the surface itself turns away from its tangent plane by up to 20 degrees.
    return Math.hypot(Math.max(0, height - 0.18 * Math.min(sideways, bulge)), Math.max(0, sideways - bulge));
  }
}
