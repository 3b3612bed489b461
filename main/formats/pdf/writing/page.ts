import { PdfStream, type PDF, type PdfRef } from '@libpdf/core';
import { deflate } from 'pako';
import { dictionary, objectOf, text, type PlainDictionary } from './objects';

/** In points: the model's frame, on a page with the proportions of A4. */
export const FRAME: [number, number] = [810, 562];
const MARGIN = 16;

export interface ModelPage {
  name: string;
  kind: 'PRC' | 'U3D';
  model: Uint8Array;
  /** The first is the one to open on. */
  views: PlainDictionary[];
  /** RGB rows from the top. */
  poster: { pixels: Uint8Array; size: [number, number] };
}

function addStream(pdf: PDF, entries: PlainDictionary, data: Uint8Array): PdfRef {
  return pdf.register(new PdfStream(dictionary(entries), data));
}

function addPoster(pdf: PDF, { pixels, size }: ModelPage['poster']): PdfRef {
  const format = {
    Width: size[0],
    Height: size[1],
    ColorSpace: 'DeviceRGB',
    BitsPerComponent: 8,
    Filter: 'FlateDecode',
  };
  const image = addStream(pdf, { Type: 'XObject', Subtype: 'Image', ...format }, deflate(pixels, { level: 3 }));
  const form = { Type: 'XObject', Subtype: 'Form', BBox: [0, 0, ...FRAME], Resources: { XObject: { Poster: image } } };
  return addStream(pdf, form, Buffer.from(`${FRAME[0]} 0 0 ${FRAME[1]} 0 0 cm /Poster Do`));
}

/** Adds a page that is filled by one 3D annotation. */
export function addModelPage(pdf: PDF, { name, kind, model, views, poster }: ModelPage): void {
  const [width, height] = FRAME;
  const page = pdf.addPage({ width: width + 2 * MARGIN, height: height + 2 * MARGIN });
  const viewRefs = views.map((view) => pdf.register(dictionary(view)));
  const appearance = addPoster(pdf, poster);
  const annotation = dictionary({
    Type: 'Annot',
    Subtype: '3D',
    Rect: [MARGIN, MARGIN, MARGIN + width, MARGIN + height],
    Contents: text(name),
    P: page.ref,
    // Printed, and read-only.
    F: 4 | 64,
    Border: [0, 0, 0],
    AP: { N: appearance },
    '3DD': addStream(pdf, { Type: '3D', Subtype: kind, VA: viewRefs }, model),
    '3DV': viewRefs[0],
    '3DA': { A: 'PV', D: 'PI', TB: true },
  });
  page.dict.set('Annots', objectOf([pdf.register(annotation)]));
  // Some viewers draw no annotation of a kind that they do not know, so the page shows the poster too.
  page.dict.set('Resources', dictionary({ XObject: { Poster: appearance } }));
  page.dict.set('Contents', addStream(pdf, {}, Buffer.from(`q 1 0 0 1 ${MARGIN} ${MARGIN} cm /Poster Do Q`)));
}
