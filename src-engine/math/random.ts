export interface RandomStream {
  /** Strictly between 0 and 1. */
  uniform(): number;
  normal(): number;
}

/** A repeatable stream: a Weyl sequence through a 32-bit mixer, with Box-Muller for normal draws. */
export function seededRandom(seed: number): RandomStream {
  const mix = (word: number): number => {
    word = Math.imul(word ^ (word >>> 16), 0x21f0aaad);
    word = Math.imul(word ^ (word >>> 15), 0x735a2d97);
    return word ^ (word >>> 15);
  };
  let state = mix(seed | 0);
  let spare: number | undefined;
  const uniform = (): number => {
    state = (state + 0x9e3779b9) | 0;
    return ((mix(state) >>> 0) + 0.5) / 2 ** 32;
  };
  const normal = (): number => {
    const kept = spare;
    spare = undefined;
    if (kept !== undefined) return kept;
    const radius = Math.sqrt(-2 * Math.log(uniform()));
    const angle = 2 * Math.PI * uniform();
    spare = radius * Math.sin(angle);
    return radius * Math.cos(angle);
  };
  return { uniform, normal };
}
