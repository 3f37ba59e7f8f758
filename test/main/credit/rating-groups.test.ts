import { expect, test } from 'vitest';
import { byRating, groupBonds } from '../../../src-main/credit/rating-groups.ts';

test('ratings sort best first on either scale, and other names after them', () => {
  expect(['Watch 10', 'BBB-', 'A', 'Watch 9', 'AAA', 'BBB+', 'A-', 'AA-'].sort(byRating).join()).toBe(
    'AAA,AA-,A,A-,BBB+,BBB-,Watch 9,Watch 10',
  );
  expect(['Ba1', 'Baa3', 'Aaa', 'Baa1', 'A2'].sort(byRating).join()).toBe('Aaa,A2,Baa1,Baa3,Ba1');
});

test('a letter grade pools its notches, and a bond with no rating is in no group', () => {
  const bonds = ['A-', 'BBB', undefined, 'A+', 'A'].map((rating) => ({ rating }));
  expect(groupBonds(bonds, 'grade').map(([name, { length }]) => [name, length])).toEqual([
    ['A', 3],
    ['BBB', 1],
  ]);
});
