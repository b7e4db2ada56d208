import { badInput } from "../../core/fault";

const SAVE_AS = "Save it as .xlsx or CSV, and load that.";

const OTHER_KINDS: readonly (readonly [start: RegExp, refusal: string])[] = [
  [/^\s*%PDF-/, "is a PDF. Open it, copy the rates, and paste them or save them as text."],
  [/^ÐÏ.à/, `is an old .xls workbook, or one with a password. ${SAVE_AS}`],
  [/^\s*(<!doctype html|<html|<head|<body|<table)/i, `is a web page, perhaps one that asks you to sign in. ${SAVE_AS}`],
  [/^\s*(<\?xml|\{\\rtf)/i, `is an XML or rich text document. ${SAVE_AS}`],
];

// eslint-disable-next-line no-control-regex -- control characters are what tell a binary file from text
const [BINARY, END_OF_FILE] = [/[\0-\x08\x0e-\x19]/, /[\0\x1a]{1,2}$/];

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && (bytes[2] === 3 || bytes[2] === 5);
}

/** A file's text, from UTF-8, UTF-16 or Windows-1252. Any other kind of file is refused. */
export function decodeText(bytes: Uint8Array, name: string): string {
  const text = decode(bytes).replace(END_OF_FILE, "");
  const start = text.slice(0, 1000);
  const [, refusal] = OTHER_KINDS.find(([pattern]) => pattern.test(start)) ?? [];
  if (refusal) throw badInput(`${name} ${refusal}`);
  if (BINARY.test(text)) {
    throw badInput(`${name} is neither a workbook nor text in UTF-8, UTF-16 or Windows-1252. ${SAVE_AS}`);
  }
  if (text.trim() === "") throw badInput(`${name} is empty.`);
  return text;
}

function decode(bytes: Uint8Array): string {
  const utf16 = utf16Order(bytes);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
    // Unless it streams, Node 20 reads Windows-1252 as Latin-1, which has no dashes or curly quotes.
    return new TextDecoder("windows-1252").decode(bytes.subarray(hasMark ? 3 : 0), { stream: true });
  }
}

/** Without a mark, UTF-16 shows in the zero byte that goes with each plain character. */
function utf16Order(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const start = bytes.subarray(0, 1000);
  const isMostlyZero = (parity: number): boolean =>
    start.filter((byte, index) => byte === 0 && index % 2 === parity).length > start.length / 4;
  return isMostlyZero(1) ? "utf-16le" : isMostlyZero(0) ? "utf-16be" : undefined;
}
