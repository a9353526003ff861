// The small pieces of text that every format holds: numbers and names.

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
/** Marks that can only be between thousands: spaces, apostrophes, or others before the decimals. */
const GROUPED = /^[+-]?[1-9]\d{0,2}([\s'’]|[.,](?=.*[.,]))\d{3}(\1\d{3})*((?!\1)[.,]\d+)?$/;
const BLANK = /^(|[-–?]|--|nan|#?n\/?a|null|<null>|none|nil|unknown|tbd|\\N)$/i;
const LONGEST_QUOTE = 40;
/** Only units that are ours anyway, so that "dwell (min)" is not taken for seconds. */
const OUR_UNITS = /[\s_([]+(°|dd|dms|deg|degrees|decimal degrees|wgs ?84|m|s|sec|seconds)[)\]]?$/;

/** NaN unless it is a plain decimal: `Number` alone also takes "", "0x1F" and "Infinity". */
export function decimal(text: string): number {
  return DECIMAL.test(text) ? Number(text) : NaN;
}

/** As `decimal`, but it may have a decimal comma or a typographer's minus. */
export function typedDecimal(text: string): number {
  return decimal(text.replace(',', '.').replace(/^[−–]/, '-'));
}

/** As `typedDecimal`, but its thousands may be marked, as in 1,250.5 or 1 250. */
export function typedAmount(text: string): number {
  const mark = text.length <= LONGEST_QUOTE && GROUPED.exec(text)?.[1];
  return typedDecimal(mark ? text.replaceAll(mark, '') : text);
}

/** Whether a cell holds nothing, or one of the usual ways of saying so. */
export function isBlank(text: string): boolean {
  return BLANK.test(text.trim());
}

export function quote(text: string): string {
  return JSON.stringify(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}...` : text);
}

/** The same for every spelling of a heading, such as `target_id` and `Target ID`. */
export function folded(heading: string): string {
  const plain = heading.slice(0, 200).normalize('NFKC').trim().toLowerCase();
  return plain.replace(OUR_UNITS, '').replace(/[^\p{L}\p{N}]/gu, '');
}
