import type { Curve, Interval } from '../../../shared/document/exact';
import type { ScalarFunction } from '../functions';
import { evenBreaks } from '../intervals';

/** A formula does not tell where its features lie, so sampling starts from this many spans. */
const SPANS = 32;

/** (x(t), y(t), z(t)). */
export function equationCurve(coordinates: [ScalarFunction, ScalarFunction, ScalarFunction], domain: Interval): Curve {
  return {
    form: { type: 'other', name: 'equation curve' },
    domain,
    breaks: evenBreaks(domain, SPANS),
    evaluate(t, order, out) {
      for (let k = 0; k < 3; k++) {
        const jet = coordinates[k](t);
        for (let derivative = 0; derivative <= order; derivative++) out[3 * derivative + k] = jet[derivative];
      }
    },
  };
}

/** curve(timing(t)), for a curve without breaks. */
export function retimedCurve(curve: Curve, timing: ScalarFunction, domain: Interval): Curve {
  return {
    form: curve.form,
    domain,
    evaluate(t, order, out) {
      const [s, speed, change] = timing(t);
      curve.evaluate(s, order, out);
      for (let k = 0; k < 3 && order > 0; k++) {
        if (order > 1) out[6 + k] = out[6 + k] * speed * speed + out[3 + k] * change;
        out[3 + k] *= speed;
      }
    },
  };
}
