/** Tries the files that run.ts sends, in a process that can be ended if it hangs. */
import { seededRandom } from '../support/random';
import { exercise } from './exercise';

process.on('message', async ({ bytes, fileName, seed }) => {
  const before = process.cpuUsage();
  const result = await exercise(new Uint8Array(bytes), fileName, seededRandom(seed)).then(
    (outcome) => ({ outcome }),
    (error) => ({ fault: String(error?.stack ?? error) }),
  );
  const { user, system } = process.cpuUsage(before);
  process.send({ ...result, cpuSeconds: (user + system) / 1e6, peakMb: process.resourceUsage().maxRSS / 1024 });
});
process.send('ready');
