import { describe, expect, it } from 'vitest';
import { checkContext } from '../../../../main/formats/prc/geometry/check-geometry';
import { readContext } from '../../../../main/formats/prc/geometry/read-geometry';
import {
  ANA,
  anaFace,
  compressedBody,
  compressedCan,
  generalKnots,
  line,
  nurbs,
  planeNormal,
} from '../../../fixtures/prc-compressed-bodies';
import {
  brepBody,
  coedge,
  face,
  loop,
  nurbsCurve,
  plainCan,
  plane,
  shell,
  sphere,
  surface,
  wireBody,
} from '../../../fixtures/prc-plain-bodies';
import { contextBytes, contextOf, readerOf } from './support';

const faceBody = (...parts) => brepBody(shell([face(...parts)]));
const CORNERS = [[0, 0, 0], [1, 0, 0], [1, 1, 0]]; // prettier-ignore
const STRIP = [0, 1, 2, 3].map((x) => [[x, 0, 0], [x, 1, 0]]); // prettier-ignore

describe('the check of exact geometry', () => {
  it('finds nothing in sound bodies', () => {
    const context = contextOf([brepBody(shell(plainCan(1, 2))), compressedCan(1, 2)]);
    expect(checkContext(context, { bodyCount: 2, faceGraphics: [] })).toEqual([]);
  });

  it.each([
    [/NURBS curve: knot 3 is below/, wireBody(nurbsCurve(1, CORNERS, [0, 0, 2, 1, 1]))],
    [/there are 4 knots, not 5/, wireBody(nurbsCurve(1, CORNERS, [0, 0, 1, 1]))],
    [/degree 100000 is above the limit/, wireBody(nurbsCurve(100_000, CORNERS, [0, 1]))],
    [/point 1 has the negative weight -2/, wireBody(nurbsCurve(1, [[0, 0, 0, 1], [1, 0, 0, -2]], [0, 0, 1, 1], true))], // prettier-ignore
    [/sphere: it holds NaN/, faceBody(sphere(NaN))],
    [/surface refers to entity 9, which is not stored/, faceBody({ reference: 9 })],
    [/edge refers to entity 3, which is not stored/, faceBody(plane({}), loop(coedge({ reference: 3 })))],
    [/loop points to an entity of the kind "face", not "loop"/, faceBody(plane({}), face(plane({})))],
    [/loop points to nothing/, faceBody(plane({}), undefined)],
    [
      /is 7, which is none of the vertices/,
      compressedBody([anaFace(ANA.plane, [[line([0, 0, 0], 7)]], { before: planeNormal([0, 0, 1]) })]),
    ],
    [
      /in u, knot 3 is below/,
      compressedBody([
        anaFace(ANA.nurbs, [], { after: [nurbs(1, [2, 1, 1, 2], STRIP, { knots: generalKnots([0.5, -0.2]) })] }),
      ]),
    ],
  ])('reports %s', (message, body) => {
    const [finding] = checkContext(contextOf([body]), undefined);
    expect(finding).toMatchObject({ severity: 'error', message: expect.stringMatching(message) });
    expect(finding.bit).toBeGreaterThan(0);
  });

  it('compares the extra geometry with its context', () => {
    const [finding] = checkContext(contextOf([compressedCan(1, 2)]), { bodyCount: 2, faceGraphics: [] });
    expect(finding.message).toMatch(/has 1 bodies, but its extra geometry lists 2/);
  });

  it('keeps the bodies before one that cannot be read', () => {
    const kept = [];
    const reader = readerOf(contextBytes([compressedCan(1, 2), faceBody(surface(94, {}))]));
    expect(() => readContext(reader, kept)).toThrow(/Blend04 surface has no published layout/);
    expect(kept[0].bodies.map((body) => body.faceCount)).toEqual([3]);
  });

  it('refuses shared shells and faces that multiply', () => {
    const crowded = shell(Array(1000).fill(face(sphere(1))));
    expect(() => contextOf([brepBody(...Array(1000).fill(crowded))])).toThrow(/beyond the limit of 16 times/);
  });
});
