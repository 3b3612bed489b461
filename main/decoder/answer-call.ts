import * as v from 'valibot';
import type { InputOf, RequestName } from '../../shared/ipc/decoder-requests';
import { UserError } from '../../shared/user-error';
import { failureText } from '../files/file-errors';
import { callEnvelope, REQUEST_SCHEMAS } from './call-schemas';
import { HANDLERS } from './handlers';
import type { OpenDocument } from './open-document';

function handle<Name extends RequestName>(opened: OpenDocument, name: Name, input: unknown): unknown {
  const checked = v.safeParse(REQUEST_SCHEMAS[name], input);
  if (!checked.success) throw new UserError(`The request "${name}" is malformed`);
  return HANDLERS[name](opened, checked.output as InputOf<Name>);
}

/** Answers or refuses one message from the window. */
export async function answerCall(opened: OpenDocument, message: unknown): Promise<void> {
  if (!v.is(v.object({ id: v.number() }), message)) return;
  const { id } = message;
  try {
    if (!v.is(callEnvelope, message)) throw new UserError('There is no such request');
    opened.tell({ type: 'answer', id, output: await handle(opened, message.name, message.input) });
  } catch (error) {
    opened.tell({ type: 'refusal', id, message: failureText(error) });
  }
}
