export function BookScreen() {
  return null;
}
