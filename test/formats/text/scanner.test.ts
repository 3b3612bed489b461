import { describe, expect, it } from 'vitest';
import { TextScanner } from '../../../main/formats/text/scanner';
import { seededRandom } from '../../support/random';

const scan = (text, syntax?) => new TextScanner(new TextEncoder().encode(text), syntax);

function failure(action) {
  try {
    action();
  } catch (error) {
    return `${error.where}: ${error.message}`;
  }
}

describe('numbers', () => {
  it('round as JavaScript rounds them', () => {
    const random = seededRandom(1);
    const texts = ['-0', '.5', '5.', '+1e5', '9007199254740993', '9007199254740992.5', '1e23', '4.9e-324', '1e999'];
    texts.push('0.000000000000000000000000001', '1.00000000000000011102230246251565404236316680908203125');
    for (let i = 0; i < 60_000; i++) {
      const value = (random() - 0.5 + random() * 2 ** -32) * 10 ** Math.floor(random() * 40 - 20);
      texts.push(value.toPrecision(1 + (i % 24)), String(value));
    }
    const scanner = scan(texts.join(' '));
    expect(texts.filter((text) => !Object.is(scanner.number(), Number(text)))).toEqual([]);
  });

  it('take Fortran exponents only where asked to', () => {
    const scanner = scan('1.5D+02 2d-1 1.0+100 1.0-100 3Q0', { isFortran: true });
    expect(Array.from({ length: 5 }, () => scanner.number())).toEqual([150, 0.2, 1e100, 1e-100, 3]);
    expect(scan('1.5D+02').tryNumber()).toBe(false);
  });

  it('include what C libraries print for values that are not finite', () => {
    const scanner = scan('nan -inf Infinity -nan(ind) 1.#QNAN0 -1.#INF');
    expect(Array.from({ length: 6 }, () => scanner.number())).toEqual([NaN, -Infinity, Infinity, NaN, NaN, -Infinity]);
  });

  it.each(['.', '-', '1e', '1.2.3', 'e5', 'info', '1x', ''])('do not include "%s"', (text) => {
    expect(scan(text).tryNumber()).toBe(false);
  });
});

describe('tokens', () => {
  it('end at punctuation', () => {
    const scanner = scan('Poly(1.5\t2)é rest of it\nnext', { punctuation: '()' });
    expect([scanner.acceptWord('Pol'), scanner.acceptWord('Poly'), scanner.accept('(')]).toEqual([false, true, true]);
    expect([scanner.number(), scanner.integer('a count')]).toEqual([1.5, 2]);
    scanner.expect(')');
    expect([scanner.word('a name'), scanner.restOfLine(), scanner.word('a name')]).toEqual([
      'é',
      ' rest of it',
      'next',
    ]);
  });
});

describe('messages', () => {
  it.each([
    ['\n\n1,5', /^line 3: .*"1,5".*decimal comma/],
    ['−1.5', /typographic dash/],
    ['1.5\u00a02', /no-break/],
    ['1.50-2.50', /run together/],
    ['1.5, 2', /separated by spaces/],
    ['\x00\x01', /"\\x00\\x01".*binary/],
    ['\n \n', /^line 2: The file is cut off/],
  ])('name the cause and the line of %j', (text, message) => {
    expect(failure(() => scan(text).number())).toMatch(message);
  });

  it('give the range of a whole number', () => {
    expect(failure(() => scan('7').integer('a corner', 0, 3))).toMatch(/a corner, a whole number from 0 to 3.*"7"/);
  });

  it('count lines in any order', () => {
    const scanner = scan('123456789\n'.repeat(5000));
    expect([49_999, 0, 9, 10, 20_480].map((offset) => scanner.lineAt(offset))).toEqual([5000, 1, 1, 2, 2049]);
  });
});
