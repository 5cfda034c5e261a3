import fc from 'fast-check';
import { expect, test } from 'vitest';
import { peakOverDirections } from '../../../app/failure/peak.ts';

const between = (min, max) => fc.double({ min, max, noNaN: true });
const apart = (a, b) => Math.abs(Math.sin(a - b));

test('the peak of a normal stress is the larger principal stress, in its direction', () => {
  fc.assert(
    fc.property(between(-5, 5), between(0.1, 5), between(0, Math.PI), (centre, radius, angle) => {
      const [half, xy] = [radius * Math.cos(2 * angle), radius * Math.sin(2 * angle)];
      const peak = peakOverDirections((c, n) => centre + half * (c * c - n * n) + 2 * xy * c * n);
      expect(Math.abs(peak.value - (centre + radius))).toBeLessThan(1e-8 * radius);
      expect(apart(peak.angle, angle)).toBeLessThan(1e-4);
    }),
    { seed: 1 },
  );
});

test('a peak with a kink is found', () => {
  fc.assert(
    fc.property(between(0, Math.PI), between(0.2, 5), (angle, steeper) => {
      const peak = peakOverDirections((c, n) => {
        const along = c * Math.cos(angle) + n * Math.sin(angle);
        const across = n * Math.cos(angle) - c * Math.sin(angle);
        return 10 - Math.abs(across) * (along * across > 0 ? steeper : 1);
      });
      expect(apart(peak.angle, angle)).toBeLessThan(1e-4);
    }),
    { seed: 1 },
  );
});

test('twin peaks close on either side of a sample are not taken for one at the sample', () => {
  const peak = peakOverDirections((_, n) => 1 - (n * n - 0.002) ** 2);
  expect(Math.abs(Math.sin(peak.angle))).toBeCloseTo(Math.sqrt(0.002), 4);
});

test('a function without a value ends the search', () => {
  expect(peakOverDirections(() => NaN).value).toBe(-Infinity);
  expect(peakOverDirections((c, n) => (n === 0 ? 2 : Math.abs(n) < 0.1 ? NaN : c * c)).value).toBe(2);
});
