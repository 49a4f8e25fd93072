// `parseInt` and `parseFloat` read as much of a text as is a number. Without regular expressions, a flow cuts that part
// out and gives it to `float`, which fails if it is no number.
import { call, concat, index, when, type Term } from '../../terms/index.js';
import type { StepWriter } from '../steps/writer.js';
import type { FlowOperator } from './operator.js';
import { NEXT_LINE, replaceEach, trimmedNumber } from './text.js';

const DIGITS = '0123456789';

export const NUMBER_PARSING = {
  // `trimmedNumber` holds no U+0085, so that character can mark the start.
  afterSign: {
    emit: (_, { term }) =>
      call(
        'slice',
        replaceEach(concat(NEXT_LINE, trimmedNumber(term)), ['+', '-'], [`${NEXT_LINE}-`, NEXT_LINE]),
        1,
      ),
  },
  parseInteger: {
    emit: (writer, { term }) =>
      toNumber(call('replace', runAfter(writer, trimmedNumber(term), DIGITS), '.', 'x')),
  },
  parseFloat: {
    emit(writer, { term }) {
      // `float` would skip a comma as a separator of thousands.
      const text = writer.share(call('replace', trimmedNumber(term), ',', '?'));
      const pieces = call('split', runAfter(writer, text, `${DIGITS}.`), '.');
      const halves = writer.share(call('split', concat(call('toLower', text), 'e'), 'e'));
      const withExponent = writer.share(
        concat(index(halves, 0), 'e', runAfter(writer, index(halves, 1), DIGITS)),
      );
      return toNumber(
        when(call('isFloat', withExponent), withExponent, call('join', call('take', pieces, 2), '.')),
      );
    },
  },
} satisfies Record<string, FlowOperator>;

/** Returns the first character of a text, whatever it is, and the run of `characters` that follows it. */
function runAfter(writer: StepWriter, whole: Term, characters: string): Term {
  const text = writer.share(whole);
  const rest = concat(call('slice', text, 1), 'x');
  // `union` keeps first occurrences, so the item after those of `characters` is the first that ends the run.
  const end = index(call('union', call('chunk', characters, 1), call('chunk', rest, 1)), characters.length);
  return concat(call('take', text, 1), call('first', call('split', rest, end)));
}

/** `json` makes a whole number an integer, and fails on an overflow once "Infinity" is in lower case. */
function toNumber(text: Term): Term {
  return call('json', call('toLower', call('string', call('float', text))));
}
