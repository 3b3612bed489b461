import { describe, expect, it } from 'vitest';
import { meshBody } from '../../main/geometry/brep/mesh-body';
import { segment } from '../../main/geometry/curves/conics';
import { curveOnSurface } from '../../main/geometry/curves/on-surface';
import { bezierBasis } from '../../main/geometry/splines/basis';
import { weightedPoints } from '../../main/geometry/splines/rational';
import { splineCurve } from '../../main/geometry/splines/spline-curve';
import { cone, cylinder, sphere, torus } from '../../main/geometry/surfaces/analytic';
import { reparameteriseSurface, transformSurface } from '../../main/geometry/surfaces/wrappers';
import { add, subtract } from '../../shared/vector';
import { seededRandom } from '../support/random';
import { BodyBuilder, frameAt, planeAt } from './bodies';
import { patchOf, splineCircle, splineRamp, splineSphere, turnedSpline } from './shapes';
import { areaOf, backwardTriangles, largestDeviation, largestNormalAngle, openSidesOf, volumeOf } from './support';

const { PI, SQRT2 } = Math;
const ORIGIN = [0, 0, 0];
const swapped = (surface) =>
  reparameteriseSurface(surface, { domainU: surface.domainV, domainV: surface.domainU, swap: true });
const splineTube = (height) => turnedSpline([[1, 0, 1], [1, height, 1]], bezierBasis(1)); // prettier-ignore

function expectSheet({ body }, area) {
  const mesh = meshBody(body, { name: '' });
  expect([...mesh.faceFaults]).toEqual([]);
  expect(areaOf(mesh.faces) / area).toBeCloseTo(1, 1.7);
  expect(backwardTriangles(mesh.faces, mesh.deviation ** 2)).toBe(0);
  expect(largestNormalAngle(mesh.faces)).toBeLessThan(20.01);
  expect(largestDeviation(mesh.faces, (face) => body.faces[face].surface)).toBeLessThan(mesh.deviation);
  return mesh;
}

function expectSolid(builder, area, volume) {
  const mesh = expectSheet(builder, area);
  expect(mesh.shells()).toEqual([{ closed: true, openSides: 0 }]);
  expect(openSidesOf(mesh.faces)).toBe(0);
  expect(volumeOf(mesh.faces) / volume).toBeCloseTo(1, 1.5);
}

function can(side, { start = 0, withSeam = false, reversed = false } = {}) {
  const builder = new BodyBuilder();
  const [bottom, top] = [builder.ring(1, 0), builder.ring(1, 2, start)];
  const seam = withSeam && builder.line([1, 0, 0], [1, 0, 2]);
  builder.face(side, withSeam ? [[bottom, seam, ~top, ~seam]] : [[bottom], [~top]], { reversed });
  return builder.cap(0, -1, [[~bottom]]).cap(2, 1, [[top]]);
}

