// Lowers jumps and loops. Both loop statements and the array methods that compile to loops use these functions.
import { holdsInfinity } from '../../program/infinity-marks.js';
import { isRead } from '../../program/rewrite.js';
import type { Block, Expression, Variable } from '../../program/tree.js';
import { isNever, itemType, mayBe, partsOfType, UNKNOWN, type Origin } from '../../program/types.js';
import { union } from '../../program/union.js';
import { changedVariables, joinFlowTypes, type FlowTypes } from '../lowering/flow-types.js';
import type { JumpTarget, Lowering } from '../lowering/lowering.js';
import { UNREACHABLE } from '../lowering/signals.js';

export function emitJump(lowering: Lowering, { label, arrivals }: JumpTarget): never {
  lowering.emit({ kind: 'exit', label });
  arrivals.push(new Map(lowering.flowTypes));
  throw UNREACHABLE;
}

/** Lowers a labelled block, and passes `lower` a target for jumping to the end of it. */
export function withTarget(lowering: Lowering, name: string, lower: (target: JumpTarget) => void): void {
  const target: JumpTarget = { label: { name }, arrivals: [] };
  const block = lowering.capture(() => lower(target));
  if (target.arrivals.length === 0) return lowering.replay(block);
  lowering.emit({ kind: 'labelled', label: target.label, body: block.statements });
  lowering.rejoin([block.end?.flowTypes, ...target.arrivals]);
}

/** Emits a loop that runs until its body jumps out of it. */
export function emitRepeat(lowering: Lowering, lowerBody: () => void): never {
  lowering.emit({ kind: 'repeat', body: lowerToFixedPoint(lowering, lowerBody) });
  throw UNREACHABLE;
}

/** Returns the loop's variable, or undefined if the list is known to be empty. */
export function emitForEach(
  lowering: Lowering,
  list: Expression,
  name: string,
  lowerBody: (item: Expression) => void,
): Variable | undefined {
  const type = itemType(list.type);
  const items = lowering.hold(list);
  // No value has the item type, so the list is empty and needs no loop.
  if (isNever(type)) return undefined;
  const item: Variable = { name };
  const changesBefore = lowering.changed.length;
  const body = lowerToFixedPoint(lowering, () => {
    lowering.flowTypes.set(item, { type });
    lowerBody(lowering.read(item));
  });
  refuseChangeOf(lowering, list.type.origins, changesBefore, item);
  lowering.emit({ kind: 'forEach', item, list: items, body });
  return item;
}

/** An item of unknown type has the origin of its list, but a change through `item` still cannot be one of the list itself. */
export function refuseChangeOf(
  lowering: Lowering,
  list: readonly Origin[] | undefined,
  changesBefore: number,
  item?: Variable,
): void {
  const isOfList = (origin: Origin, at: number): boolean => {
    const owner = lowering.changedThrough[changesBefore + at];
    return (
      Boolean(list?.includes(origin)) &&
      !(item && owner && isReadFrom(lowering, lowering.initialValues.get(owner), item))
    );
  };
  if (lowering.changed.slice(changesBefore).some(isOfList)) {
    lowering.refuse(
      'aliased-change',
      'This loop changes the array that it goes through. Collect into a new array instead.',
    );
  }
}

/** Tells whether a value is a loop's item or a part of it. The loop's variable may be the item, or its position. */
function isReadFrom(lowering: Lowering, value: Expression | undefined, item: Variable): boolean {
  if (value?.kind === 'expect') return isReadFrom(lowering, value.operand, item);
  if (value?.kind === 'variable')
    return value.variable === item || isReadFrom(lowering, lowering.initialValues.get(value.variable), item);
  if (value?.kind !== 'apply' || (value.operator !== 'item' && value.operator !== 'member')) return false;
  const [whole, key] = value.operands;
  return (
    isReadFrom(lowering, whole, item) || (value.operator === 'item' && key !== undefined && isRead(key, item))
  );
}

/** Types that are still growing after this many passes over a loop's body are widened, so that the analysis ends. */
const PASSES_BEFORE_WIDENING = 5;

/**
 * Lowers a loop's body repeatedly until it reaches a fixed point, where the flow types at its start cover those at
 * its end.
 */
function lowerToFixedPoint(lowering: Lowering, lowerBody: () => void): Block {
  const reported = lowering.diagnostics.length;
  for (let pass = 1; ; pass++) {
    lowering.diagnostics.length = reported;
    const [start, changesBefore] = [lowering.flowTypes, lowering.changed.length];
    const { statements, end } = lowering.capture(lowerBody);
    const next = joinFlowTypes([start, end?.flowTypes]) ?? start;
    const changed = changedVariables(start, next);
    // An alias created late in one iteration is detected only when the next iteration mutates the value.
    const mayHideAlias = pass === 1 && end !== undefined && lowering.changed.length > changesBefore;
    lowering.flowTypes = pass < PASSES_BEFORE_WIDENING ? next : widened(lowering, next, changed);
    if (changed.length === 0 && !mayHideAlias) return statements;
  }
}

function widened(lowering: Lowering, facts: FlowTypes, variables: readonly Variable[]): FlowTypes {
  for (const variable of variables) {
    const fact = facts.get(variable);
    if (!fact || !mayBe(fact.type, 'array', 'object')) continue;
    if (partsOfType(fact.type).some(holdsInfinity)) {
      const message = `\`${variable.name}\` nests deeper with each pass, so it cannot hold Infinity. Use \`undefined\`.`;
      lowering.refuse('unsupported-value', message);
    }
    const { kinds, origins } = union([fact.type, UNKNOWN]);
    facts.set(variable, { ...fact, type: { kinds, origins } });
  }
  return facts;
}
