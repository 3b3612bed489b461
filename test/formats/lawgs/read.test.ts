import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { PanelGauge } from '../../../main/formats/lawgs/panels';
import { sceneTotals } from '../../../main/geometry/scene-totals';
import { transformPoint } from '../../../shared/matrix';
import { ROOT } from '../../support/corpus';
import { WAYS_TO_SAVE } from '../../support/saved-text';
import {
  expectPlacesToLeadBack,
  expectToSurviveDamage,
  listed,
  nodeById,
  openText,
  refusalOf,
  tablesOf,
} from '../../support/text-documents';

const PLAIN = '0  0 0 0  0 0 0  1 1 1  0';
const POINTS = '0 0 0  2 0 0\n0 1.5 0  2 1.5 0\n';
const object = (name, id = 1, rest = PLAIN, points = POINTS) => `${name}\n${id} 2 2 ${rest}\n${points}`;
const TWO = `'Flügel'\n${object("'A'")}${object("'B'", 2)}`;

describe('transforms', () => {
  const third = Math.sqrt(3) / 2;
  it.each([
    ['RX', '0  90 0 0  0 0 0  1 1 1  0', [[1, -3, 2]]],
    ['RY', '0  0 90 0  0 0 0  1 1 1  0', [[3, 2, -1]]],
    ['RZ', '0  0 0 30  0 0 0  1 1 1  0', [[third - 1, 0.5 + 2 * third, 3]]],
    ['RX before RY', '0  90 90 0  0 0 0  1 1 1  0', [[2, -3, -1]]],
    ['RY before RZ', '0  0 90 90  0 0 0  1 1 1  0', [[-2, 3, -1]]],
    ['rotation, translation, scale', '0  0 0 90  10 20 30  2 3 -4  0', [[16, 63, -132]]],
    ...[1, 2, 3].flatMap((code) => {
      const image = [[], [1, -2, 3], [1, 2, -3], [-1, 2, 3]][code];
      const moved = image.map((value) => value + 10);
      const global = image.map((value) => value + 10 * Math.sign(value));
      return [
        [`ISYML ${code}`, `${code}  0 0 0  10 10 10  1 1 1  0`, [[11, 12, 13], moved]],
        [`ISYMG ${code}`, `0  0 0 0  10 10 10  1 1 1  ${code}`, [[11, 12, 13], global]],
      ];
    }),
    ['both mirrors', '2  0 0 0  0 0 5  1 1 1  2', [8, 2, -8, -2].map((z) => [1, 2, z])],
  ])('apply %s as the standard says', async (_, header, expected) => {
    const { scene } = await openText(`T\n${object('A', 1, header)}`);
    const images = scene.instances.map(({ matrix }) => transformPoint(matrix, [1, 2, 3]));
    expect(images).toEqual(expected.map((point) => point.map((value) => expect.closeTo(value, 12))));
    expect(scene.instances.map(({ layer }) => layer)).toEqual(expected.map((_, copy) => (copy ? 0 : undefined)));
  });

  it('face outwards, mirror image included, in the order that Appendix B recommends for a body', async () => {
    // From the nose to the base; each contour from the bottom, clockwise as seen towards +x.
    const contour = (x, radius) => `${x} 0 ${-radius}  ${x} ${radius} 0  ${x} 0 ${radius}\n`;
    const body = `T\nBODY\n1 3 3 0  0 0 0  0 0 0  1 1 1  1\n${contour(0, 0)}${contour(1, 1)}${contour(2, 0)}`;
    const document = await openText(body);
    const { normal } = Object.fromEntries(tablesOf(document)[1]);
    expect(normal.map(Math.sign)).toEqual([-1, 1, -1, -1, 1, 1, 1, 1, -1, 1, 1, 1]);
    const mirrored = new PanelGauge(document.stored.objects[0], document.scene.instances[1].matrix);
    mirrored.measure(0);
    expect([...mirrored.normal].map(Math.sign)).toEqual([-1, -1, -1]);
  });

  it('give areas and normals in global coordinates', async () => {
    const document = await openText(`T\n${object('A', 1, '0  90 0 0  0 0 0  2 1 3  1')}`);
    expect([document.details.area, sceneTotals(document.scene).area]).toEqual([36, 36]);
    expect(Object.fromEntries(tablesOf(document)[1])).toMatchObject({ area: [18], normal: [0, -1, 0] });
  });
});

