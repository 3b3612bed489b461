import type { CurveForm, ExactShapes, SurfaceForm } from '../../../shared/document/exact';
import type { Scene } from '../../../shared/document/scene';
import { Growable } from '../../../shared/growable';
import { cached } from '../../../shared/lazy';
import { IDENTITY, transformPoints } from '../../../shared/matrix';
import { elementRuns } from './elements';

/** x, y, z for each control point, and two positions for each segment between neighbours. */
export interface ControlNet {
  points: Float64Array;
  segments: Float64Array;
}

/** x, y, z from w x, w y, w z, w. */
export function withoutWeights(
  weighted: Float64Array,
  positions: Float64Array = new Float64Array((3 * weighted.length) / 4),
): Float64Array {
  for (let from = 0, to = 0; from < weighted.length; from += 4) {
    for (let axis = 0; axis < 3; axis++) positions[to++] = weighted[from + axis] / weighted[from + 3];
  }
  return positions;
}

/** Gathers nets. A point of weight 0 lies at infinity, and is left out with its segments. */
class NetBuilder {
  private readonly points = new Growable(Float64Array);
  private readonly segments = new Growable(Float64Array);

  add(form: CurveForm | SurfaceForm): void {
    if (form.type === 'bezier-triangle') this.addTriangle(withoutWeights(form.triangle.points), form.triangle.degree);
    if (form.type !== 'spline') return;
    const { spline } = form;
    const net = withoutWeights(spline.points);
    const across = 'basis' in spline ? spline.basis.count : spline.v.count;
    for (let point = 0; point < net.length / 3; point++) {
      this.take(this.points, net, point);
      if (point % across > 0) this.take(this.segments, net, point - 1, point);
      if (point >= across) this.take(this.segments, net, point - across, point);
    }
  }

  finish(): ControlNet {
    return { points: this.points.finish(), segments: this.segments.finish() };
  }

  private addTriangle(net: Float64Array, degree: number): void {
    for (let length = degree + 1, point = 0; length > 0; length--) {
      for (let along = 0; along < length; along++, point++) {
        this.take(this.points, net, point);
        if (along === length - 1) continue;
        this.take(this.segments, net, point, point + 1);
        this.take(this.segments, net, point, point + length);
        this.take(this.segments, net, point + 1, point + length);
      }
    }
  }

  private take(into: Growable<Float64Array>, net: Float64Array, ...points: number[]): void {
    if (points.some((point) => !Number.isFinite(net[3 * point] + net[3 * point + 1] + net[3 * point + 2]))) return;
    for (const point of points) into.push3(net[3 * point], net[3 * point + 1], net[3 * point + 2]);
  }
}

/** Empty for a form without control points. */
export function controlNetOf(form: CurveForm | SurfaceForm): ControlNet {
  const builder = new NetBuilder();
  builder.add(form);
  return builder.finish();
}

/** A grid of degree 1 that is drawn as it is stored has itself for a net. */
function isPlainGrid(form: CurveForm | SurfaceForm): boolean {
  return form.type === 'spline' && 'u' in form.spline && form.spline.u.degree === 1 && form.spline.v.degree === 1;
}

function netOfMesh(scene: Scene, index: number, exact: ExactShapes): ControlNet {
  const mesh = scene.meshes[index];
  const builder = new NetBuilder();
  // Several faces may be cut from one surface.
  const seen = new Set<Float64Array>();
  for (const { element } of mesh.kind === 'points' ? [] : elementRuns(mesh)) {
    const form = (mesh.kind === 'lines' ? exact.curve(index, element) : exact.surface(index, element)?.surface)?.form;
    const points =
      form?.type === 'spline' ? form.spline.points : form?.type === 'bezier-triangle' && form.triangle.points;
    if (!form || !points || seen.has(points) || (!mesh.parameters && isPlainGrid(form))) continue;
    seen.add(points);
    builder.add(form);
  }
  return builder.finish();
}

/** Control nets and hulls in model coordinates, for each instance that has any. */
export function controlNets(scene: Scene, exact: ExactShapes): (ControlNet & { instance: number })[] {
  const nets = new Map<number, ControlNet>();
  return scene.instances.flatMap(({ mesh, matrix, role }, instance) => {
    const net = role === 'edges' ? undefined : cached(nets, mesh, () => netOfMesh(scene, mesh, exact));
    if (!net?.points.length) return [];
    const place = (points: Float64Array): Float64Array =>
      matrix === IDENTITY ? points : transformPoints(matrix, points);
    return [{ instance, points: place(net.points), segments: place(net.segments) }];
  });
}
