import { Risk, type Term } from './term.js';

/** Whether two terms are written alike, and so have the same value. A volatile term is the same only as itself. */
export function isSameTerm(a: Term, b: Term): boolean {
  if (a === b) return true;
  if (a.size !== b.size || a.risk === Risk.volatile || !haveSameHead(a, b)) return false;
  const [first, second] = [a.children, b.children];
  return first.length === second.length && first.every((part, at) => isSameTerm(part, second[at] as Term));
}

function haveSameHead(a: Term, b: Term): boolean {
  switch (a.kind) {
    case 'literal':
      return (
        b.kind === 'literal' && (a.value === b.value || JSON.stringify(a.value) === JSON.stringify(b.value))
      );
    case 'call':
      return b.kind === 'call' && a.name === b.name;
    case 'lookup':
      return b.kind === 'lookup' && a.optional === b.optional;
    case 'record':
      return b.kind === 'record' && a.members.every(([key], at) => key === b.members[at]?.[0]);
    case 'list':
      return b.kind === 'list';
    case 'source':
      return b.kind === 'source' && a.parts.every((part, at) => part === b.parts[at]);
    case 'hole':
      return false;
  }
}
