import { untrack } from 'svelte';
import type { InputOf, OutputOf, RequestName } from '../../shared/ipc/decoder-requests';
import { Abandoned, Refusal } from './decoder-client';
import { workspace } from './workspace.svelte';

export interface Answer<Output> {
  /** The last answer, which stays while the next is on its way. */
  readonly value: Output | undefined;
  readonly refusal: string | undefined;
  readonly isPending: boolean;
}

/**
 * Asks again whenever the input or the document changes, for as long as the calling component lives.
 * One question is out at a time, so fast typing never builds a queue. An undefined input asks nothing.
 */
export function answerTo<Name extends RequestName>(
  name: Name,
  input: () => InputOf<Name> | undefined,
): Answer<OutputOf<Name>> {
  let value = $state.raw<OutputOf<Name>>();
  let refusal = $state<string>();
  let isPending = $state(false);
  let wanted: (() => Promise<OutputOf<Name>> | undefined) | undefined;

  async function drain(): Promise<void> {
    isPending = true;
    while (wanted) {
      const ask = wanted;
      wanted = undefined;
      try {
        value = await ask();
        refusal = undefined;
      } catch (error) {
        if (error instanceof Refusal) [value, refusal] = [undefined, error.message];
        else if (!(error instanceof Abandoned)) reportError(error);
      }
    }
    isPending = false;
  }

  $effect(() => {
    const { document } = workspace;
    const question = input();
    wanted = () => question && document?.ask(name, question);
    untrack(() => isPending || void drain());
    return () => (wanted = undefined);
  });

  return {
    get value() {
      return value;
    },
    get refusal() {
      return refusal;
    },
    get isPending() {
      return isPending;
    },
  };
}
