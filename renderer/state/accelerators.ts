type KeyPress = Pick<KeyboardEvent, 'key' | 'code' | 'shiftKey' | 'ctrlKey' | 'metaKey' | 'altKey'>;

const EVENT_KEYS: Record<string, string> = {
  space: ' ',
  esc: 'escape',
  plus: '+',
  left: 'arrowleft',
  right: 'arrowright',
  up: 'arrowup',
  down: 'arrowdown',
};

const MAC_SYMBOLS: Record<string, string> = { CmdOrCtrl: '⌘', Cmd: '⌘', Ctrl: '⌃', Alt: '⌥', Shift: '⇧' };

/** Whether a key press is this accelerator, which has no modifier but Shift. */
export function matchesPageKey(accelerator: string, press: KeyPress): boolean {
  if (press.ctrlKey || press.metaKey || press.altKey) return false;
  const wantsShift = accelerator.startsWith('Shift+');
  const name = accelerator.replace('Shift+', '').toLowerCase();
  const key = EVENT_KEYS[name] ?? name;
  if (/^\d$/.test(key)) return press.shiftKey === wantsShift && (press.key === key || press.code === `Digit${key}`);
  // Which punctuation needs Shift depends on the keyboard's layout.
  const isPunctuation = /^[^a-z ]$/.test(key);
  return press.key.toLowerCase() === key && (isPunctuation || press.shiftKey === wantsShift);
}

/** The keys of an accelerator as the platform labels them. */
export function keyLabels(accelerator: string, isMac: boolean): string[] {
  return accelerator
    .split('+')
    .map((key) => (isMac ? (MAC_SYMBOLS[key] ?? key) : key.replace('CmdOrCtrl', 'Ctrl')))
    .map((key) => key.replace(/^Page/, 'Page ').replace('Plus', '+').replace('Escape', 'Esc'));
}
