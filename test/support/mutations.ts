import { seededRandom } from './random';

/** Seeded damage to a file: a cut, a changed byte, a lost or doubled run, or one of `tokens` put in. */
export function* mutations(file, count, tokens = ['\xff\xff\xff\x7f']) {
  const random = seededRandom(file.length);
  const below = (limit) => Math.floor(random() * limit);
  for (let i = 0; i < count; i++) {
    const at = below(below(2) ? file.length : Math.min(file.length, 80));
    const [before, after] = [file.subarray(0, at), file.subarray(at + 1)];
    const token = Buffer.from(tokens[below(tokens.length)], 'latin1');
    const ways = [
      [before],
      [before, Buffer.of(below(256)), after],
      [before, after.subarray(below(20))],
      [before, file.subarray(Math.max(0, at - below(40)))],
      [before, token, after],
      [before, token, after.subarray(token.length - 1)],
    ];
    yield Buffer.concat(ways[below(ways.length)]);
  }
}