describe('periodic surfaces', () => {
  it.each([
    ['between two circles', () => can(cylinder(1))],
    ['between circles that start apart', () => can(cylinder(1), { start: 1 })],
    ['with a seam edge', () => can(cylinder(1), { withSeam: true })],
    ['with u and v swapped', () => can(swapped(cylinder(1)), { start: 2, reversed: true })],
    ['as a closed spline', () => can(splineTube(2), { start: 1 })],
    ['as a closed spline with a seam edge', () => can(splineTube(2), { withSeam: true })],
  ])('close a cylinder %s', (_, make) => expectSolid(make(), 6 * PI, 2 * PI));

  it('close a cylinder whose seam edge is not at the start of its period', () => {
    const builder = new BodyBuilder();
    const frame = frameAt(ORIGIN);
    const [first, second] = [builder.arc(frame, 1, 1, 2), builder.arc(frame, 1, 2, 1 + 2 * PI)];
    const top = builder.ring(1, 2, 1);
    const seam = builder.line([Math.cos(1), Math.sin(1), 0], [Math.cos(1), Math.sin(1), 2]);
    builder.face(cylinder(1), [[first, second, seam, ~top, ~seam]]);
    expectSolid(builder.cap(0, -1, [[~second, ~first]]).cap(2, 1, [[top]]), 6 * PI, 2 * PI);
  });

  it('keep holes that lie across every possible seam', () => {
    const builder = new BodyBuilder();
    const surface = cylinder(1);
    const loops = [[builder.ring(1, 0)], [~builder.ring(1, 4)]];
    for (let i = 0; i < 3; i++) {
      const corners = [[0, 0.2], [0, 0.8], [3, 0.8], [3, 0.2]].map(([u, v]) => [u + 2.1 * i, v + i, 0]); // prettier-ignore
      loops.push(corners.map((from, k) => builder.edge(curveOnSurface(segment(from, corners[(k + 1) % 4]), surface))));
    }
    expectSheet(builder.face(surface, loops), 8 * PI - 3 * 1.8);
  });

  it('follow a band that winds round many times', () => {
    const builder = new BodyBuilder();
    const surface = cylinder(1);
    const corners = [[0, 0, 0], [40, 4, 0], [40, 4.3, 0], [0, 0.3, 0]]; // prettier-ignore
    const loop = corners.map((from, k) => builder.edge(curveOnSurface(segment(from, corners[(k + 1) % 4]), surface)));
    expectSheet(builder.face(surface, [loop]), 12);
  });

  it.each([false, true])('take the side of a torus that the loops say (inner: %s)', (inner) => {
    const builder = new BodyBuilder();
    const [bottom, top] = [builder.ring(3, -1), builder.ring(3, 1, 0.5)];
    builder.face(torus(3, 1), inner ? [[~bottom], [top]] : [[bottom], [~top]]);
    expectSheet(builder, 2 * PI * (3 * PI + (inner ? -2 : 2)));
  });

  it('close a torus with two seam edges', () => {
    const builder = new BodyBuilder();
    const [around, across] = [builder.ring(4, 0), builder.arc(frameAt([3, 0, 0], [0, -1, 0], [1, 0, 0]), 1)];
    expectSolid(builder.face(torus(3, 1), [[around, across, ~around, ~across]]), 12 * PI * PI, 6 * PI * PI);
  });
});

describe('poles and tips', () => {
  it.each(['nothing', 'a seam', 'a point loop'])('close a cone with %s at its tip', (tip) => {
    const builder = new BodyBuilder();
    const base = builder.ring(1, 0);
    const other = builder.line(tip === 'a seam' ? [1, 0, 0] : [0, 0, 1], [0, 0, 1]);
    const loops = { nothing: [[base]], 'a seam': [[base, other, ~other]], 'a point loop': [[base], [other]] }[tip];
    expectSolid(builder.face(cone(1, -PI / 4), loops).cap(0, -1, [[~base]]), PI * (1 + SQRT2), PI / 3);
  });

  const random = seededRandom(5);
  const direction = () => [random() - 0.5, random() - 0.5, random() - 0.5];
  const axes = [[0, 0, 1], [1, 0, 0], [0, 1, 0], [1, 0, 1e-3], [1e-3, 0, 1], direction(), direction()]; // prettier-ignore
  const balls = axes.flatMap((axis) =>
    [sphere(1), splineSphere(1)].map((ball) => transformSurface(ball, frameAt(ORIGIN, axis))),
  );

  it.each(balls)('close a half and an eighth of a ball, wherever its poles are (%#)', (ball) => {
    const half = new BodyBuilder();
    const rim = half.ring(1, 0, 0.3);
    expectSolid(half.face(ball, [[rim]]).cap(0, -1, [[~rim]]), 3 * PI, (2 * PI) / 3);

    const eighth = new BodyBuilder();
    const units = [[1, 0, 0], [0, 1, 0], [0, 0, 1]]; // prettier-ignore
    const arcs = units.map((x, i) => eighth.arc(frameAt(ORIGIN, units[(i + 2) % 3], x), 1, 0, PI / 2));
    const spokes = units.map((x) => eighth.line(ORIGIN, x));
    eighth.face(ball, [arcs]);
    arcs.forEach((arc, i) =>
      eighth.face(planeAt(ORIGIN, units[(i + 2) % 3]), [[~arc, ~spokes[i], spokes[(i + 1) % 3]]], { reversed: true }),
    );
    expectSolid(eighth, (5 * PI) / 4, PI / 6);
  });

  it('mesh all of a ball but a hole', () => {
    const builder = new BodyBuilder();
    const hole = builder.arc(frameAt([0.6, 0, 0], [1, 0, 0]), 0.8);
    expectSheet(builder.face(sphere(1), [[~hole]]), 2 * PI * 1.6);
  });

  it('take the smaller part, or the part with the inner point, where the loop has no sense', () => {
    for (const innerPoint of [undefined, [0, 0, -1]]) {
      const builder = new BodyBuilder();
      builder.face(sphere(1), [[builder.ring(0.8, 0.6)]], { innerPoint });
      builder.body.faces[0].loops[0].reversed = undefined;
      expectSheet(builder, 2 * PI * (innerPoint ? 1.6 : 0.4));
    }
  });

  it('mesh a torus that crosses its axis up to its tip', () => {
    const builder = new BodyBuilder();
    expectSheet(builder.face(torus(1, 2), [[builder.ring(3, 0)]]), 4 * PI * ((2 * PI) / 3 + Math.sqrt(3)));
  });
});

