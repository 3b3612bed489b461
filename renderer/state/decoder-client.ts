import type { DecoderEvent, DecoderMessage } from '../../shared/ipc/decoder-messages';
import type { InputOf, OutputOf, RequestName } from '../../shared/ipc/decoder-requests';
import { ParcelDesk } from './parcel-desk';

/** The decoder would not answer. The message is fit for the user. */
export class Refusal extends Error {}

/** The document was closed before the answer came. Nobody needs to be told. */
export class Abandoned extends Error {}

export type DecoderNews = Exclude<DecoderEvent, { type: 'answer' | 'refusal' }>;

/** The window's end of the port to one decoder. */
export class DecoderClient {
  private readonly waiting = new Map<number, { resolve(output: unknown): void; reject(error: Error): void }>();
  /** Calls made before the decoder answers any. */
  private early: unknown[] | null = [];
  private nextId = 1;
  private isClosed = false;

  constructor(
    private readonly port: MessagePort,
    private readonly onNews: (news: DecoderNews) => void,
  ) {
    const desk = new ParcelDesk();
    port.onmessage = ({ data }: MessageEvent<DecoderMessage>) => {
      const event = desk.take(data);
      if (event) this.receive(event);
    };
  }

  ask<Name extends RequestName>(name: Name, input: InputOf<Name>): Promise<OutputOf<Name>> {
    if (this.isClosed) return Promise.reject(new Abandoned());
    return new Promise((resolve, reject) => {
      const call = { id: this.nextId++, name, input };
      if (this.early) this.early.push(call);
      else this.port.postMessage(call);
      this.waiting.set(call.id, { resolve, reject });
    });
  }

  close(): void {
    this.isClosed = true;
    this.port.onmessage = null;
    this.port.close();
    for (const { reject } of this.waiting.values()) reject(new Abandoned());
    this.waiting.clear();
  }

  private receive(event: DecoderEvent): void {
    if (event.type === 'answer' || event.type === 'refusal') {
      const caller = this.waiting.get(event.id);
      this.waiting.delete(event.id);
      if (event.type === 'answer') caller?.resolve(event.output);
      else caller?.reject(new Refusal(event.message));
      return;
    }
    if (event.type === 'opened') {
      for (const call of this.early ?? []) this.port.postMessage(call);
      this.early = null;
    }
    this.onNews(event);
  }
}
