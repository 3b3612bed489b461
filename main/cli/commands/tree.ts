import type { OutlineNode } from '../../../shared/document/outline';
import type { Sink } from '../../../shared/export';
import type { Invocation } from '../arguments';
import { printBuffered } from '../buffered-output';
import { hasError, openAndReport } from '../reading';
import { printable } from '../terminal';

function writeJson(sink: Sink, node: OutlineNode, levelsLeft: number): void {
  sink.write(`{"name":${JSON.stringify(node.name)},"kind":${JSON.stringify(node.kind)},"children":[`);
  for (let index = 0; levelsLeft > 0 && index < node.childCount; index++) {
    if (index > 0) sink.write(',');
    writeJson(sink, node.child(index), levelsLeft - 1);
  }
  sink.write(']}');
}

function writeLines(sink: Sink, node: OutlineNode, levelsLeft: number, indent: string): void {
  const remark = [node.kind, node.summary].filter(Boolean).join(', ');
  sink.write(`${indent}${printable(`${node.name} (${remark})`)}\n`);
  for (let index = 0; levelsLeft > 0 && index < node.childCount; index++) {
    writeLines(sink, node.child(index), levelsLeft - 1, `${indent}  `);
  }
}

export async function run(invocation: Invocation): Promise<boolean> {
  const isDepth = (value: number): boolean => Number.isInteger(value) && value >= 0;
  const depth = invocation.number('depth', 'a whole number from 0', isDepth) ?? Infinity;
  const asJson = invocation.has('json');
  const document = await openAndReport(invocation.operands[0], invocation.readOptions(), asJson);
  if (!document) return false;
  printBuffered((sink) => {
    if (!asJson) return writeLines(sink, document.outline.model, depth, '');
    writeJson(sink, document.outline.model, depth);
    sink.write('\n');
  });
  return !hasError(document.problems);
}
