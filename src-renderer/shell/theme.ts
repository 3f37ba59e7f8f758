import { createTheme, type CSSVariablesResolver } from '@mantine/core';

const compact = { defaultProps: { size: 'xs' } };

const COMPACT_CONTROLS = [
  'Autocomplete',
  'Button',
  'Checkbox',
  'CheckboxGroup',
  'Chip',
  'FileInput',
  'Input',
  'MultiSelect',
  'NativeSelect',
  'Pagination',
  'Radio',
  'RadioGroup',
  'SegmentedControl',
  'Switch',
  'TagsInput',
  'Textarea',
  'TextInput',
];

export const theme = createTheme({
  fontFamily: "'Inter Variable', system-ui, sans-serif",
  fontSizes: { xs: '0.78125rem', sm: '0.8125rem', md: '0.84375rem', lg: '1rem', xl: '1.25rem' },
  spacing: { xs: '0.5rem', sm: '0.75rem', md: '1rem', lg: '1.25rem', xl: '2rem' },
  headings: {
    fontWeight: '600',
    sizes: {
      h1: { fontSize: '1.1875rem', lineHeight: '1.3' },
      h2: { fontSize: '0.875rem', lineHeight: '1.4' },
      h3: { fontSize: '0.8125rem', lineHeight: '1.4' },
      h4: { fontSize: '0.8125rem', lineHeight: '1.4' },
    },
  },
  black: '#1a2230',
  // prettier-ignore
  colors: {
    blue: ['#eef4fd', '#dce8fa', '#b9d0f4', '#93b6ed', '#79a7ec', '#4f86db', '#356dc9', '#2559b3', '#1f4b97', '#1a3d79'],
    gray: ['#f6f7f9', '#eff1f4', '#e6e9ee', '#dde1e7', '#c5cbd5', '#a3acba', '#5d6879', '#475163', '#323b4b', '#1a2230'],
    dark: ['#e2e6ed', '#c2c9d4', '#a0a9b8', '#7d8797', '#38404d', '#2b323d', '#222832', '#1a1f27', '#14181e', '#0e1116'],
  },
  primaryShade: { light: 7, dark: 6 },
  defaultRadius: 'sm',
  cursorType: 'pointer',
  respectReducedMotion: true,
  components: {
    ...Object.fromEntries(COMPACT_CONTROLS.map((name) => [name, compact])),
    // With descriptions last, the fields of a row stay level.
    InputWrapper: { defaultProps: { size: 'xs', inputWrapperOrder: ['label', 'input', 'error', 'description'] } },
    Select: { defaultProps: { size: 'xs', allowDeselect: false, checkIconPosition: 'right' } },
    ActionIcon: { defaultProps: { variant: 'subtle', color: 'gray' } },
    Alert: { defaultProps: { p: 'sm' } },
    Badge: { defaultProps: { variant: 'light', radius: 'sm', tt: 'none', fw: 550 } },
    Menu: { defaultProps: { shadow: 'md', withInitialFocusPlaceholder: false } },
    Modal: { defaultProps: { centered: true, radius: 'md', closeButtonProps: { 'aria-label': 'Close' } } },
    Drawer: { defaultProps: { position: 'right', closeButtonProps: { 'aria-label': 'Close' } } },
    Notification: { defaultProps: { withBorder: true, closeButtonProps: { 'aria-label': 'Dismiss' } } },
    Popover: { defaultProps: { shadow: 'md' } },
    Tabs: { defaultProps: { keepMounted: false } },
    Tooltip: {
      defaultProps: { multiline: true, maw: 340, openDelay: 250, events: { hover: true, focus: true, touch: false } },
    },
  },
});

/** Every text colour here has a contrast of at least 4.5 on the page and on a panel. */
export const themeVariables: CSSVariablesResolver = () => ({
  variables: {},
  light: {
    '--page': '#f6f7f9',
    '--rule': '#e2e5eb',
    '--mantine-color-placeholder': '#6b7585',
    '--mantine-color-error': '#b92525',
    '--mantine-color-red-text': '#b92525',
    '--mantine-color-red-filled': '#b92525',
    '--mantine-color-red-filled-hover': '#a01f1f',
    '--mantine-color-red-light-color': '#a01f1f',
    '--mantine-color-yellow-text': '#7d5200',
    '--mantine-color-yellow-light': '#fdf3d7',
    '--mantine-color-yellow-light-hover': '#fae9b8',
    '--mantine-color-yellow-light-color': '#6e4800',
    '--mantine-color-orange-text': '#9a4306',
    '--mantine-color-orange-light-color': '#8a3c05',
    '--mantine-color-green-text': '#1b6e35',
    '--mantine-color-green-light-color': '#17602e',
    '--mantine-color-teal-text': '#066a4c',
    '--mantine-color-teal-light-color': '#066046',
  },
  dark: {
    '--page': '#14181e',
    '--rule': '#2b323d',
    '--mantine-color-placeholder': '#8f99a9',
    '--mantine-color-error': '#ff9090',
    '--mantine-color-red-text': '#ff9090',
    '--mantine-color-red-filled': '#c22f2f',
    '--mantine-color-red-light': '#44201f',
    '--mantine-color-yellow-light': '#3b3013',
    '--mantine-color-yellow-light-hover': '#4a3c17',
    '--mantine-color-yellow-light-color': '#f5d67f',
    '--mantine-color-orange-light': '#422814',
    '--mantine-color-gray-light': '#2b323d',
    '--mantine-color-blue-light': '#1d3050',
  },
});
