<!-- @component How finely exact geometry is meshed. -->
<script lang="ts">
  import RotateCcw from '@lucide/svelte/icons/rotate-ccw';
  import { countOf } from '../../../shared/numbers';
  import { unitName } from '../../../shared/units';
  import Field from '../../controls/Field.svelte';
  import IconButton from '../../controls/IconButton.svelte';
  import { bridge } from '../../state/bridge';
  import { isChecked, isEnabled, runCommand } from '../../state/commands.svelte';
  import { workspace } from '../../state/workspace.svelte';
  import { currentDeviation } from '../commands/instrument-commands';
  import { tools } from '../state/tools.svelte';
  import Card from './Card.svelte';
  import NumberInput from './NumberInput.svelte';

  const summary = $derived(workspace.document?.summary);
  const isDefault = $derived(workspace.document?.opening.options.deviation === undefined);
  const meshTo = (deviation?: number): void => void bridge.call('reopen', { deviation });
</script>

<Card title="Mesh detail" onclose={() => (tools.showsDetail = false)}>
  <Field label="Deviation">
    <NumberInput label="Deviation" value={currentDeviation()} onchange={(value) => value > 0 && meshTo(value)} />
    <span class="muted">{unitName(summary?.unit ?? null)}</span>
    <IconButton icon={RotateCcw} label="Default Deviation" disabled={isDefault} onclick={() => meshTo()} />
  </Field>
  <div class="row">
    <button type="button" class="button" disabled={!isEnabled('coarserMesh')} onclick={() => runCommand('coarserMesh')}>
      Less detail
    </button>
    <button type="button" class="button" disabled={!isEnabled('finerMesh')} onclick={() => runCommand('finerMesh')}>
      More detail
    </button>
  </div>
  <label class="row">
    <input type="checkbox" checked={isChecked('remesh')} onchange={() => runCommand('remesh')} /> Remesh where a mesh is stored
  </label>
  <p class="hint">
    {workspace.loading ? 'Meshing…' : countOf(summary?.triangles ?? 0, 'triangle')}{isDefault
      ? ', to a thousandth of each body’s size'
      : ''}
  </p>
</Card>

<style>
  .button {
    flex: 1;
  }
</style>
