import { seededRandom } from './random';

/** One piece of damage: a cut, a changed bit or byte, a lost or doubled run, or one of `tokens` put in. */
export function mutate(file, random, tokens = ['\xff\xff\xff\x7f']) {
  const below = (limit) => Math.floor(random() * limit);
  const at = below(below(4) ? file.length : Math.min(file.length, 80));
  const [before, after] = [file.subarray(0, at), file.subarray(at + 1)];
  const token = Buffer.from(tokens[below(tokens.length)], 'latin1');
  const ways = [
    [before],
    [before, Buffer.of(file[at] ^ (1 << below(8))), after],
    [before, Buffer.of(below(256)), after],
    [before, after.subarray(below(20))],
    [before, file.subarray(Math.max(0, at - below(40)))],
    [before, token, after],
    [before, token, after.subarray(token.length - 1)],
  ];
  return Buffer.concat(ways[below(ways.length)]);
}

/** Damaged copies of a file, the same on every run. */
export function* mutations(file, count, tokens?) {
  const random = seededRandom(file.length);
  for (let i = 0; i < count; i++) yield mutate(file, random, tokens);
}
