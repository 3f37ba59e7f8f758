import { isUtf8 } from 'node:buffer';
import { StringDecoder } from 'node:string_decoder';
import { Refusal } from '../../../src-engine/refusal.ts';
import type { FileAnswers } from '../answers.ts';
import type { InputFile } from '../input.ts';

export interface DecodedText {
  /** The text piece by piece, so that a large file is never held twice. */
  pieces(): Generator<string>;
  assumption?: string;
}

const PIECE_BYTES = 2 ** 16;
const SAMPLE_LINES = 500;
/** Out of 100. The detector gives 10 to any encoding that is merely possible. */
const LEAST_CONFIDENCE = 10;

const BYTE_ORDER_MARKS: [hex: string, encoding: string][] = [
  ['efbbbf', 'utf8'],
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf16le'],
  ['feff', 'utf-16be'],
];

export const asBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);

/** The encoding, where the bytes themselves prove it. */
function evidentEncoding(bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, 4);
  const marked = BYTE_ORDER_MARKS.find(([hex]) => start.startsWith(hex));
  if (marked) return marked[1];
  const head = bytes.subarray(0, 2000);
  const [even, odd] = [0, 1].map((side) => head.filter((byte, at) => byte === 0 && at % 2 === side).length);
  if (odd > head.length / 6 && even < odd / 8) return 'utf16le';
  if (even > head.length / 6 && odd < even / 8) return 'utf-16be';
  return isUtf8(bytes) ? 'utf8' : undefined;
}

function linesBeyondAscii(bytes: Buffer): Buffer {
  const lines: Buffer[] = [];
  for (let at = 0; at < bytes.length && lines.length < SAMPLE_LINES; at++) {
    if (bytes[at] < 0x80) continue;
    const start = at;
    while (at < bytes.length && bytes[at] >= 0x20 && at - start < PIECE_BYTES) at++;
    lines.push(bytes.subarray(start, at + 1));
  }
  return Buffer.concat(lines);
}

/** Statistical detection is unreliable on a few accented names, so it is trusted only with whole words of another script. */
async function likelyCodePage(bytes: Buffer): Promise<string> {
  const [{ default: chardet }, { default: iconv }] = await Promise.all([import('chardet'), import('iconv-lite')]);
  const sample = linesBeyondAscii(bytes);
  const count = (text: string, pattern: RegExp): number => text.match(pattern)?.join('').length ?? 0;
  const asUtf8 = sample.toString('utf8');
  if (count(asUtf8, /[^\0-\x7f\ufffd]/g) > 2 * count(asUtf8, /\ufffd/g)) return 'utf8';

  const asLatin = sample.toString('latin1');
  const high = count(asLatin, /[\x80-\xff]/g);
  const asJapanese = iconv.decode(sample, 'shift_jis');
  const japanese = count(asJapanese, /[\u3000-\u30ff\u4e00-\u9fff\uff01-\uff5e]{2,}|(?<=\d)[年月日円]/g);
  // Other scripts decode as rare kanji. Kana and the common ones start with a low byte.
  const isCommon = count(asLatin, /[\x81-\x98][\x40-\xfc]/g) > high / 2;
  if (isCommon && !asJapanese.includes('\ufffd') && japanese > count(asJapanese, /[^\0-\x7f]/g) / 2) return 'Shift_JIS';
  if (count(asLatin, /[\x80-\xff]{3,}/g) > high / 2) {
    // Cyrillic, Greek, Hebrew and Arabic keep their letters in the top quarter, and Asian scripts use the whole half.
    const isAlphabet = count(asLatin, /[\xc0-\xff]/g) > 0.92 * high;
    const family = isAlphabet ? /^windows-125[1356]/ : /^(Shift_JIS|GB|Big5|EUC)/;
    const guess = chardet
      .analyse(sample)
      .find(({ name, confidence }) => family.test(name) && confidence > LEAST_CONFIDENCE);
    // Hangul shares its bytes with Chinese, which puts no spaces between words.
    const isHangul = count(asLatin, /[\xb0-\xc8][\xa1-\xfe]/g) === high && /[\xa1-\xfe] [\xb0-\xc8]/.test(asLatin);
    return guess?.name ?? (isAlphabet ? 'windows-1251' : isHangul ? 'EUC-KR' : 'GB18030');
  }
  // In a word, these are signs in Western Europe's code page and letters in Central Europe's.
  return /[a-z][\xb3\xb9\xbf\x9d]+[a-z]|\xa3[a-z\xf3]{2}/.test(asLatin) ? 'windows-1250' : 'windows-1252';
}

async function decoderMaker(
  encoding: string,
): Promise<() => { write(bytes: Buffer): string; end(): string | undefined }> {
  if (encoding === 'utf8' || encoding === 'utf16le') return () => new StringDecoder(encoding);
  const { default: iconv } = await import('iconv-lite');
  const unknown = `"${encoding}" is not a known encoding. Try utf-8, windows-1252 or shift_jis.`;
  if (!iconv.encodingExists(encoding)) throw new Refusal(unknown);
  return () => iconv.getDecoder(encoding);
}

export async function decodeText(file: InputFile, answers: FileAnswers): Promise<DecodedText> {
  const bytes = asBuffer(file.bytes);
  const known = evidentEncoding(bytes) ?? answers.encoding;
  const encoding = known ?? (await likelyCodePage(bytes));
  const newDecoder = await decoderMaker(encoding);
  return {
    assumption: known ? undefined : `The file does not state its encoding, and is read as ${encoding}.`,
    *pieces() {
      const decoder = newDecoder();
      for (let at = 0; at < bytes.length; at += PIECE_BYTES) yield decoder.write(bytes.subarray(at, at + PIECE_BYTES));
      yield decoder.end() ?? '';
    },
  };
}
