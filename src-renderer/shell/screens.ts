import {
  type Icon,
  IconAdjustmentsHorizontal,
  IconArrowBackUp,
  IconBook2,
  IconChartLine,
  IconFileDollar,
  IconFileImport,
  IconHistory,
  IconMathFunction,
  IconReportAnalytics,
  IconShieldHalf,
} from '@tabler/icons-react';
import type { ComponentType } from 'react';
import { BehaviourScreen } from '../behaviour/BehaviourScreen.tsx';
import { BookScreen } from '../book/BookScreen.tsx';
import { CurvesScreen } from '../curves/CurvesScreen.tsx';
import { HistoryScreen } from '../history/HistoryScreen.tsx';
import { TapeImportScreen } from '../import/TapeImportScreen.tsx';
import { LoanScreen } from '../loan/LoanScreen.tsx';
import { ModelsScreen } from '../models/ModelsScreen.tsx';
import { ReportScreen } from '../report/ReportScreen.tsx';
import { RiskScreen } from '../risk/RiskScreen.tsx';
import { SettingsScreen } from '../settings/SettingsScreen.tsx';

export interface Screen {
  /** The screen also gets every address under this one. */
  path: string;
  name: string;
  icon: Icon;
  component: ComponentType;
  /** Whether it can be shown when there is no portfolio. */
  standsAlone?: boolean;
}

export const SCREENS: Screen[] = [
  { path: '/book', name: 'Book', icon: IconBook2, component: BookScreen },
  { path: '/loan', name: 'Loan', icon: IconFileDollar, component: LoanScreen },
  { path: '/curves', name: 'Curves', icon: IconChartLine, component: CurvesScreen },
  { path: '/risk', name: 'Risk and hedge', icon: IconShieldHalf, component: RiskScreen },
  { path: '/prepayment', name: 'Prepayment', icon: IconArrowBackUp, component: BehaviourScreen },
  { path: '/report', name: 'Report', icon: IconReportAnalytics, component: ReportScreen },
  { path: '/history', name: 'History', icon: IconHistory, component: HistoryScreen },
  { path: '/models', name: 'Models', icon: IconMathFunction, component: ModelsScreen, standsAlone: true },
  { path: '/import', name: 'Import tape', icon: IconFileImport, component: TapeImportScreen },
  { path: '/settings', name: 'Settings', icon: IconAdjustmentsHorizontal, component: SettingsScreen },
];

export const screenAt = (location: string): Screen | undefined =>
  SCREENS.find(({ path }) => location === path || location.startsWith(`${path}/`));
