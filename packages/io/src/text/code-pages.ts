// Which code page a file that is not UTF-8 has. Often only a few names show it, which is too little for a detector
// alone. So the code pages in which they look like words come first, and the warning shows the other readings.
import { show, showOption } from "@mrpyca/series/internal";

interface CodePage {
  readonly name: string;
  /** What its words look like, with each byte as a character. */
  readonly words: RegExp;
}

/** The commoner first, for when the detector cannot tell. */
const CODE_PAGES: readonly CodePage[] = [
  // Kana, signs and the common kanji.
  { name: "shift_jis", words: /^([\x81-\x98][\x40-\xfc]|[\x20-\x7e])+$/ },
  // Signs and the common characters of GB 2312.
  { name: "gb18030", words: /^([\xa1-\xa3\xa6\xb0-\xd7][\xa1-\xfe]|[\x20-\x7e])+$/ },
  { name: "euc-kr", words: /^([\xa1-\xa3\xb0-\xc8][\xa1-\xfe]|[\x20-\x7e])+$/ },
  // No capital follows a small letter, and no Ь, Э, Ю or Я stands inside a word, as Greek's accented vowels would.
  {
    name: "windows-1251",
    words: /^(?!.*([\xe0-\xff][\xc0-\xdf]|[\xc0-\xdf][\xdc-\xdf][\xe0-\xff]))[\x20-\x7e\xa5-\xff]+$/,
  },
  // The same; and a final sigma is final.
  {
    name: "windows-1253",
    words: /^(?!.*([\xdc-\xfe][\xc1-\xdb]|\xf2[\xdc-\xfe]))[\x20-\x7e\xa2-\xd1\xd3-\xdf\xe1-\xfe]+$/,
  },
  { name: "euc-jp", words: /^([\xa1-\xa5\xb0-\xcf][\xa1-\xfe]|[\x20-\x7e])+$/ },
  { name: "big5", words: /^([\xa1-\xc6][\x40-\x7e\xa1-\xfe]|[\x20-\x7e])+$/ },
  { name: "koi8-r", words: /^(?!.*[\xc0-\xdf][\xe0-\xff])[\x20-\x7e\x9c\xa3\xb3\xc0-\xff]+$/ },
];
const WESTERN = "windows-1252";
/** Western text has its accents singly or in pairs, and of the bytes below A0 only some punctuation. */
const NOT_WESTERN = /[\x80-\xff]{3}|[\x81-\x83\x86-\x89\x8b-\x90][\x40-\xff]/;
const DETECTED = /^(windows-125\d|koi8-r|shift_jis|gb18030|big5|euc-(jp|kr))$/;
/** Of 100. The detector gives 10 to any bytes that a code page can decode. */
const CONFIDENT = 60;
const UNSURE = 10;

/** A run of letters with a byte beyond ASCII in it. A second byte may be any letter. */
const WORD = /[\x80-\xff][\x40-\x7e\x80-\xff]{0,60}/g;
const MOST_WORDS = 1000;
const PROBED_BYTES = 2 ** 18;
/** So many words are shown, in so many other readings. */
const SHOWN_WORDS = 2;
const SHOWN_READINGS = 2;

export interface Guess {
  readonly encoding: string;
  readonly warning: string;
}

export async function guessCodePage(name: string, bytes: Uint8Array): Promise<Guess> {
  const words = wordsIn(bytes);
  const isWestern = !words.some((word) => NOT_WESTERN.test(word));
  const [encoding, ...others] = isWestern ? [WESTERN] : await rankCodePages(words);
  const example = bytesOf(words.slice(0, SHOWN_WORDS));
  const reading = (page: string): string => show(new TextDecoder(page).decode(example, { stream: true }));
  const read = `${name} is not UTF-8, so it was read as ${encoding}`;
  if (isWestern) return { encoding, warning: `${read}. If names look wrong, give ${showOption("encoding")}.` };
  const doubts = others
    .slice(0, SHOWN_READINGS)
    .map((page) => `${showOption("encoding", page)} gives ${reading(page)}`);
  const advice = doubts.length > 0 ? doubts.join(", and ") : `give ${showOption("encoding")}`;
  return { encoding, warning: `${read}, a guess that gives ${reading(encoding)}. If that is wrong, ${advice}.` };
}

/** The likeliest first. */
async function rankCodePages(words: readonly string[]): Promise<string[]> {
  const { analyse } = await import("chardet");
  const guesses = analyse(bytesOf(words))
    .map(({ name, confidence }) => ({ name: name.toLowerCase().replace("iso-8859-7", "windows-1253"), confidence }))
    .filter(({ name }) => DETECTED.test(name));
  const above = (least: number): string[] =>
    guesses.filter(({ confidence }) => confidence > least).map(({ name }) => name);
  const plausible = CODE_PAGES.filter((page) => words.every((word) => page.words.test(word))).map(({ name }) => name);
  const agreed = above(CONFIDENT).filter((name) => plausible.includes(name));
  return [...new Set([...agreed, ...plausible, ...above(UNSURE), WESTERN])];
}

function wordsIn(bytes: Uint8Array): string[] {
  const first = Math.max(
    0,
    bytes.findIndex((byte) => byte >= 0x80),
  );
  const text = Array.from(bytes.subarray(first, first + PROBED_BYTES), (byte) => String.fromCharCode(byte)).join("");
  // The end of what was probed may cut a character in two.
  const whole = text.replace(/(?<=\n)[^\n]{0,200}$/, "");
  return [...new Set(whole.match(WORD))].slice(0, MOST_WORDS);
}

function bytesOf(words: readonly string[]): Uint8Array {
  return Uint8Array.from(words.join(" "), (character) => character.charCodeAt(0));
}
