/** The cross product of a triangle's edges from `a`. Vertices are offsets into `points`: 3 times their numbers. */
import { Doubles } from './memory';

function minor(points: Doubles, a: i32, b: i32, c: i32, i: i32, j: i32): f64 {
  const first = (points[b + i] - points[a + i]) * (points[c + j] - points[a + j]);
  return first - (points[b + j] - points[a + j]) * (points[c + i] - points[a + i]);
}

export function crossX(points: Doubles, a: i32, b: i32, c: i32): f64 {
  return minor(points, a, b, c, 1, 2);
}

export function crossY(points: Doubles, a: i32, b: i32, c: i32): f64 {
  return minor(points, a, b, c, 2, 0);
}

export function crossZ(points: Doubles, a: i32, b: i32, c: i32): f64 {
  return minor(points, a, b, c, 0, 1);
}
