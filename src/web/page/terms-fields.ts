// The fields for a target's window, `required` and `needs`.
import { missionTime } from '../../formats/times';
import type { Terms } from '../../mission/model';
import { wordsFault } from '../../mission/target-rules';
import { fromStart } from '../../mission/times';
import type { TermsChange } from '../scene';
import { labelled } from './dialogs';
import { el } from './dom';
import type { Picture } from './picture';
import { clock } from './words';

const TIMES =
  "minutes:seconds or seconds from the mission's start, or ISO 8601 with a zone, such as 2030-05-01T14:30Z";

/** Nothing for an empty field, and NaN for one that holds no time. */
function timeIn({ value }: HTMLInputElement): number | undefined {
  const text = value.trim();
  const [, minutes, seconds] = /^(\d{1,6}):([0-5]\d)$/.exec(text) ?? [];
  if (minutes) return 60 * Number(minutes) + Number(seconds);
  return text === '' ? undefined : missionTime(text);
}

function wordsIn({ value }: HTMLInputElement): string[] {
  return value.split(/[\s,]+/).filter(Boolean);
}

function textInput(defaultValue: string, placeholder: string): HTMLInputElement {
  return el('input', { defaultValue, placeholder });
}

function timeInput(time?: number): HTMLInputElement {
  return textInput(time === undefined ? '' : clock(time), 'none');
}

function isEdited({ value, defaultValue }: HTMLInputElement): boolean {
  return value !== defaultValue;
}

/** `change` gives only what was edited, so that the other terms stay exactly as they are. */
export function termsFields(
  picture: Picture,
  terms: Terms = {},
): { elements: HTMLElement[]; change(this: void): TermsChange } {
  const [opens, closes] = [terms.notBefore, terms.deadline].map(timeInput);
  const needs = textInput(terms.needs?.join(', ') ?? '', 'nothing');
  const required = el('input', { type: 'checkbox', checked: !!terms.required });
  const timeFault = (input: HTMLInputElement): string | undefined =>
    Number.isNaN(timeIn(input)) ? `"${input.value}" is not a time. Give ${TIMES}.` : undefined;
  const windowFault = (): string | undefined => {
    const startTime = picture.timeline?.startTime ?? 0;
    const [notBefore = 0, deadline = Infinity] = [opens, closes].map((input) =>
      fromStart(timeIn(input), startTime),
    );
    if (isEdited(closes) && deadline < picture.time) {
      return `This deadline has passed: the mission time is ${clock(picture.time)}.`;
    }
    return notBefore > deadline ? 'The deadline is earlier than "Not before".' : undefined;
  };
  opens.oninput = closes.oninput = (): void => {
    opens.setCustomValidity(timeFault(opens) ?? '');
    closes.setCustomValidity(timeFault(closes) ?? windowFault() ?? '');
  };
  needs.oninput = (): void => {
    const fault = wordsFault(wordsIn(needs));
    needs.setCustomValidity(fault ? `This list ${fault}.` : '');
  };
  return {
    elements: [
      Object.assign(labelled('Not before', opens), { className: 'window' }),
      labelled('Deadline', closes),
      el('small', {}, `Times are ${TIMES}. The mission time is ${clock(picture.time)}.`),
      labelled('Needs', needs),
      labelled('Required', required),
    ],
    change: () => ({
      ...(isEdited(opens) && { notBefore: timeIn(opens) ?? 0 }),
      ...(isEdited(closes) && { deadline: timeIn(closes) ?? null }),
      ...(isEdited(needs) && { needs: wordsIn(needs) }),
      ...(required.checked !== !!terms.required && { required: required.checked }),
    }),
  };
}
