import { describe, expect, it } from 'vitest';
import { applyRules, footprintOfShown, storedShown, withoutLayers } from '../../../renderer/state/shown';
import { part, smallAssembly, whole } from './scenes';

const scene = smallAssembly();
const after = (...rules) => applyRules(storedShown(scene), rules);
const flags = (shown) => [...shown.instances];

describe('what is shown', () => {
  it("starts from the file's own flags", () => {
    expect(flags(after())).toEqual([1, 1, 0, 1]);
  });

  it('keeps what the file hides hidden when its parent is shown or isolated', () => {
    expect(flags(after(whole('hide', 0, 1, 2), whole('show', 0, 1, 2)))).toEqual([1, 1, 0, 1]);
    const isolated = after(whole('isolate', 0, 1, 2));
    expect(flags(isolated)).toEqual([1, 1, 0, 0]);
    expect([...isolated.annotations]).toEqual([0, 0]);
  });

  it('shows what the file hides when that is what the user asks for', () => {
    expect(flags(after(whole('show', 2)))).toEqual([1, 1, 1, 1]);
  });

  it('hides and shows single elements', () => {
    const shown = after(part('hide', 0, 2, 5), part('hide', 0, 0, 2), part('show', 0, 5));
    expect(shown.partial.get(0)).toEqual({ mode: 'except', elements: Uint32Array.of(0, 2) });
    expect(after(part('hide', 0, 2), part('show', 0, 2)).partial.size).toBe(0);
  });

  it('isolates elements, and drops an instance with none left', () => {
    const shown = after(part('isolate', 1, 2, 5), part('show', 1, 0), part('hide', 1, 5));
    expect(flags(shown)).toEqual([0, 1, 0, 0]);
    expect(shown.partial.get(1)).toEqual({ mode: 'only', elements: Uint32Array.of(0, 2) });
    expect(flags(after(part('isolate', 1, 2), part('hide', 1, 2)))).toEqual([0, 0, 0, 0]);
  });

  it('applies the overrides of a stored view in order, and its own markups', () => {
    const overrides = [
      { node: 'model', visible: false },
      { node: 'model/0', visible: true },
      { node: 'model/0/1', visible: false },
    ];
    const shown = storedShown(scene, { overrides, annotations: [1] });
    expect(flags(shown)).toEqual([1, 0, 0, 0]);
    expect([...shown.annotations]).toEqual([0, 1]);
    expect(flags(storedShown(scene, { overrides: [{ node: 'model/0/2', visible: true }] }))).toEqual([1, 1, 1, 1]);
  });

  it('leaves out a layer that is off', () => {
    expect(flags(withoutLayers(scene, after(), [false]))).toEqual([1, 1, 0, 0]);
  });

  it('lists the remaining elements for an export', () => {
    expect(footprintOfShown(scene, after(whole('hide', 1), part('hide', 0, 5))).instances).toEqual([
      { instance: 0, elements: Uint32Array.of(0, 2, 7) },
      { instance: 3 },
    ]);
  });
});
