import { emptyScene, type Scene } from '../../shared/document/scene';
import type { Opening } from '../../shared/ipc/app-contract';
import type { DecoderEvent } from '../../shared/ipc/decoder-messages';
import type { DocumentSummary, InputOf, OutputOf, RequestName } from '../../shared/ipc/decoder-requests';
import { DecoderClient, type DecoderNews } from './decoder-client';

export type Compared = Extract<DecoderEvent, { type: 'compared' }>;
export type Outcome = Extract<DecoderEvent, { type: 'opened' | 'failed' }>;

/** The window's side of one decoder: its copy of the scene, and the way to ask for everything else. */
export class OpenDocument {
  /** Plain data whose lists only grow. Read `revision` to follow it. */
  readonly scene: Scene = emptyScene();
  /** Rises whenever the scene has grown. */
  revision = $state(0);
  upAxis = $state<'y' | 'z'>('z');
  progress = $state.raw({ stage: 'Opening', fraction: 0 });
  /** Null until the scene is complete. */
  summary = $state.raw<DocumentSummary | null>(null);
  /** Set by Compare With; assign null to end the comparison. */
  compared = $state.raw<Compared | null>(null);
  private readonly client: DecoderClient;

  constructor(
    readonly opening: Opening,
    port: MessagePort,
    private readonly onOutcome: (outcome: Outcome) => void,
  ) {
    this.client = new DecoderClient(port, (news) => this.receive(news));
  }

  /**
   * The input must be plain data, never a deep `$state` proxy. A rejection need not be caught:
   * a refusal becomes a notice, and a call cut off by closing is ignored.
   */
  ask<Name extends RequestName>(name: Name, input: InputOf<Name>): Promise<OutputOf<Name>> {
    return this.client.ask(name, input);
  }

  close(): void {
    this.client.close();
  }

  private receive(news: DecoderNews): void {
    if (news.type === 'progress') this.progress = news;
    else if (news.type === 'scene') this.grow(news.added, news.upAxis);
    else if (news.type === 'compared') this.compared = news;
    else {
      if (news.type === 'opened') {
        this.upAxis = news.summary.upAxis;
        this.summary = news.summary;
      }
      this.onOutcome(news);
    }
  }

  private grow(added: Scene, upAxis: 'y' | 'z'): void {
    for (const key of Object.keys(this.scene) as (keyof Scene)[]) {
      const list: unknown[] = this.scene[key];
      for (const entry of added[key]) list.push(entry);
    }
    this.upAxis = upAxis;
    this.revision++;
  }
}
