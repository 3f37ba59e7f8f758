import type { PortfolioSettings } from '../../src-main/book/settings.ts';
import { writeNumber } from '../components/number-text.ts';

/** What each part of the settings form is given. */
export interface SettingsForm {
  settings: PortfolioSettings;
  defaults: PortfolioSettings;
  onChange(patch: Partial<PortfolioSettings>): void;
  /** By dotted path. */
  errors: Map<string, string>;
}

/** The props of a number field whose description states its default. An emptied field goes back to that default. */
export function withDefault(meaning: string, standard: number) {
  return {
    description: `${meaning} Default ${writeNumber(standard)}.`,
    placeholder: writeNumber(standard),
  };
}
