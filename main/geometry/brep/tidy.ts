/** Puts the traced sides of a face in order before they are cut and closed. */
import type { Vec3 } from '../../../shared/document/scene';
import { cached } from '../../../shared/lazy';
import { nearestRepeat } from '../intervals';
import { type Corner, extentOf, type Side } from './outline';

/** An edge that the face lies on both sides of is no border. The surface is cut open afresh where it suits. */
export function withoutSeamEdges(sides: Side[]): Side[] {
  const uses = new Map<object, number>();
  for (const { along } of sides) if (along?.segment === 0) uses.set(along.path, (uses.get(along.path) ?? 0) + 1);
  return sides.filter(({ along }) => !along || uses.get(along.path)! % 2 === 1);
}

/** Makes one corner of a point that the loops pass more than once at the same place. */
export function mergeRepeatedCorners(sides: Side[], periods: (number | undefined)[]): Side[] {
  const reaches = extentOf(sides).map(([low, high], axis) =>
    periods[axis] ? 1e-4 * periods[axis] : 1e-3 * (high - low),
  );
  const seen = new Map<Vec3, Corner[]>();
  const merged = (corner: Corner): Corner => {
    const others = cached(seen, corner.point, (): Corner[] => []);
    const agrees = (value: number, axis: number): boolean =>
      Math.abs(nearestRepeat(corner.uv[axis], value, periods[axis]) - value) <= reaches[axis];
    const same = others.find((other) => other === corner || other.uv.every(agrees));
    if (!same) others.push(corner);
    return same ?? corner;
  };
  for (const side of sides) {
    side.from = merged(side.from);
    side.to = merged(side.to);
  }
  return sides.filter(({ from, to }) => from !== to);
}

/** A band of no height gets a little in the plane, so that flat triangles join its two loops and close its shell. */
export function partCoincidentLoops(second: Side[], all: Side[], periods: (number | undefined)[]): void {
  extentOf(all).forEach(([low, high], axis) => {
    const height = 1e-9 * Math.max(1, Math.abs(high));
    if (periods[1 - axis] && high - low < height / 10) for (const { from } of second) from.uv[axis] += height;
  });
}
