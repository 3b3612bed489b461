<script lang="ts">
  import Dialog from '../controls/Dialog.svelte';
  import Logo from '../shell/Logo.svelte';
  import { app } from '../state/app.svelte';
  import { closeDialog } from '../state/dialogs.svelte';
</script>

<Dialog title="About Shapescope" onclose={closeDialog}>
  <div class="selectable">
    <Logo size={56} />
    <p><strong>Shapescope {app.state.version}</strong></p>
    <p>A geometry inspector for PRC, 3D PDF, Houdini, LaWGS and BezierView files.</p>
    <p class="muted">{app.state.runtime}<br />Free software under the MIT licence.</p>
  </div>
</Dialog>

<style>
  div {
    display: grid;
    justify-items: center;
    gap: 8px;
    padding: 8px 24px;
    text-align: center;
  }
  strong {
    font-size: 15px;
    font-weight: 600;
  }
</style>
