// The libraries name options. The command and the page show the flags that stand for them.

const SHORT_FLAGS: Record<string, string> = { k: "-k", output: "-o" };
/** A user's text in quotes, which stays as it is; or an option as `showOption` writes it. */
const QUOTE_OR_OPTION = /"(?:[^"\\]|\\.)*"|`([a-z][a-zA-Z]*)(?:: ((?:"(?:[^"\\]|\\.)*"|[^`"])+))?`/g;

/** `maxError` is `--max-error`. */
export function flagOf(option: string): string {
  return Object.hasOwn(SHORT_FLAGS, option)
    ? SHORT_FLAGS[option]
    : `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** A library's message with each option as its flag. */
export function withFlags(message: string): string {
  return message.replace(QUOTE_OR_OPTION, (whole, option?: string, json?: string) => {
    if (option === undefined) return whole;
    if (json === undefined) return flagOf(option);
    try {
      return withValue(flagOf(option), JSON.parse(json));
    } catch {
      return whole;
    }
  });
}

function withValue(flag: string, value: unknown): string {
  if (typeof value === "boolean") return value ? flag : flag.replace("--", "--no-");
  const text = String(value);
  const isPlain = /^[\w%+,./:=@-]+$/.test(text) && /\w/.test(text);
  return `${flag}${text.startsWith("-") ? "=" : " "}${isPlain ? text : JSON.stringify(text)}`;
}