describe('free format', () => {
  const ways = {
    ...WAYS_TO_SAVE,
    tabs: (text) => text.replaceAll(' ', '\t'),
    'blank lines': (text) => `\n${text.replaceAll('\n', '\n \n')}`,
    commas: (text) => text.replace(/ +/g, ',').replaceAll('\n', ',\n'),
    slashes: (text) => text.replace(/ {2}/g, ' / '),
    'repeat counts': (text) => text.replaceAll(`${PLAIN}\n0 0 0`, '7*0 3*1. 4*0'),
    'D exponents': (text) => text.replaceAll('1.5', '0.15D+01').replaceAll(' 2 2 ', ' 2. 2. '),
    'a wrapped header': (text) => text.replaceAll('  1 1 1', '\n1 1 1'),
    'one line': (text) => text.replaceAll('\n', ' '),
    'no quotes': (text) => text.replaceAll("'", ''),
    'double quotes': (text) => text.replaceAll("'", '"'),
    'no final line end': (text) => text.trim(),
  };

  it.each(Object.entries(ways))('reads the same with %s', async (_, save) => {
    const [clean, saved] = await Promise.all([openText(TWO), openText(save(TWO))]);
    expect(clean.details).toMatchObject({ title: 'Flügel', names: ['A', 'B'], points: 8, area: 6 });
    expect([saved.details, saved.problems, tablesOf(saved)]).toEqual([clean.details, [], tablesOf(clean)]);
  });

  it.each([
    ["  ' O''Neil, 1/2 '", "O'Neil, 1/2"],
    ["'Bob's wing'", "Bob's wing"],
    ["'   '", ''],
    ['', ''],
    ['2412', '2412'],
    ['2 nd wing', '2 nd wing'],
  ])('reads the label %j', async (line, text) => {
    const { details, problems } = await openText(`${line}\n${object('A')}${object(line, 2)}`);
    expect([details.title, details.names, problems]).toEqual([text, ['A', text], []]);
  });

  it('draws a single contour as a line', async () => {
    const { scene } = await openText(`T\nA\n1 1 4 ${PLAIN}\n${POINTS}`);
    expect(scene.meshes[0]).toMatchObject({ kind: 'lines', indices: Uint32Array.of(0, 1, 1, 2, 2, 3) });
  });
});

