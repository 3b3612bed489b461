/** Does with a scene what the window does, short of WebGL and the drawing of letters. */
import { DEFAULT_FIELD_OF_VIEW, orientation, rayThrough } from '../../renderer/viewport/camera/camera';
import { fit, fromStored } from '../../renderer/viewport/camera/framing';
import { Draft } from '../../renderer/viewport/drafts/draft';
import { weighHeap } from '../../renderer/viewport/drafts/overdraw';
import { slicesOf } from '../../renderer/viewport/drafts/slices';
import { BatchSet } from '../../renderer/viewport/drawing/batch-set';
import { PLAIN_LOOK } from '../../renderer/viewport/drawing/uniforms';
import { Model } from '../../renderer/viewport/model/model';
import { STYLES } from '../../renderer/viewport/model/model-state';
import { pickFace, pickThin } from '../../renderer/viewport/picking/pick';
import { capsOf } from '../../renderer/viewport/sections/caps';
import { storedShown } from '../../renderer/state/shown';
import { NOTHING } from '../../renderer/state/subject';
import { subtract } from '../../shared/vector';
import { pick } from './damage';

const SIZE = { x: 0, y: 0, width: 800, height: 600 };
/** So that even these small models are simplified. */
const FEW_PIECES = 500;
const NO_PICTURES = { hasAlpha: () => false, texture: () => null };

function stageWithoutWebGl() {
  const sets = new Map();
  return {
    sets,
    origin: [0, 0, 0],
    show: (name, placements, options) =>
      sets.set(name, new BatchSet(placements, options, {}, NO_PICTURES)).get(name).batches.length,
    put: (name) => sets.delete(name),
    markStale() {},
    invalidate() {},
  };
}

const withoutTexts = ({ blocks }) => ({ blocks: blocks.map((block) => ({ ...block, texts: [] })) });

export function draw(scene, random) {
  const stage = stageWithoutWebGl();
  const model = new Model({ ...scene, drawings: scene.drawings.map(withoutTexts) }, stage, {});
  const view = random() < 0.5 ? pick(scene.views, random) : undefined;
  model.update({
    ...{ isComplete: true, shown: storedShown(scene, view), own: NOTHING, related: NOTHING, view },
    ...{ style: pick(STYLES, random), explosion: pick([0, 0, 1], random), showsMarkups: true, showsConstruction: true },
  });
  const lens = { target: [0, 0, 0], span: 1, fieldOfView: DEFAULT_FIELD_OF_VIEW, projection: 'perspective' };
  const fitted = fit(
    { ...SIZE, camera: { ...lens, ...orientation([1, 1, 1], [0, 0, 1]) } },
    model.framingPoints('bulk'),
  );
  if (![...fitted.target, fitted.span].every(Number.isFinite)) throw new Error('The camera is not finite');
  const pane = { ...SIZE, camera: (view?.camera && fromStored(view.camera, SIZE.width, SIZE.height)) ?? fitted };
  model.annotations.face(pane);
  for (const set of stage.sets.values()) {
    set.refresh(stage.origin, PLAIN_LOOK.palette);
    set.prepare(PLAIN_LOOK, { cloudShare: 1, isDraft: true });
    weighHeap(set.batches, pane, stage.origin);
    slicesOf(set.object, SIZE.width * SIZE.height, FEW_PIECES).next();
  }
  const batches = [...stage.sets.values()].flatMap((set) => set.batches);
  new Draft(batches, { center: subtract(pane.camera.target, stage.origin), radius: pane.camera.span / 2 }, FEW_PIECES);
  const planes = view?.sections ?? [{ point: fitted.target, normal: [random(), random(), 1] }];
  const ray = rayThrough(pane, SIZE.width * random(), SIZE.height * random());
  const face = pickFace([...model.drawn, ...capsOf(model.drawn, planes, () => {})], ray, planes);
  pickThin(model.drawn, ray, planes, 5, face);
}