describe('unreliable data', () => {
  it('ignores wrong directions of edges and loops', () => {
    const builder = new BodyBuilder();
    const corners = [[0, 0, 0], [4, 0, 0], [4, 4, 0], [0, 4, 0]]; // prettier-ignore
    const [a, b, c, d] = corners.map((from, i) => builder.line(from, corners[(i + 1) % 4]));
    expectSheet(builder.cap(0, 1, [[builder.arc(frameAt([2, 2, 0]), 1)], [a, ~b, c, ~d]]), 16 - PI);
  });

  it('closes a body whose edges have no vertices, or only curves in the parameter plane', () => {
    const builder = can(cylinder(1));
    builder.body.edges = [{}, {}];
    builder.body.faces[0].loops.forEach(
      ({ coedges }, i) => (coedges[0].uvCurve = segment([0, 2 * i, 0], [2 * PI, 2 * i, 0])),
    );
    expectSolid(builder, 6 * PI, 2 * PI);
  });

  it('samples the circles of a thin ring until they no longer cross', () => {
    const builder = new BodyBuilder();
    expectSheet(builder.cap(0, 1, [[builder.ring(1, 0)], [~builder.ring(0.9995, 0, 0.07)]]), PI * (1 - 0.9995 ** 2));
  });

  it('reports a bad face, and keeps the others and all edges', () => {
    const broken = { ...cylinder(1), evaluate: () => [][0].x };
    for (const [side, reason] of [
      [cylinder(1.2), /lies 0.2 from/],
      [undefined, /no surface/],
      [broken, /./],
    ]) {
      // prettier-ignore
      const mesh = meshBody(can(side).body, { name: '' });
      expect([...mesh.faceFaults]).toEqual([[0, expect.stringMatching(reason)]]);
      expect(mesh.faces.elements).toContain(2);
      expect(new Set(mesh.edges.elements)).toEqual(new Set([0, 1]));
    }
  });

  it('reports a loop with a gap, and one that crosses itself', () => {
    const faultOf = (corners, count) => {
      const builder = new BodyBuilder();
      const loop = corners.slice(0, count).map((from, i) => builder.line(from, corners[(i + 1) % 4]));
      return meshBody(builder.cap(0, 1, [loop]).body, { name: '' }).faceFaults.get(0);
    };
    expect(faultOf([[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0]], 3)).toMatch(/gap of 1/); // prettier-ignore
    expect(faultOf([[0, 0, 0], [1, 0, 0], [0, 1, 0], [1, 1, 0]], 4)).toMatch(/cross/); // prettier-ignore
  });

  it('moves a free-form edge that strays to where its faces meet', () => {
    const builder = can(cylinder(1));
    const { spline } = splineCircle(1, 2).form;
    spline.points[4 * 4] = -0.7;
    builder.body.edges[1].curve = splineCurve(spline);
    expect([...meshBody(builder.body, { name: '' }).repairedEdges.keys()]).toEqual([1]);
    expectSolid(builder, 6 * PI, 2 * PI);
  });

  it('finds an edge of many turns that is stored as one cubic', () => {
    const turns = 3;
    const helix = (radius, t) => [radius * Math.cos(2 * PI * t), radius * Math.sin(2 * PI * t), t];
    const builder = new BodyBuilder();
    const ramp = splineRamp(1, 2, turns);
    const [inner, outer] = [1, 2].map((radius) => {
      const [from, to] = [helix(radius, 0), helix(radius, turns)];
      const handle = [0, radius, 1 / (2 * PI)];
      const points = weightedPoints([from, add(from, handle), subtract(to, handle), to].flat());
      return builder.edge(splineCurve({ basis: bezierBasis(3), points }));
    });
    const [first, last] = [0, turns].map((t) => builder.line(helix(1, t), helix(2, t)));
    const mesh = meshBody(builder.face(ramp, [[inner, last, ~outer, ~first]]).body, { name: '' });
    expect([...mesh.faceFaults]).toEqual([]);
    expect([...mesh.repairedEdges.keys()].sort()).toEqual([inner, outer]);
    // A helicoid with the pitch 2 pi c has the area (r s + c^2 ln(r + s)) / 2 a radian, where s^2 = r^2 + c^2.
    const c = 1 / (2 * PI);
    const primitive = (r) => (r * Math.hypot(r, c) + c * c * Math.log(r + Math.hypot(r, c))) / 2;
    expect(areaOf(mesh.faces) / (2 * PI * turns * (primitive(2) - primitive(1)))).toBeCloseTo(1, 1.7);
  });

  it('judges a face by the deviation, however wide the tolerance of its body', () => {
    const { body } = can(cylinder(1.01));
    body.tolerance = 0.05;
    const faultsAt = (deviation) => [...meshBody(body, { name: '', deviation, scale: 1000 }).faceFaults];
    expect(faultsAt(0.02)).toEqual([]);
    expect(faultsAt(0.008)).toEqual([[0, 'an edge lies 10 from its surface']]);
  });

  it('does not count a face whose edge ends beyond the deviation from its vertex', () => {
    const builder = new BodyBuilder();
    const { body } = builder.cap(0, 1, [[builder.ring(1, 0)]]);
    body.tolerance = 0.05;
    body.vertices[0] = [1.01, 0, 0];
    expect(meshBody(body, { name: '', deviation: 0.02 }).faceFaults.size).toBe(0);
    expect(meshBody(body, { name: '', deviation: 0.008 }).faceFaults.get(0)).toMatch(/ends 0.01 from its vertex/);
  });

  it('counts a face with no width as meshed', () => {
    const builder = new BodyBuilder();
    builder.cap(0, 1, [[builder.line(ORIGIN, [1, 0, 0]), builder.line([1, 0, 0], ORIGIN)]]);
    const mesh = meshBody(builder.body, { name: '' });
    expect([...mesh.faceFaults]).toEqual([]);
    expect(areaOf(mesh.faces)).toBe(0);
  });

  it('closes a shell across a band with no height', () => {
    const builder = new BodyBuilder();
    const [bottom, top] = [builder.ring(1, 0), builder.ring(1, 0, 1)];
    builder
      .face(cylinder(1), [[bottom], [~top]])
      .cap(0, -1, [[~bottom]])
      .cap(0, 1, [[top]]);
    const mesh = meshBody(builder.body, { name: '' });
    expect([...mesh.faceFaults]).toEqual([]);
    expect(mesh.shells()).toEqual([{ closed: true, openSides: 0 }]);
  });

  it('does not mesh the rounding errors of a patch that is a single point', () => {
    const builder = new BodyBuilder().face(
      patchOf(3, 3, () => [-27.69, -57.53, -2545.12]),
      [],
    );
    expect(meshBody(builder.body, { name: '' }).faces.indices.length).toBeLessThan(30);
  });

  it('gives up an edge that goes round and round, and meshes the other faces', () => {
    const builder = new BodyBuilder();
    const wound = builder.arc(frameAt([0, 0, 1]), 1, 0, 2000 * PI);
    builder.body.edges[wound].interval = [0, 2000 * PI];
    builder.cap(1, 1, [[wound]]).cap(0, 1, [[builder.ring(1, 0)]]);
    const mesh = meshBody(builder.body, { name: '' });
    expect([...mesh.faceFaults]).toEqual([[0, expect.stringContaining('limit of 16 times')]]);
    expect(areaOf(mesh.faces)).toBeCloseTo(PI, 1);
  });

  it('stops at the limit on triangles', () => {
    const mesh = meshBody(can(cylinder(1)).body, { name: '', budget: { remaining: 100 } });
    expect(mesh.faceFaults.get(2)).toMatch(/limit/);
  });
});
