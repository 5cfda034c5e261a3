import { EX, EXY, EY, linearRater, type Criterion } from './criterion.ts';
import { peakOverDirections } from './peak.ts';

export const faceWrinkling: Criterion = {
  id: 'face-wrinkling',
  label: 'Face wrinkling',
  variant: 'Hoff and Mautner, Q (Ef Ec Gc)^⅓, in the worst direction; switch it on for the materials of the faces',
  limits: null,
  required: [],
  optional: [],
  parameters: [
    {
      name: 'WRINKLE',
      label: 'Wrinkling coefficient Q',
      dimension: 'none',
      default: 0.5,
      hint: '0.5 allows for waviness; theory gives 0.91 for a perfect face',
    },
  ],
  modes: ['wrinkling'],
  facesOnly: true,
  prepare({ sandwich, parameters: { WRINKLE: coefficient } }) {
    if (!(coefficient > 0)) return 'WRINKLE must be positive';
    if (!sandwich) return 'it applies to the faces of a sandwich';
    const { faceStiffness: a, faceCompliance: f, coreModulus, coreShear: g } = sandwich;
    if (!(coreModulus > 0 && g[0] > 0 && g[1] > 0)) return 'the core needs EZ, GXZ and GYZ';

    function wrinklingStress(c: number, n: number): number {
      const [p, q, r] = [c * c, n * n, c * n];
      const compliance = f[0] * p * p + f[4] * q * q + f[8] * r * r + 2 * (f[1] * p * q + f[2] * p * r + f[5] * q * r);
      return coefficient * Math.cbrt((coreModulus * (g[0] * p + g[1] * q + 2 * g[2] * r)) / compliance);
    }

    return linearRater(
      (s) => {
        // The mean stress of the whole face, were it strained like this point.
        const x = a[0] * s[EX] + a[1] * s[EY] + a[2] * s[EXY];
        const y = a[3] * s[EX] + a[4] * s[EY] + a[5] * s[EXY];
        const xy = a[6] * s[EX] + a[7] * s[EY] + a[8] * s[EXY];
        if (x >= 0 && y >= 0 && x * y >= xy * xy) return 0;
        const peak = peakOverDirections((c, n) => -(x * c * c + y * n * n + 2 * xy * c * n) / wrinklingStress(c, n));
        return Math.max(0, peak.value);
      },
      () => 0,
    );
  },
};
