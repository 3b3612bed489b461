/** Measures a surface on a net of probes, and records how many segments each step needs. */
import type { Surface } from '../../../shared/document/exact';
import { MAX_ANGLE } from './accuracy';
import type { Probes } from './probes';
import { angleOfChord, copyUnit, distanceAt, LENGTH, measureStep, SAG, TURN } from './steps';

/** A node holds its point, unit tangents and normal, then the steps that lead to it along u and along v. */
const TANGENT_U = 3;
const TANGENT_V = 6;
const NORMAL = 9;
const STEP_U = 12;
const STEP_V = 16;
const NODE = 20;
/** Follows the results of `measureStep`: the angle between the normals. */
const SWING = 3;

const SAFETY = 0.85;
const ANGLE = 0.94 * MAX_ANGLE;

const evaluation = new Float64Array(18);
let nodes = new Float64Array(64 * NODE);

export function measureGrid(surface: Surface, alongU: Probes, alongV: Probes, deviation: number): void {
  const rowLength = alongU.values.length * NODE;
  if (nodes.length < 2 * rowLength) nodes = new Float64Array(2 * rowLength);
  for (let j = 0; j < alongV.values.length; j++) {
    const row = (j & 1) * rowLength;
    const below = rowLength - 2 * row;
    for (let i = 0, node = row; i < alongU.values.length; i++, node += NODE) {
      evaluateNode(surface, alongU.values[i], alongV.values[j], node);
      if (i > 0) measureSide(node - NODE, node, TANGENT_U, STEP_U, deviation);
      if (j > 0) measureSide(node + below, node, TANGENT_V, STEP_V, deviation);
      if (i > 0 && j > 0) measureCell(alongU, i - 1, alongV, j - 1, node, node + below, SAFETY * deviation);
    }
  }
}

function evaluateNode(surface: Surface, u: number, v: number, node: number): void {
  surface.evaluate(u, v, 1, evaluation);
  for (let k = 0; k < 3; k++) nodes[node + k] = evaluation[k];
  const a = node + TANGENT_U;
  const b = node + TANGENT_V;
  copyUnit(evaluation, 3, nodes, a);
  copyUnit(evaluation, 6, nodes, b);
  const x = nodes[a + 1] * nodes[b + 2] - nodes[a + 2] * nodes[b + 1];
  const y = nodes[a + 2] * nodes[b] - nodes[a] * nodes[b + 2];
  const z = nodes[a] * nodes[b + 1] - nodes[a + 1] * nodes[b];
  const sine = Math.sqrt(x * x + y * y + z * z);
  // Not a number where there is no normal, so that every comparison with it fails.
  const scale = sine > 1e-5 ? 1 / sine : NaN;
  nodes[node + NORMAL] = x * scale;
  nodes[node + NORMAL + 1] = y * scale;
  nodes[node + NORMAL + 2] = z * scale;
}

function measureSide(from: number, to: number, tangent: number, step: number, deviation: number): void {
  measureStep(nodes, from, to, tangent, deviation, nodes, to + step);
  const chord = distanceAt(nodes, from + NORMAL, nodes, to + NORMAL);
  // A flat patch that overlaps itself turns its normal right round, and gains nothing from more triangles.
  nodes[to + step + SWING] = chord < 1.99 ? angleOfChord(chord) : 0;
}

function larger(a: number, b: number): number {
  return nodes[a] > nodes[b] ? nodes[a] : nodes[b];
}

/** How far the middle of the cell's diagonal is lifted by twist alone. */
function twistOf(top: number, bottom: number): number {
  let lift = 0;
  let size = 0;
  for (let k = 0; k < 3; k++) {
    const a = top + k;
    const b = bottom + k;
    const normal = nodes[a + NORMAL] + nodes[a - NODE + NORMAL] + nodes[b + NORMAL] + nodes[b - NODE + NORMAL];
    lift += normal * (nodes[a] - nodes[a - NODE] - nodes[b] + nodes[b - NODE]);
    size += normal * normal;
  }
  return size > 1 ? Math.abs(lift) / Math.sqrt(size) / 4 : 0;
}

