import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loanIdAt, loanPath } from '../../src-renderer/shell/paths.ts';

test('any loan id comes back from its address', () => {
  const keepsId = (id: string) => {
    const { hash } = new URL(`app://loanbook/#${loanPath(id)}`);
    expect(loanIdAt(hash.slice(1))).toBe(id);
  };
  fc.assert(fc.property(fc.string({ unit: 'grapheme', minLength: 1 }), keepsId), {
    seed: 1,
    examples: [['a/b?c#%2F']],
  });
});
