// Lowers `sort` and `toSorted` to one stable sort for each numeric key of the comparator. by-text.ts lowers the others.
import { CUSTOM_CODE_ADVICE } from '../../../diagnostics/custom-code.js';
import { apply, array, constant, expectKind, read, ZERO } from '../../../program/expressions.js';
import type { Block, Expression, Variable } from '../../../program/tree.js';
import {
  arrayOf,
  withoutKinds,
  INFINITIES,
  isNever,
  isOnly,
  itemType,
  mayBe,
  NUMBER,
  type Type,
} from '../../../program/types.js';
import type { Lowering } from '../../lowering/lowering.js';
import { Refusal } from '../../lowering/signals.js';
import type { Value } from '../../lowering/values.js';
import { chooseData } from '../../semantics/branches.js';
import { toData } from '../../semantics/data.js';
import { bySign, type Extended } from '../../semantics/infinity.js';
import { requireScript } from '../../semantics/scripts.js';
import { isSafeToSpeculate, isPure, Traversal, type Trial } from '../callbacks.js';
import { sortByComparator } from './by-comparator.js';
import { IMPURE_COMPARATOR, isTextKey, sortAsText, sortByKeys } from './by-text.js';
import { sortKeysOf, type SortKey } from './keys.js';

const ADVICE =
  'A flow sorts by one number for each item. Write the comparator as `(a, b) => key(a) - key(b)`, or `(a, b) => key(b) - key(a)`.';

const TEXT_ADVICE = `A flow cannot order text, so let the service sort it, with the query's $orderby. ${ADVICE}`;

export function lowerSort(lowering: Lowering, receiver: Expression, comparator: Value): Expression {
  if (!lowering.canUseScript || comparator.kind === 'constant')
    return sortByItsKeys(lowering, receiver, comparator);
  // A sort by keys computes each key once, and may need no custom code at all.
  const reported = lowering.diagnostics.length;
  try {
    return lowering.replay(lowering.capture(() => sortByItsKeys(lowering, receiver, comparator)));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    lowering.diagnostics.length = reported;
  }
  const list = lowering.copy(receiver);
  return isNever(itemType(list.type)) ? array([]) : sortByComparator(lowering, list, comparator);
}

function sortByItsKeys(lowering: Lowering, receiver: Expression, comparator: Value): Expression {
  const keys = comparator.kind === 'constant' ? [] : sortKeysOf(lowering, comparator);
  if (!keys) {
    const isText = isOnly(itemType(receiver.type), 'string');
    return lowering.refuse(
      isText ? 'string-ordering' : 'invalid-argument',
      `${ADVICE} One that uses \`<\` or \`>\` must not give a negative number for a tie. ${CUSTOM_CODE_ADVICE}`,
    );
  }
  const list = lowering.copy(receiver);
  const unchanged = { ...list, type: arrayOf(itemType(list.type)) };
  if (isNever(itemType(list.type))) return unchanged;
  // Each sort is stable, so sorting by the least significant key first gives the combined order.
  if (keys.length > 0 && !keys.some((key) => isTextKey(lowering, list, key)))
    return keys.reduceRight((items, key) => sortedBy(lowering, items, key), list);
  requireScript(lowering, 'string-ordering', TEXT_ADVICE);
  return chooseData(
    lowering,
    hasNothingToCompare(list),
    () => unchanged,
    () => (keys.length > 0 ? sortByKeys(lowering, list, keys) : sortAsText(lowering, list)),
  );
}

/** JavaScript never calls the comparator for fewer than two items, so a key that fails must not be evaluated then. */
function hasNothingToCompare(list: Expression): Expression {
  return apply('less', apply('length', list), constant(2));
}

function sortedBy(lowering: Lowering, list: Expression, key: SortKey): Expression {
  let mayBeInfinite = false;
  // Every key of unknown type can fail, so refusing those would leave no way to break ties in a reply.
  let isUntyped = mayBeTextOrNumber(itemType(list.type));
  const sortOnce = (items: Expression, part: (number: Extended) => Expression): Expression => {
    const traversal = new Traversal(lowering, items, key.of, { byPosition: true });
    const keyAt = (position: Expression): Expression => {
      const value = toData(lowering, traversal.call(position));
      mayBeInfinite = mayBe(value.type, ...INFINITIES);
      isUntyped ||= mayBeTextOrNumber(value.type);
      const number = bySign(lowering, key.isCompared ? withoutText(value) : value, part);
      return key.direction > 0 ? number : apply('subtract', ZERO, number);
    };
    const plain = traversal.trial(keyAt);
    if (!isPure(plain)) lowering.refuse('invalid-argument', IMPURE_COMPARATOR);
    if (key.isTieBreaker && !isSafeToSpeculate(plain) && !isUntyped) {
      const message =
        'A flow works out every key of every item, so one that decides ties must not be able to fail. Sort twice instead, by the less important key first.';
      lowering.refuse('invalid-argument', message);
    }
    const trial = isSafeToSpeculate(plain) ? plain : zeroWhen(hasNothingToCompare(traversal.list), plain);
    const keys = { ...traversal.finish('map', trial), type: arrayOf(NUMBER) };
    return lowering.copy(apply('sortBy', traversal.list, keys));
  };
  const byFiniteKeys = sortOnce(list, ({ value, sign }) => (sign === 0 ? value : ZERO));
  return mayBeInfinite ? sortOnce(byFiniteKeys, ({ sign }) => constant(sign)) : byFiniteKeys;
}

function mayBeTextOrNumber(type: Type): boolean {
  return mayBe(type, 'string') && mayBe(type, 'number');
}

/** Makes a key that is 0, and is not computed, where the test holds. */
function zeroWhen(test: Expression, trial: Trial): Trial {
  if (!trial.end) return trial;
  const key: Variable = { name: 'key' };
  const no: Block = [...trial.statements, { kind: 'assign', variable: key, value: trial.end.result }];
  return {
    ...trial,
    statements: [
      { kind: 'declare', variable: key, value: ZERO },
      { kind: 'if', test, yes: [], no },
    ],
    end: { ...trial.end, result: read(key, NUMBER) },
  };
}

function withoutText(key: Expression): Expression {
  return expectKind(key, ...withoutKinds(key.type, 'string').kinds);
}
