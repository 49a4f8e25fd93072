// A callback that only computes values becomes Selects and Queries. Those cannot hold actions, so any other becomes a loop.
import { apply, array, constant, read } from '../../../../program/expressions.js';
import type { Block, Transform } from '../../../../program/tree.js';
import { arrayOf, itemType, UNKNOWN } from '../../../../program/types.js';
import { call, equals, hole, literal, lookup, not, NULL, record, type Term } from '../../terms/index.js';
import type { Buffered, Emitter, Completion } from '../emitter.js';
import { emitExpression } from '../expressions.js';
import { READ_LOOP_STATE } from '../loop-state.js';
import { ITEM, indexesUpTo, itemsOf } from '../operators/lists.js';
import { emitRecovering, errorOf } from './failures.js';
import { canPassLimit, emitForEach, ONE_AT_A_TIME } from './loops.js';
import { carryOn, unlessExited } from './outcomes.js';
import { hoistKindTests, itemHole, withoutLoop } from './selects.js';

/** How many items of a `Promise.all` are in flight at once. */
const CONCURRENCY = 20;

export function emitTransform(emitter: Emitter, transform: Transform): Completion {
  const { kind, item, body, value, result } = transform;
  const { writer, loopStates, catching } = emitter;
  writer.nameHint = result.name;
  const items = writer.share(emitExpression(emitter, transform.list, { failsOnNull: true }));
  const label = hole();
  const current = itemHole();

  // Nothing in a callback changes a variable outside it, so a `catch` has no need to know where it failed.
  emitter.catching = false;
  const hoisted = itemsOf(items)?.length === 1 ? [] : hoistKindTests(emitter, transform);
  const pass = emitter.buffer((): Term => {
    for (const [path, character] of hoisted) emitter.kinds.noteFirstCharacter(path, character);
    emitter.write(item, kind === 'parallelMap' ? lookup(items, call('items', label)) : current);
    if (kind === 'parallelMap') return settledItem(emitter, transform, call('items', label));
    emitter.run(body);
    return emitExpression(emitter, value);
  });
  emitter.catching = catching;
  writer.nameHint = result.name;

  if (kind !== 'parallelMap') {
    const made = withoutLoop(emitter, items, {
      kind,
      item: current,
      steps: pass.steps,
      result: pass.result,
      isFolded: transform.isFolded,
    });
    if (made) {
      emitter.write(result, made);
      return carryOn(emitter);
    }
  }
  if (transform.isFirstEnough) return emitAsSearch(emitter, transform, items);
  if (kind === 'filter' || emitter.loopStates > loopStates) return emitAsLoop(emitter, transform, items);
  return kind === 'map'
    ? collectInOrder(emitter, transform, items)
    : collectInParallel(emitter, transform, items, label, pass);
}

/** One pass after another, each appending its value to the flow's variable. */
function collectInOrder(emitter: Emitter, { item, body, value, result }: Transform, items: Term): Completion {
  const { writer } = emitter;
  const label = hole();
  const pass = emitter.buffer(() => {
    emitter.write(item, call('items', label));
    emitter.run(body);
    // Wrapped, because an array or null cannot be appended.
    const input = record({ value: emitExpression(emitter, value) });
    writer.add({ type: 'AppendToArrayVariable', name: 'collect', input });
  });
  clearState(emitter);
  canPassLimit(
    emitter,
    writer.add({
      type: 'Foreach',
      name: `each_${item.name}`,
      label,
      input: items,
      blocks: [pass.steps],
      settings: ONE_AT_A_TIME,
    }),
    items,
  );
  const values = writer.add({
    type: 'Select',
    name: result.name,
    input: READ_LOOP_STATE,
    each: lookup(ITEM, 'value'),
  });
  emitter.write(result, values.value);
  return carryOn(emitter);
}

/** Appends the position of an item to the flow's variable, with the item's value or its error. */
function settledItem(emitter: Emitter, { body, value }: Transform, position: Term): Term {
  const collect = (input: Term): Term =>
    emitter.writer.add({ type: 'AppendToArrayVariable', name: 'collect', input }).value;
  const work = emitter.buffer(() => {
    const { values } = emitter.run(body);
    emitter.values = values ?? emitter.values;
    return values ? collect(record({ position, value: emitExpression(emitter, value) })) : NULL;
  });
  if (work.failures.length === 0) emitter.adopt(work);
  else
    emitRecovering(emitter, work, () =>
      collect(record({ position, threw: true, ...errorOf(emitter, work.failures) })),
    );
  return work.result;
}

function collectInParallel(
  emitter: Emitter,
  { item, result }: Transform,
  items: Term,
  label: Term,
  pass: Buffered<Term>,
): Completion {
  const { writer } = emitter;
  clearState(emitter);
  const loop = writer.add({
    type: 'Foreach',
    name: `each_${item.name}`,
    label,
    input: indexesUpTo(call('length', items)),
    blocks: [pass.steps],
    settings: { runtimeConfiguration: { concurrency: { repetitions: CONCURRENCY } } },
  });
  canPassLimit(emitter, loop, items);
  const sorted = call('sort', READ_LOOP_STATE, 'position');
  const errors = writer.add({
    type: 'Query',
    name: 'errors',
    input: sorted,
    each: equals(lookup(ITEM, 'threw'), true),
  });
  emitter.write(
    result,
    writer.add({ type: 'Select', name: result.name, input: sorted, each: lookup(ITEM, 'value') }).value,
  );
  const error = { message: lookup(errors.value, 0, 'message'), status: lookup(errors.value, 0, 'status') };
  writer.underGuard(not(call('empty', errors.value)), () => emitter.raise(() => error));
  return carryOn(emitter);
}

function clearState(emitter: Emitter): void {
  emitter.loopStates++;
  emitter.writer.add({ type: 'SetVariable', name: 'clear_state', input: literal([]) });
}

/** The general way, for a callback that needs the flow's variable itself. */
function emitAsLoop(
  emitter: Emitter,
  { kind, list, item, body, value, result }: Transform,
  items: Term,
): Completion {
  const gathered = { name: result.name };
  const kept = kind === 'filter' ? read(item, itemType(list.type)) : value;
  const longer = apply('concat', read(gathered, arrayOf(UNKNOWN)), array([kept]));
  const push: Block = [{ kind: 'assign', variable: gathered, value: longer }];
  const pass: Block = [
    ...body,
    ...(kind === 'filter' ? [{ kind: 'if', test: value, yes: push, no: [] } as const] : push),
  ];

  emitter.declareAssigned(gathered, emitExpression(emitter, constant([])));
  const { exits, values } = emitForEach(emitter, item, items, pass);
  return unlessExited(emitter, exits, () => {
    emitter.values = values ?? emitter.values;
    emitter.write(result, emitter.read(gathered));
    return carryOn(emitter);
  });
}

function emitAsSearch(
  emitter: Emitter,
  { list, item, body, value, result }: Transform,
  items: Term,
): Completion {
  const [source, found, label] = [{ name: 'items' }, { name: result.name }, { name: 'found' }];
  const stop: Block = [
    { kind: 'assign', variable: found, value: array([read(item, itemType(list.type))]) },
    { kind: 'exit', label },
  ];
  const pass: Block = [...body, { kind: 'if', test: value, yes: stop, no: [] }];

  emitter.write(source, items);
  emitter.declareAssigned(found, literal([]));
  return emitter.run([
    { kind: 'labelled', label, body: [{ kind: 'forEach', item, list: read(source, list.type), body: pass }] },
    { kind: 'declare', variable: result, value: read(found, list.type) },
  ]);
}
