import type { Json } from '../../shared/document/document';
import type { OutlineNode, Property } from '../../shared/document/outline';
import type { ExportJob, Writer } from '../../shared/export';

function propertyJson({ name, value, children }: Property): Json {
  return { name, value, children: children?.map(propertyJson) };
}

/** `from` and `share` say which part of the whole export this node is. */
function writeNode(job: ExportJob, node: OutlineNode, from: number, share: number): void {
  const groups = node
    .properties()
    .map(({ title, properties }) => ({ title, properties: properties.map(propertyJson) }));
  const fields = JSON.stringify({ name: node.name, kind: node.kind, properties: groups });
  job.output.write(`${fields.slice(0, -1)},"children":[`);
  for (let index = 0; index < node.childCount; index++) {
    job.output.write(index > 0 ? ',\n' : '\n');
    writeNode(job, node.child(index), from + (share * index) / node.childCount, share / node.childCount);
  }
  job.output.write(']}');
  job.progress(from + share);
}

/** The model tree as `tree --json` gives it, with each node's properties. */
export const treeJsonWriter: Writer = {
  obstacle: () => undefined,
  losses: () => ['The whole model tree is written, with its properties and without geometry.'],
  write(job) {
    writeNode(job, job.document.outline.model, 0, 1);
    job.output.write('\n');
  },
};
