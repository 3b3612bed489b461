/** The utility process of one open document: reads it, keeps it, and answers for it. */
import type { MessagePortMain } from 'electron';
import type { Scene } from '../../shared/document/scene';
import { ReadError } from '../../shared/document/problem';
import type { OpenOptions } from '../../shared/ipc/app-contract';
import type { DecoderEvent } from '../../shared/ipc/decoder-messages';
import { lazy } from '../../shared/lazy';
import { describeFailure, failureText } from '../files/file-errors';
import { openFile } from '../files/open-file';
import { summarize } from '../inspect/summary';
import type { Order, Report } from './control';
import type { OpenDocument } from './open-document';
import { messagesOf } from './parcels';
import { SceneSender } from './scene-sender';
import { throttled } from './throttle';

const report = (message: Report): void => process.parentPort.postMessage(message);

function answerCalls(port: MessagePortMain, opened: OpenDocument): void {
  // Loaded at the first call, since the first picture needs none of it.
  const service = lazy(() => import('./answer-call'));
  port.on('message', async ({ data }) => (await service()).answerCall(opened, data));
  port.start();
}

async function open(file: string, options: OpenOptions, port: MessagePortMain): Promise<OpenDocument | undefined> {
  const tell = (event: DecoderEvent): void => {
    for (const message of messagesOf(event)) port.postMessage(message);
  };
  let upAxis: 'y' | 'z' = 'z';
  const sender = new SceneSender((added) => tell({ type: 'scene', added, upAxis }));
  const sendGrowth = (scene: Scene, axis: 'y' | 'z'): void => {
    upAxis = axis;
    sender.sendGrowth(scene);
  };
  try {
    const start = Date.now();
    const document = await openFile(file, {
      ...options,
      onProgress: throttled(60, (stage, fraction) => tell({ type: 'progress', stage, fraction })),
      onSceneGrowth: throttled(250, sendGrowth),
    });
    const milliseconds = Date.now() - start;
    sendGrowth(document.scene, document.upAxis);
    const opened: OpenDocument = { document, file, options, tell };
    tell({ type: 'opened', summary: summarize(document, milliseconds) });
    answerCalls(port, opened);
    const problems = document.problems.map(({ severity, message }) => ({ severity, message }));
    report({ type: 'opened', problems, residentBytes: process.memoryUsage.rss() });
    return opened;
  } catch (error) {
    tell({ type: 'failed', ...describeFailure(error), remedy: error instanceof ReadError ? error.remedy : undefined });
    report({ type: 'failed', message: failureText(error) });
    return undefined;
  }
}

let opening: Promise<OpenDocument | undefined> | undefined;
/** Held here because a port that is collected is closed. */
const ports: MessagePortMain[] = [];

process.parentPort.on('message', async (event) => {
  const order = event.data as Order;
  if (order.type === 'open') {
    ports.push(...event.ports);
    opening = open(order.file, order.options, ports[0]);
    return;
  }
  const { runTask } = await import('./tasks');
  const onProgress = (fraction: number): void => report({ type: 'progress', fraction });
  report({ type: 'done', outcome: await runTask(await opening, order, onProgress) });
});