/** The cosine, without its sign, between the ways in which the normal moves along u and along v. */
function swingOverlap(top: number, bottom: number): number {
  let uv = 0;
  let uu = 0;
  let vv = 0;
  for (let k = NORMAL; k < NORMAL + 3; k++) {
    const rising = nodes[top + k] - nodes[bottom - NODE + k];
    const falling = nodes[bottom + k] - nodes[top - NODE + k];
    uv += (rising + falling) * (rising - falling);
    uu += (rising + falling) ** 2;
    vv += (rising - falling) ** 2;
  }
  return uu * vv > 0 ? Math.abs(uv) / Math.sqrt(uu * vv) : 0;
}

/** `top` is the cell's last node, and `bottom` the one in the row before. */
function measureCell(
  us: Probes,
  i: number,
  vs: Probes,
  j: number,
  top: number,
  bottom: number,
  deviation: number,
): void {
  const u0 = top + STEP_U;
  const u1 = bottom + STEP_U;
  const v0 = top + STEP_V;
  const v1 = top - NODE + STEP_V;
  const lengthU = larger(u0 + LENGTH, u1 + LENGTH);
  const lengthV = larger(v0 + LENGTH, v1 + LENGTH);
  const mostU = us.turnAllowance(i, lengthU);
  const mostV = vs.turnAllowance(j, lengthV);
  const swingU = vs.isNoise(j, lengthV) ? 0 : Math.min(larger(u0 + SWING, u1 + SWING) / ANGLE, mostU);
  const swingV = us.isNoise(i, lengthU) ? 0 : Math.min(larger(v0 + SWING, v1 + SWING) / ANGLE, mostV);
  let sagU = Math.sqrt(larger(u0 + SAG, u1 + SAG) / deviation);
  let sagV = Math.sqrt(larger(v0 + SAG, v1 + SAG) / deviation);
  let needU = Math.max(sagU, swingU, Math.min(larger(u0 + TURN, u1 + TURN) / ANGLE, mostU));
  let needV = Math.max(sagV, swingV, Math.min(larger(v0 + TURN, v1 + TURN) / ANGLE, mostV));
  let factor = 1;
  const ownU = needU;
  const ownV = needV;
  if (us.shares[i] + vs.shares[j] < Infinity) {
    const twist = twistOf(top, bottom) / deviation;
    // The whole interval gets one segment in any case.
    const leastU = (us.values[i + 1] - us.values[i]) / (us.interval[1] - us.interval[0]);
    const leastV = (vs.values[j + 1] - vs.values[j]) / (vs.interval[1] - vs.interval[0]);
    if (twist > Math.max(needU, leastU) * Math.max(needV, leastV)) {
      const even = Math.sqrt(twist);
      if (needU > even) needV = twist / needU;
      else if (needV > even) needU = twist / needV;
      else needU = needV = even;
    }
    // A diagonal adds up what the two directions do.
    const overlap = swingU * swingV > 0 ? 2 * swingOverlap(top, bottom) : 0;
    for (let round = 0; round < 4; round++) {
      const x = 1 / Math.max(factor * needU, leastU);
      const y = 1 / Math.max(factor * needV, leastV);
      const sag = (sagU * x) ** 2 + (sagV * y) ** 2 + twist * x * y;
      const swing = (swingU * x) ** 2 + (swingV * y) ** 2 + overlap * swingU * x * swingV * y;
      if (!(Math.max(sag, swing) > 1.01)) break;
      factor *= Math.sqrt(Math.max(sag, swing));
    }
    if (needU > ownU) sagU = needU;
    if (needV > ownV) sagV = needV;
  }
  us.record(i, factor * needU, factor * sagU, lengthU);
  vs.record(j, factor * needV, factor * sagV, lengthV);
}
