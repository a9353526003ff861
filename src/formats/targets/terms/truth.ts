// Yes and no, as spreadsheets save them in the commonest languages, and as people tick a cell.

const YES =
  /^(true|t|yes|y|x|on|-?1([.,]0+)?|ja|j|oui|s[iíì]|sim|tak|wahr|waar|vrai|vero|verdade?i?r[oa]|[✓✔☑✅]\ufe0f?)$/iu;
const NO =
  /^(false|f|no|n|off|-|0([.,]0+)?|nein|nee|nej|non|n[aã]o|nie|falsch|onwaar|faux|falso|[☐✗❌])$/iu;

/** For each column, the cells that answer in its own words, and the headings that ask the opposite. */
const WORDING = {
  required: {
    yes: /^(required|mandatory|must)$/i,
    no: /^(optional|not required|if (time|possible)\b.*|nice to have)$/i,
    opposite: /^(is)?optional$/,
  },
  skip: {
    yes: /^(skip|excluded?|ignore|disabled)$/i,
    no: /^(included?|enabled)$/i,
    opposite: /^(enabled|included?|active|visit|fly)$/,
  },
};

/** Nothing if the cell says neither. `heading` is folded. */
export function truthIn(
  column: keyof typeof WORDING,
  text = '',
  heading = '',
): boolean | undefined {
  const { yes, no, opposite } = WORDING[column];
  if (yes.test(text) || no.test(text)) return yes.test(text);
  return YES.test(text) || NO.test(text) ? YES.test(text) !== opposite.test(heading) : undefined;
}
