import type { MessagePortMain } from 'electron';
import path from 'node:path';
import type { Opening, OpenOptions } from '../../shared/ipc/app-contract';
import { findSequence, type Sequence } from '../files/folder-neighbours';
import { DECODER_DIED, type DecoderProcess, type OpeningReport } from './decoder-process';
import { ReadAhead } from './read-ahead';

export interface Session {
  id: number;
  reason: Opening['reason'];
  decoder: DecoderProcess;
  sequence?: Sequence;
}

export interface SessionListener {
  onStart(opening: Opening, port: MessagePortMain): void;
  onRead(session: Session, report: OpeningReport): void;
  onDeath(session: Session, message: string): void;
}

/** The decoders of one window: the one shown, any that may replace it, and those reading ahead. */
export class Sessions {
  /** The last one started, or fallen back on. It outlives its decoder, so that a failed file can be tried again. */
  latest: Session | undefined;
  private readonly running = new Map<number, Session>();
  private readonly readAhead = new ReadAhead();
  private adopted = 0;
  private lastId = 0;

  constructor(private readonly listener: SessionListener) {}

  /** The one whose model the window shows or, failing that, is waiting for. */
  get shown(): Session | undefined {
    return this.running.get(this.adopted) ?? [...this.running.values()].at(-1);
  }

  start(file: string, options: OpenOptions, reason: Opening['reason']): void {
    if (reason !== 'frame') this.readAhead.keepOnly([]);
    const decoder = this.readAhead.take(file, options);
    const known = reason === 'frame' ? this.latest?.sequence : undefined;
    const sequence = known ? { ...known, position: known.files.indexOf(file) } : findSequence(file);
    const session: Session = { id: ++this.lastId, reason, decoder, sequence };
    this.latest = session;
    this.running.set(session.id, session);

    decoder.onDeath = () => {
      this.forget(session.id);
      this.listener.onDeath(session, DECODER_DIED);
    };
    void decoder.opened.then((report) => this.afterReading(session, report));
    this.listener.onStart(
      {
        session: session.id,
        fileName: path.basename(file),
        folder: path.dirname(file),
        reason,
        options: { model: options.model, remesh: options.remesh, deviation: options.deviation },
        sequence: sequence && { frames: sequence.frames, position: sequence.position },
      },
      decoder.port,
    );
  }

  adopt(id: number): void {
    this.adopted = id;
    for (const earlier of this.running.keys()) if (earlier < id) void this.end(earlier);
  }

  async end(id: number): Promise<void> {
    const session = this.running.get(id);
    this.forget(id);
    if (this.running.size === 0) this.readAhead.keepOnly([]);
    await session?.decoder.end();
  }

  async endAll(): Promise<void> {
    await Promise.all([...this.running.keys()].map((id) => this.end(id)));
  }

  /** Options that were cancelled, or that failed, must not carry over to the next change. */
  private forget(id: number): void {
    this.running.delete(id);
    if (this.latest?.id === id && this.latest.reason === 'reopen') this.latest = this.shown ?? this.latest;
  }

  private afterReading(session: Session, report: OpeningReport): void {
    this.listener.onRead(session, report);
    // Reading ahead starts with the first step, so that opening one numbered file costs no more than another.
    const isStepping = session === this.latest && session.reason === 'frame' && this.running.has(session.id);
    if (isStepping && session.sequence && report.type === 'opened') {
      this.readAhead.follow(session.sequence, session.decoder.options, report.residentBytes);
    }
  }
}
