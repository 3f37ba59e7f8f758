import { expect, test } from 'vitest';
import { describeApplication } from './harness.ts';

const SCREENS = [
  'Book',
  'Loan',
  'Curves',
  'Risk and hedge',
  'Prepayment',
  'Report',
  'History',
  'Models',
  'Import tape',
  'Settings',
];

/** Runs in the page: what a mouse can press, but the Tab key and the arrow keys cannot reach. */
function mouseOnlyControls(): string[] {
  const reachable = 'a[href], button, input, select, textarea, summary, label, [tabindex], [role=grid], [role=option]';
  return [...document.querySelectorAll('main *')]
    .filter((element) => element.checkVisibility() && getComputedStyle(element).cursor === 'pointer')
    .filter((element) => !element.closest(reachable) && !element.querySelector(reachable) && !element.matches('canvas'))
    .map((element) => element.outerHTML.slice(0, 200));
}

describeApplication('every screen', (app) => {
  const main = () => app.page.getByRole('main');
  const fileName = (...names: string[]) => names.join('-').toLowerCase().replaceAll(' ', '-');

  async function inspect(name: string): Promise<void> {
    await app.expectAccessible();
    expect(await main().innerText(), name).not.toMatch(/NaN|undefined|Infinity|\[object|fault in Loanbook/);
    expect(await main().evaluate((page) => page.scrollWidth - page.clientWidth), name).toBe(0);
    expect(await app.page.evaluate(mouseOnlyControls), name).toEqual([]);
    await app.screenshot(name);
    await app.screenshot(`${name}-wide-dark`, { width: 1920, height: 1080, dark: true });
  }

  /** Looks at the open screen under each of its tabs, which the arrow keys go through. */
  async function inspectTabs(name: string): Promise<void> {
    await app.settle();
    const tabs = main().getByRole('tablist').first().getByRole('tab');
    const names = await tabs.allInnerTexts();
    if (names.length === 0) return inspect(name);
    await tabs.first().click();
    for (const [index, tab] of names.entries()) {
      if (index > 0) await app.page.keyboard.press('ArrowRight');
      await tabs.nth(index).and(app.page.locator('[aria-selected=true]:focus')).waitFor();
      await app.settle();
      expect(await main().getByRole('tabpanel').first().innerText(), tab).not.toBe('');
      await inspect(fileName(name, tab));
    }
  }

  async function openByKeyboard(screen: string): Promise<void> {
    await app.page.getByRole('navigation').getByRole('link').first().focus();
    await app.page.keyboard.press(`Alt+${(SCREENS.indexOf(screen) + 1) % 10}`);
    await app.page.getByRole('link', { name: screen, exact: true }).and(app.page.locator('[aria-current]')).waitFor();
  }

  test('a portfolio can be made, and a screen reached, by keyboard alone', async () => {
    const { keyboard } = app.page;
    expect(await app.page.getByRole('navigation').getByRole('link').allInnerTexts()).toEqual(SCREENS);
    await keyboard.press('Tab');
    await app.button('Skip to the screen').and(app.page.locator(':focus')).press('Enter');
    await keyboard.press('Tab');
    await keyboard.press('Tab');
    await keyboard.type('Empty\n');
    await app.button('Portfolio: Empty').waitFor();
  });

  test.each(SCREENS)('%s holds in an empty portfolio, in the dark theme', async (screen) => {
    await app.page.emulateMedia({ colorScheme: 'dark' });
    await openByKeyboard(screen);
    await inspectTabs(fileName('empty', screen));
  });

  test('the sample book opens from the portfolio menu', async () => {
    await app.page.emulateMedia({ colorScheme: 'light' });
    await app.button('Portfolio: Empty').press('Enter');
    await app.page.getByRole('menuitem', { name: 'sample book' }).press('Enter');
    await app.valued();
  });

  test.each(SCREENS)('%s holds on the sample book', async (screen) => {
    await openByKeyboard(screen);
    await inspectTabs(fileName('full', screen));
  });

  test.each(['TL-001', 'FL-012'])('loan %s holds under each tab', async (id) => {
    await app.go('Book');
    await app.fill({ 'Search loans': id });
    await app.page.getByRole('grid').press('Enter');
    await app.page.getByRole('heading', { name: id }).waitFor();
    await inspectTabs(fileName('loan', id));
  });
});
