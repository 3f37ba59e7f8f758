export function LoanScreen() {
  return null;
}
