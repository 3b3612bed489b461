import type { NumberArray } from '../../shared/document/table';
import type { ArrayPart, DecoderEvent, DecoderMessage } from '../../shared/ipc/decoder-messages';

const NO_MEMORY = 'There is not enough memory for the window to hold this';

/** Puts together the events whose arrays came ahead in parcels. */
export class ParcelDesk {
  /** Null once one of them could not be allocated. */
  private arrays: NumberArray[] | null = [];

  /** The event that this message completes, if any. */
  take(message: DecoderMessage): DecoderEvent | undefined {
    if (message.type === 'parcel') return void message.parts.forEach((part) => this.store(part));
    if (message.type !== 'parcelled') return message;
    const { arrays } = this;
    const { event, slots } = message;
    this.arrays = [];
    if (!arrays) {
      return event.type === 'answer'
        ? { type: 'refusal', id: event.id, message: NO_MEMORY }
        : { type: 'failed', message: NO_MEMORY, where: '' };
    }
    slots.forEach((places, index) => places.forEach(({ holder, key }) => (holder[key] = arrays[index])));
    return event;
  }

  private store({ values, start, wholeLength }: ArrayPart): void {
    if (values.length === wholeLength) return void this.arrays?.push(values);
    try {
      if (start === 0) this.arrays?.push(new (values.constructor as new (length: number) => NumberArray)(wholeLength));
    } catch {
      this.arrays = null;
    }
    this.arrays?.at(-1)?.set(values, start);
  }
}