describe('faults', () => {
  const between = (text) => `'T'\n${object("'A'")}${text}${object("'C'", 3)}`;

  it.each([
    ['a surplus in a contour', PLAIN, POINTS.replace('\n', ' 7\n'), /line 8: 1 surplus number .* contour 1 /],
    ['a surplus line', PLAIN, `${POINTS}7 8 9\n`, /line 10: 3 surplus numbers .* contour 2 /],
    ['a surplus repeat', PLAIN, POINTS.replace(/0\n$/, '3*0\n'), /line 9: 2 surplus numbers/],
    ['a surplus in the header', `${PLAIN} 5`, POINTS, /line 7: 1 surplus number .* the header /],
    ['a bad symmetry code', PLAIN.replace('0', '4'), POINTS, /line 7: ISYML .* is 4/],
  ])('warn of %s, which a check calls an error', async (_, header, points, message) => {
    const document = await openText(between(object("'B'", 2, header, points)));
    expect(listed(document.problems)).toEqual([expect.stringMatching(new RegExp(`^warning at ${message.source}`))]);
    expect(listed(document.checkFormat())).toEqual([expect.stringMatching(/^error/)]);
    expect(tablesOf(document)).toEqual(tablesOf(await openText(between(object("'B'", 2)))));
  });

  it.each([
    ['a missing number', object("'B'", 2, PLAIN, POINTS.replace('1.5 0\n', '1.5\n')), /line 10: Expected z of point 4/],
    ['a bad number', object("'B'", 2, PLAIN, POINTS.replace('1.5', '1.S')), /line 9: .*"1.S"/],
    ['a short header', object("'B'", 2, PLAIN.slice(0, -1)), /header on line 7 has 13 of its 14/],
    ['a negative count', `'B'\n2 -2 2 ${PLAIN}\n`, /line 7: NLINE .* is -2/],
    ['decimal commas', object("'B'", 2, PLAIN, POINTS.replaceAll('.', ',')), /line 9: "1,5" .*decimal comma/],
  ])('name %s, and go on with the next object', async (_, damaged, message) => {
    const { problems, details } = await openText(between(damaged));
    expect(listed(problems)).toEqual([expect.stringMatching(new RegExp(`^error.*${message.source}`))]);
    expect(details.names.at(-1)).toBe('C');
  });

  it('keep the whole contours of a cut-off file', async () => {
    const { problems, details } = await openText(TWO.slice(0, -5));
    expect([details.points, listed(problems)]).toEqual([6, [expect.stringMatching(/^error at line 9: .*cut off/)]]);
  });

  it('warn of remarks and of values that are not finite', async () => {
    const { problems } = await openText(`T\n${object('A', 1, `${PLAIN} ! header`, POINTS.replace('2', 'NaN'))}`);
    expect(listed(problems).join()).toMatch(
      /^warning at line 3: .*"! header".*line 4: X of point 2 of object 1 is NaN$/,
    );
  });

  it('mention habits only in a check, once', async () => {
    const document = await openText(`T\n${object('A').repeat(50)}`);
    expect(document.problems).toEqual([]);
    expect(listed(document.checkFormat()).join()).toMatch(
      /^warning.*quotes \(.*: 50\),warning.*not unique \(.*: 48\)$/,
    );
  });

  it.each([
    [`T\nA\n1 2 1000000000 ${PLAIN}\n${POINTS}`, /cut off.*1,000,000,000 points/],
    [`T\nA\n1 2 1000000000 ${PLAIN}\n2000000000*0\n`, /line 4: .*limit of 16,777,216/],
    [`T\nA\n1 2 2 0 0,0 0,0 0,0 0,0 0,0 0,0 1,0 1,0 1,0 0\n${POINTS}`, /line 3: .*decimal comma/],
  ])('refuse a file with nothing to show (%#)', async (text, message) => {
    expect(await refusalOf(text)).toMatch(message);
  });

  it('never end in an internal error', async () => {
    await expectToSurviveDamage(`${TWO}${object('C', 3, '1 30 0 0 3*0 1 2 3 2')}`, 'a.wgs', 500);
  });
});

describe('the sample', () => {
  const open = () => openText(readFileSync(`${ROOT}/samples/glider.wgs`));

  it('is free of faults, and its bytes lead back to their nodes', async () => {
    const document = await open();
    expect(document.checkFormat()).toEqual([]);
    expectPlacesToLeadBack(document);
  });

  it('links elements, rows and nodes', async () => {
    const document = await open();
    const table = document.tables.primitives();
    document.scene.instances.forEach(({ mesh }, instance) => {
      const node = nodeById(document, document.outline.nodeOfElement(instance, 25));
      expect(node.footprint().instances).toEqual([{ instance, elements: Uint32Array.of(25) }]);
      expect(node.tableLink.row).toBe(table.rowsOfMesh(mesh)[50]);
    });
    expect(nodeById(document, table.nodeOfRow(300)).tableLink.row).toBe(300);
    expect(nodeById(document, document.tables.points().nodeOfRow(300)).tableLink.row).toBe(300);
  });
});
