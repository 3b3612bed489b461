import { mount } from 'svelte';
import App from './App.svelte';
import { connect } from './state/connect.svelte';
import { createViewer } from './viewport/state/start-viewer.svelte';
import '@fontsource-variable/inter/wght.css';
import './styles/tokens.css';
import './styles/base.css';

void connect().then(() => mount(App, { target: document.body }));
createViewer();
