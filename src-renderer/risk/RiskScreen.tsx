export function RiskScreen() {
  return null;
}
