/** HTML that is known to be safe. Anything else is escaped on its way into a template. */
export class Markup {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

type Part = Markup | string | number | false | undefined | readonly Part[];

function toText(part: Part): string {
  if (part === false || part === undefined) return '';
  if (part instanceof Markup) return part.text;
  // Numbers here are coordinates: figures arrive as formatted text.
  if (typeof part === 'number') return String(Number(part.toFixed(2)));
  if (typeof part === 'string') return part.replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
  return part.map(toText).join('');
}

export const markup = (strings: TemplateStringsArray, ...parts: Part[]): Markup =>
  new Markup(strings.map((text, i) => text + toText(parts[i])).join(''));
