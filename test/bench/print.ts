const plain = new Intl.NumberFormat('en', { maximumSignificantDigits: 3 });

export const figure = (amount: number, unit: string): string => `${plain.format(amount)} ${unit}`.trim();

export const heading = (text: string): void => console.log(`\n${text}`);

export function line(label: string, ...cells: string[]): void {
  console.log(`  ${label.padEnd(54)}${cells.map((cell) => cell.padStart(12)).join('  ')}`);
}

/** A figure beside its target. */
export function against(label: string, amount: number, unit: string, target: { least: number } | { most: number }) {
  const [words, met] =
    'least' in target
      ? [`at least ${figure(target.least, unit)}`, amount >= target.least]
      : [`at most ${figure(target.most, unit)}`, amount <= target.most];
  line(label, figure(amount, unit), `${met ? 'meets' : 'MISSES'}: ${words}`);
}
