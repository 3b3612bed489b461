<script lang="ts">
  import Box from '@lucide/svelte/icons/box';
  import Camera from '@lucide/svelte/icons/camera';
  import Expand from '@lucide/svelte/icons/expand';
  import Eye from '@lucide/svelte/icons/eye';
  import EyeOff from '@lucide/svelte/icons/eye-off';
  import Focus from '@lucide/svelte/icons/focus';
  import Ghost from '@lucide/svelte/icons/ghost';
  import Layers from '@lucide/svelte/icons/layers';
  import Palette from '@lucide/svelte/icons/palette';
  import Ruler from '@lucide/svelte/icons/ruler';
  import Scan from '@lucide/svelte/icons/scan';
  import Slice from '@lucide/svelte/icons/slice';
  import type { PageCommandId } from '../../../shared/commands/all-commands';
  import CommandButton from '../../controls/CommandButton.svelte';
  import { commandItem, type MenuItem } from '../../controls/menu-item';
  import MenuButton from '../../controls/MenuButton.svelte';
  import { isEnabled, registerCommands } from '../../state/commands.svelte';
  import { visibility } from '../../state/visibility.svelte';
  import { workspace } from '../../state/workspace.svelte';
  import StoredViews from './StoredViews.svelte';

  const scene = $derived(workspace.document?.summary ? workspace.document.scene : undefined);
  let toolbar: HTMLElement;

  /** The groups' commands that apply to this file, with separators between them. */
  function menuOf(...groups: PageCommandId[][]): MenuItem[] {
    const usable = groups.map((group) => group.filter(isEnabled)).filter((group) => group.length > 0);
    return usable.flatMap((group, position): MenuItem[] => [
      ...(position > 0 ? ['separator' as const] : []),
      ...group.map(commandItem),
    ]);
  }

  const layerItems: MenuItem[] = $derived(
    (scene?.layers ?? []).map(({ name }, index) => ({
      label: name,
      checked: visibility.layers[index],
      staysOpen: true,
      run: () => visibility.setLayer(index, !visibility.layers[index]),
    })),
  );

  const openMenu = (label: string): void => toolbar.querySelector<HTMLElement>(`[aria-label="${label}"]`)?.click();

  $effect(() =>
    registerCommands({
      layers: { enabled: () => layerItems.length > 0, run: () => openMenu('Layers') },
      storedViews: { enabled: () => Boolean(scene?.views.length), run: () => openMenu('Stored Views') },
    }),
  );
</script>

<div class="bars" bind:this={toolbar}>
  <div class="bar floating" role="toolbar" aria-label="View">
    <CommandButton command="fitAll" icon={Scan} />
    <MenuButton
      icon={Camera}
      label="Camera"
      items={menuOf(
        ['viewFront', 'viewBack', 'viewLeft', 'viewRight', 'viewTop', 'viewBottom', 'viewIso'],
        ['fitSelection', 'resetView'],
        ['orthographic', 'threeView'],
        ['upY', 'upZ'],
      )}
    />
    <MenuButton
      icon={Box}
      label="Display"
      items={menuOf(
        ['styleShaded', 'styleEdges', 'styleWireframe', 'styleHiddenLine'],
        ['markups', 'construction', 'controlNets', 'normals', 'backFaces', 'comparedOverlay'],
        ['pointNumbers', 'primitiveNumbers'],
        ['remesh', 'deviation'],
      )}
    />
    <MenuButton
      icon={Palette}
      label="Analysis"
      items={menuOf(
        [
          'colorMaterial',
          'colorAttribute',
          'colorGaussian',
          'colorMean',
          'colorMinimum',
          'colorMaximum',
          'colorDistance',
        ],
        ['arrows', 'reflectionLines', 'highlightLines', 'surfaceReadout', 'volumeSlice'],
      )}
    />
    {#if layerItems.length > 0}<MenuButton icon={Layers} label="Layers" items={layerItems} />{/if}
    <hr />
    <CommandButton command="section" icon={Slice} />
    <CommandButton command="measure" icon={Ruler} />
    <CommandButton command="explode" icon={Expand} />
    <CommandButton command="ghost" icon={Ghost} />
    <hr />
    <CommandButton command="hide" icon={EyeOff} />
    <CommandButton command="isolate" icon={Focus} />
    <CommandButton command="showAll" icon={Eye} />
  </div>
  {#if scene?.views.length}<div class="bar floating"><StoredViews views={scene.views} /></div>{/if}
</div>

<style>
  .bars {
    display: flex;
    flex: none;
    flex-wrap: wrap;
    gap: 8px;
    /* Clear of the view cube. */
    max-width: calc(100% - 104px);
  }
  .bar {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 2px;
    padding: 3px;
    pointer-events: auto;
  }
  hr {
    height: 16px;
    margin: 0 3px;
    border: 0;
    border-left: 1px solid var(--border);
  }
</style>
