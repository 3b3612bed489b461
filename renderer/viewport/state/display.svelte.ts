import { MediaQuery } from 'svelte/reactivity';
import type { Vec3 } from '../../../shared/document/scene';
import { app } from '../../state/app.svelte';
import { choicePreference, flagPreference, type Preference } from '../../state/preferences.svelte';
import { visibility } from '../../state/visibility.svelte';
import { workspace } from '../../state/workspace.svelte';
import { inModel, upAxisOf, type UpAxis } from '../camera/standard-views';
import { paletteFor, type Palette } from '../drawing/palette';
import { STYLES, type Style } from '../model/model-state';

const prefersDark = new MediaQuery('prefers-color-scheme: dark');

/** `shapescope render` gives the same picture whatever was last chosen in a window. */
function unlessRendering<Value>(preference: Preference<Value>, fixed: Value): Preference<Value> {
  return {
    get value() {
      return app.isRendering ? fixed : preference.value;
    },
    set value(value) {
      preference.value = value;
    },
  };
}

const flag = (key: string, fallback: boolean): Preference<boolean> =>
  unlessRendering(flagPreference(key, fallback), fallback);

/** Wireframes and solids are looked at differently, so each format remembers its own style. */
const STYLE_OF_FORMAT = Object.fromEntries(
  ['prc', 'pdf', 'houdini', 'lawgs', 'bezierview'].map((format) => [
    format,
    unlessRendering(choicePreference(`view.style.${format}`, ['auto', ...STYLES]), 'auto'),
  ]),
);

/** How the model is drawn. The preferences are remembered; the rest lasts as long as the model. */
class Display {
  readonly projection = unlessRendering(
    choicePreference('view.projection', ['perspective', 'orthographic']),
    'perspective',
  );
  readonly threeView = flag('view.threeView', false);
  readonly markups = flag('view.markups', true);
  readonly construction = flag('view.construction', false);
  readonly backFaces = flag('view.backFaces', false);
  readonly normals = flag('view.normals', false);
  readonly controlNets = flag('view.controlNets', false);

  ghosting = $state(false);
  explosion = $state(0);
  chosenUpAxis = $state<UpAxis | undefined>();
  /** The applied stored view's, until the user chooses one. */
  styleOfView = $state<Style | undefined>();

  /** PRC names no up axis, but its authors' cameras show which they worked with. */
  private readonly upAxisOfViews: UpAxis | undefined = $derived.by(() => {
    const { document } = workspace;
    return document?.summary ? upAxisOf(document.scene.views.flatMap(({ camera }) => camera ?? [])) : undefined;
  });
  readonly upAxis: UpAxis = $derived(this.chosenUpAxis ?? this.upAxisOfViews ?? workspace.document?.upAxis ?? 'z');
  readonly up: Vec3 = $derived(inModel([0, 1, 0], this.upAxis));
  readonly palette: Palette = $derived(
    paletteFor(prefersDark.current && !app.isRendering, visibility.view?.background),
  );
  readonly style: Style = $derived.by(() => {
    const summary = workspace.document?.summary;
    const remembered = summary ? STYLE_OF_FORMAT[summary.format].value : 'auto';
    return this.styleOfView ?? (remembered === 'auto' ? (summary?.preferredStyle ?? 'shaded') : remembered);
  });

  chooseStyle(style: Style): void {
    const format = workspace.document?.summary?.format;
    this.styleOfView = undefined;
    if (format) STYLE_OF_FORMAT[format].value = style;
  }
}

export const display = new Display();

workspace.onReplace((_, isSameModel) => {
  if (!isSameModel)
    Object.assign(display, { ghosting: false, explosion: 0, chosenUpAxis: undefined, styleOfView: undefined });
});
