// Reading a member fails for anything but an object or null, so a read can take the place of a check before it.
import { LAZY_FUNCTIONS } from '../../../workflow/expression/functions.js';
import { call, lookup, withRisk } from './build.js';
import { isSameTerm } from './compare.js';
import { unmarked } from './facts.js';
import { failUnless } from './failure.js';
import { withChildren } from './holes.js';
import { asKindTest } from './kinds.js';
import { Risk, type Term } from './term.js';

/** Gives the value if the test holds, and fails otherwise. */
export function withCheck(test: Term, value: Term): Term {
  const tested = asKindTest(test);
  const checking =
    tested?.kinds.includes('{') && withCheckingRead(value, tested.value, !tested.kinds.includes('n'));
  return checking
    ? withRisk(checking, Math.max(value.risk, test.risk, Risk.fallible) as Risk)
    : failUnless(test, value);
}

/** Finds a member of `object` that the term is sure to read. Where null must fail too, a 0 stands in for it there. */
function withCheckingRead(term: Term, object: Term, failsOnNull: boolean): Term | undefined {
  if (term.kind === 'source') return undefined;
  if (term.kind === 'lookup' && term.key.kind === 'literal' && typeof term.key.value === 'string') {
    const { base, key } = term;
    const [read = base, standIn] = base.kind === 'call' && base.name === 'coalesce' ? base.args : [];
    if (isSameTerm(unmarked(read), unmarked(object)) && !(failsOnNull && standIn))
      return failsOnNull ? withRisk(lookup(call('coalesce', read, 0), key)) : term;
  }
  const isLazy = term.kind === 'call' && LAZY_FUNCTIONS.has(term.name);
  for (const [position, child] of term.children.slice(0, isLazy ? 1 : undefined).entries()) {
    const changed = withCheckingRead(child, object, failsOnNull);
    if (changed)
      return changed === child
        ? term
        : withRisk(withChildren(term, term.children.with(position, changed)), term.risk);
  }
  return undefined;
}
