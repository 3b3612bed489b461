import type { Sink } from '../../shared/export';

/** Gives `write` a sink whose bytes reach `output` as one gzip stream, without being held in memory. */
export async function writeGzipped(output: Sink, write: (sink: Sink) => void | Promise<void>): Promise<void> {
  const { Deflate } = await import('pako');
  const deflate = new Deflate({ gzip: true });
  deflate.onData = (chunk) => output.write(chunk);
  await write({ write: (chunk) => void deflate.push(chunk, false) });
  deflate.push(new Uint8Array(0), true);
}
