import { systemOf } from '../../../src/paper/chain/guess.ts';

/** Park and Miller's generator, uniform in (0, 1). */
export function seeded(seed) {
  let state = 7919 * seed + 13;
  const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
  for (let k = 0; k < 3; k++) random();
  return random;
}

/** Couplings from 1 to 10. The atom always decays, since it would otherwise go to the shooting. */
export function randomChain(levels, random, isMixed) {
  const couplings = Array.from({ length: levels - 2 }, () => 1 + 9 * random());
  const decay = random() < 0.4 || levels === 3 ? 2 * random() : 0;
  const start = Array.from({ length: levels }, (_, j) =>
    isMixed ? 2 * random() - 1 : Number(j === levels - 2),
  );
  const length = Math.hypot(...start) * (start.at(-1) < 0 ? -1 : 1);
  const chain = { couplings, decay, start: start.map((x) => x / length) };
  return { chain, system: systemOf(chain) };
}

/** Ẋ on a chain, for a real control. */
export const velocity = ({ couplings, decay }, X, u) =>
  X.map((x, j) => {
    const links = [...couplings, u];
    return (
      (j > 0 ? links[j - 1] * X[j - 1] : (-decay * x) / 2) - (j < links.length ? links[j] * X[j + 1] : 0)
    );
  });

/** The same for the real and then the imaginary parts, under the control u + iw. */
export function complexVelocity(chain, state, [u, w]) {
  const n = state.length / 2;
  const [re, im] = [state.slice(0, n), state.slice(n)];
  const [dRe, dIm] = [re, im].map((part) => velocity(chain, part, u));
  dRe[n - 2] += w * im[n - 1];
  dIm[n - 2] -= w * re[n - 1];
  dRe[n - 1] += w * im[n - 2];
  dIm[n - 1] -= w * re[n - 2];
  return [...dRe, ...dIm];
}
