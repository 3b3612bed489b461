import type { Problem, Remedy } from '../../shared/document/problem';
import type { Opening } from '../../shared/ipc/app-contract';
import { bridge } from './bridge';
import { notices } from './notices.svelte';
import { OpenDocument, type Outcome } from './open-document.svelte';

export interface Failure {
  fileName: string;
  message: string;
  where: string;
  remedy?: Remedy;
}

/** `isSameModel` is true after a reload, a new frame or re-meshing, which keep what the user has set up. */
type ReplaceListener = (document: OpenDocument | null, isSameModel: boolean) => void;

const errorsOf = (document: OpenDocument | null): Problem[] =>
  document?.summary?.problems.filter(({ severity }) => severity === 'error') ?? [];

/** Which document the window shows, and which is on its way. */
class Workspace {
  /** On screen. A newly opened file is here from the start, and grows; its `summary` marks the end. */
  document = $state.raw<OpenDocument | null>(null);
  /** Being read, whether on screen already or waiting to replace what is. */
  loading = $state.raw<OpenDocument | null>(null);
  /** Why there is no document. */
  failure = $state.raw<Failure | null>(null);
  /** Whether `document` continues the one before it, so that the camera should stay. */
  isSameModel = false;
  /** Rises when it does not, so that panes start afresh. */
  generation = $state(0);
  private readonly listeners: ReplaceListener[] = [];
  private openedListeners: ((document: OpenDocument) => void)[] = [];

  /** When a new model, not a reloaded one, is complete. Returns the function that stops listening. */
  onOpened(listener: (document: OpenDocument) => void): () => void {
    this.openedListeners.push(listener);
    return () => (this.openedListeners = this.openedListeners.filter((other) => other !== listener));
  }

  onReplace(listener: ReplaceListener): void {
    this.listeners.push(listener);
  }

  begin(opening: Opening, port: MessagePort): void {
    this.dropWaiting();
    const document: OpenDocument = new OpenDocument(opening, port, (outcome) => this.finish(document, outcome));
    this.loading = document;
    const isOtherModel = opening.reason === 'open' || !this.isModelOf(opening);
    if (isOtherModel || !this.document?.summary) this.show(document, false);
  }

  /** Stops reading. A model that was waiting to be replaced stays. */
  cancel(): void {
    if (this.loading === this.document) this.close();
    else this.dropWaiting();
  }

  close(): void {
    this.dropWaiting();
    if (this.document) void bridge.call('endSession', this.document.opening.session);
    this.loading = null;
    this.show(null, false);
  }

  decoderDied(session: number, message: string): void {
    const document = [this.loading, this.document].find((candidate) => candidate?.opening.session === session);
    if (document) this.fail(document, { message, where: '' });
  }

  /** Another model of the same container shares no nodes with the one on screen. */
  private isModelOf({ options }: Opening): boolean {
    const opened = this.document?.summary?.models?.opened;
    return options.model === undefined || opened === undefined || options.model === opened;
  }

  private finish(document: OpenDocument, outcome: Outcome): void {
    if (outcome.type === 'failed') return this.fail(document, outcome);
    if (document !== this.document) {
      const errors = errorsOf(document);
      const isWorse = errors.length > errorsOf(this.document).length;
      if (document.opening.reason === 'reload' && isWorse) return this.fail(document, errors[0]);
      this.show(document, true);
    } else for (const listener of this.openedListeners) listener(document);
    this.loading = null;
  }

  private fail(document: OpenDocument, { message, where, remedy }: Omit<Failure, 'fileName'>): void {
    const { fileName } = document.opening;
    if (document === this.document) {
      this.close();
      this.failure = { fileName, message, where, remedy };
    } else {
      this.dropWaiting();
      const cause = where ? `${message} (${where})` : message;
      notices.show(`${fileName} could not be read, so the last good model stays.`, 'warning', [cause]);
    }
  }

  private dropWaiting(): void {
    if (!this.loading || this.loading === this.document) return;
    this.loading.close();
    void bridge.call('endSession', this.loading.opening.session);
    this.loading = null;
  }

  private show(document: OpenDocument | null, isSameModel: boolean): void {
    this.document?.close();
    this.isSameModel = isSameModel;
    if (!isSameModel) this.generation++;
    this.document = document;
    this.failure = null;
    notices.clear();
    if (document) void bridge.call('adopt', document.opening.session);
    for (const listener of this.listeners) listener(document, isSameModel);
  }
}

export const workspace = new Workspace();
