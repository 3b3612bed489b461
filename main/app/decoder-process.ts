import { MessageChannelMain, utilityProcess, type MessagePortMain, type UtilityProcess } from 'electron';
import type { OpenOptions } from '../../shared/ipc/app-contract';
import type { Order, Report, TaskOutcome } from '../decoder/control';
import { DECODER_SCRIPT } from './locations';

export const DECODER_DIED = 'The decoder stopped unexpectedly; the file may need more memory than there is';

export type OpeningReport = Extract<Report, { type: 'opened' | 'failed' }>;

/** The application's handle on the process that reads and keeps one file. */
export class DecoderProcess {
  /** The window's end of the channel. What the decoder sends waits in it until the window takes it. */
  readonly port: MessagePortMain;
  readonly opened: Promise<OpeningReport>;
  onDeath: (() => void) | undefined;
  isAlive = true;
  private readonly child: UtilityProcess;
  private task: { onProgress(fraction: number): void; finish(outcome: TaskOutcome): void } | undefined;
  private settled: Promise<unknown> = Promise.resolve();
  private isExporting = false;

  constructor(
    readonly file: string,
    readonly options: OpenOptions,
  ) {
    const { port1, port2 } = new MessageChannelMain();
    this.port = port1;
    this.child = utilityProcess.fork(DECODER_SCRIPT, [], { serviceName: 'Shapescope decoder' });
    this.child.postMessage({ type: 'open', file, options } satisfies Order, [port2]);
    this.opened = new Promise((resolve) => {
      this.child.on('message', (report: Report) => {
        if (report.type === 'progress') this.task?.onProgress(report.fraction);
        else if (report.type === 'done') this.task?.finish(report.outcome);
        else resolve(report);
      });
      this.child.once('exit', () => {
        this.isAlive = false;
        resolve({ type: 'failed', message: DECODER_DIED });
        this.task?.finish(this.onDeath ? { type: 'failed', message: DECODER_DIED } : { type: 'cancelled' });
        this.onDeath?.();
      });
    });
  }

  /** Tasks run one after another. */
  run(order: Exclude<Order, { type: 'open' }>, onProgress: (fraction: number) => void): Promise<TaskOutcome> {
    const start = (): Promise<TaskOutcome> =>
      new Promise((finish) => {
        if (!this.isAlive) return finish({ type: 'failed', message: DECODER_DIED });
        this.task = { onProgress, finish };
        this.isExporting = order.type === 'export';
        this.child.postMessage(order);
      });
    const outcome = this.settled.then(start).finally(() => (this.isExporting = false));
    this.settled = outcome;
    return outcome;
  }

  /** Ends the process; an export is first left to finish or clear up, so that it leaves no partial file. */
  async end(): Promise<void> {
    this.onDeath = undefined;
    if (this.isExporting) await this.settled;
    if (!this.isAlive) return;
    // A process that is still starting cannot be killed yet.
    if (!this.child.kill()) this.child.once('spawn', () => this.child.kill());
  }
}
