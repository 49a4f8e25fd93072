// Corrects .NET's letter case and number text. Each correction reads its operand once and cannot fail, so it costs no action.
import { call, concat } from '../../terms/index.js';
import type { FlowOperator } from './operator.js';
import { replaceEach } from './text.js';

/** .NET leaves these as they are. The ligatures are common in text that was copied from a PDF. */
const SPECIAL_UPPER_CASE = [...'ßıﬀﬁﬂﬃﬄ'].map((letter) => [letter, letter.toUpperCase()] as const);

/** A capital sigma becomes ς at the end of a word, unless it is the whole word. */
const FINAL_SIGMA = [
  [' Σ', ' σ'],
  ['Σ ', 'ς '],
  ['Σ,', 'ς,'],
] as const;

export const EXACT_TEXT = {
  fullUpperCase: { emit: (_, text) => call('toUpper', replaceEach(text.term, ...SPECIAL_UPPER_CASE)) },
  fullLowerCase: {
    emit(_, text) {
      const corrected = replaceEach(concat(' ', text.term, ' '), ...FINAL_SIGMA, ['İ', 'İ'.toLowerCase()]);
      return call('toLower', call('slice', corrected, 1, -1));
    },
  },
  numberText: { emit: (_, number) => replaceEach(call('string', number.term), ['E-0', 'e-'], ['E', 'e']) },
} satisfies Record<string, FlowOperator>;
