import { call, literal, toTerm, type Operand } from './build.js';
import type { Term } from './term.js';

/** Joins parts that are each text already. */
export function concat(...operands: readonly Operand[]): Term {
  const parts: Term[] = [];
  for (const part of operands.map(toTerm).flatMap(partsOf)) {
    const previous = parts.at(-1);
    if (isText(part) && previous && isText(previous))
      parts.splice(-1, 1, literal(previous.value + part.value));
    else if (!isText(part) || part.value !== '') parts.push(part);
  }
  return parts.length > 1 ? call('concat', ...parts) : (parts[0] ?? literal(''));
}

/** The JSON of any value, inside square brackets. `string` alone leaves text unquoted and capitalises booleans. */
export function bracketedJson(value: Term): Term {
  return call('string', call('createArray', value));
}

export function jsonText(value: Term): Term {
  return value.kind === 'literal'
    ? literal(JSON.stringify(value.value))
    : call('slice', bracketedJson(value), 1, -1);
}

/** The first character of a value's JSON. It takes time in proportion to the size of the value. */
export function firstCharacterOf(value: Term): Term {
  return call('slice', bracketedJson(value), 1, 2);
}

function partsOf(term: Term): readonly Term[] {
  const isPlain =
    term.kind === 'call' && term.name === 'concat' && term.args.some(({ risk }) => risk === term.risk);
  return isPlain ? term.args : [term];
}

function isText(term: Term): term is Term & { value: string } {
  return term.kind === 'literal' && typeof term.value === 'string';
}
