export function BehaviourScreen() {
  return null;
}
