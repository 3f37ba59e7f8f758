/** An input that cannot be used. The message names the cause and the way out, and is shown to the analyst as it is. */
export class Refusal extends Error {
  override name = 'Refusal';
}
