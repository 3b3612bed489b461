import { expect, it } from 'vitest';
import { Abandoned, DecoderClient, Refusal } from '../../../renderer/state/decoder-client';

function connected() {
  const sent = [];
  const port = { postMessage: (call) => sent.push(call), close() {} };
  const client = new DecoderClient(port, () => {});
  return { client, sent, receive: (data) => port.onmessage({ data }) };
}

it('holds calls back until the document is open, and matches answers in any order', async () => {
  const { client, sent, receive } = connected();
  const [first, second] = [client.ask('check', {}), client.ask('partsList', {})];
  expect(sent).toEqual([]);
  receive({ type: 'opened' });
  receive({ type: 'refusal', id: sent[1].id, message: 'No parts' });
  receive({ type: 'answer', id: sent[0].id, output: [] });
  await expect(second).rejects.toEqual(new Refusal('No parts'));
  await expect(first).resolves.toEqual([]);
});

it('leaves no call waiting when it is closed', async () => {
  const { client } = connected();
  const waiting = client.ask('check', {});
  client.close();
  await expect(waiting).rejects.toBeInstanceOf(Abandoned);
  await expect(client.ask('check', {})).rejects.toBeInstanceOf(Abandoned);
});
