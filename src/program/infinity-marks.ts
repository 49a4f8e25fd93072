// Neither host can hold an infinity in JSON, so the last pass before a target replaces each with a text, its mark. No
// text may ever be taken for a mark. Where the types show that a program never compares the two, the mark is a fixed
// text. Any other program draws a UUID at the start of each run. Its input is settled by then, and an infinity never
// leaves a handler, so neither a caller nor a service can learn the mark.
import { isRecord, type Json } from '../json/json.js';
import { apply, array, constant, object, read } from './expressions.js';
import { mapExpressions, mapOperands, mapStatements } from './rewrite.js';
import { routineOf, routineOperand, type Routine } from './routines.js';
import type { Expression, Program, Variable } from './tree.js';
import {
  containsInfinityMark,
  INFINITIES,
  isOnly,
  itemType,
  kindOf,
  mayBe,
  partsOfType,
  STRING,
  withoutKinds,
  type Type,
} from './types.js';
import { expressionsOf, partsOf, statementsIn } from './walk.js';

const FIXED_MARK = '~flowgen~Infinity';

const holders = new WeakMap<Type, boolean>();

/** Tells whether a value of this type, or any part of one, may be infinite. */
export function holdsInfinity(type: Type): boolean {
  let holds = holders.get(type);
  if (holds === undefined) {
    holds = mayBe(type, ...INFINITIES) || partsOfType(type).some(holdsInfinity);
    holders.set(type, holds);
  }
  return holds;
}

/**
 * Replaces the infinities of a program with marks, so that a target sees only text. If the program has been optimised,
 * `original` must be the one that lowering gave, since an optimiser may turn a comparison into something else.
 */
export function markInfinities(program: Program, original: Program = program): Program {
  if (!partsOfProgram(program).some(isSourceOfInfinity)) return program;
  if (!partsOfProgram(original).some(comparesInfinityWithText))
    return withMark(program, constant(FIXED_MARK), new Map());
  const variable: Variable = { name: 'infinity' };
  const marked = withMark(program, read(variable, STRING), new Map());
  return { ...marked, body: [{ kind: 'declare', variable, value: apply('randomUuid') }, ...marked.body] };
}

/** Lists the expressions of a program and of the routines that it calls, with all their parts. */
function partsOfProgram({ body, result }: Program, seen = new Set<Routine>()): Expression[] {
  const parts = [...statementsIn(body).flatMap(expressionsOf), result].flatMap(partsOf);
  const inRoutines = parts.flatMap((part) => {
    const routine = routineOf(part);
    if (!routine?.program || seen.has(routine)) return [];
    return partsOfProgram(routine.program, seen.add(routine));
  });
  return parts.concat(inRoutines);
}

function isSourceOfInfinity(expression: Expression): boolean {
  const { type } = expression;
  if (mayBe(type, ...INFINITIES)) return true;
  return (
    expression.kind === 'constant' && mayBe(type, 'array', 'object') && containsInfinityMark(expression.value)
  );
}

/** Every test of two or more values counts as a comparison, so that a new operator cannot be forgotten here. */
function comparesInfinityWithText(expression: Expression): boolean {
  if (expression.kind !== 'apply' || !isOnly(expression.type, 'boolean')) return false;
  const types = expression.operands.map(({ type }) => type);
  return types.length > 1 && types.some(holdsInfinity) && types.some(holdsText);
}

/** The names of an object's members are text too. */
function holdsText(type: Type): boolean {
  return mayBe(type, 'string', 'object') || (mayBe(type, 'array') && holdsText(itemType(type)));
}

/** `copies` holds the operand that names the rewritten copy of each routine that has been met so far. */
function withMark(program: Program, mark: Expression, copies: Map<Routine, Expression>): Program {
  function marked(expression: Expression): Expression {
    const type = withInfinitiesAsText(expression.type);
    if (expression.kind === 'constant' && containsInfinityMark(expression.value))
      return { ...markedValue(expression.value, mark), type };
    const routine = routineOf(expression);
    if (routine) return copies.get(routine) ?? markedRoutine(routine, mark, copies);
    if (expression.kind !== 'apply') return { ...mapOperands(expression, marked), type };

    const operands = expression.operands.map(marked);
    if (mark.kind === 'variable' && expression.operands.some(routineOf)) operands.push(mark);
    // An operator that writes an infinity into text was not folded, as the mark had not been chosen yet.
    const mayFold = expression.operands.some((operand) => holdsInfinity(operand.type));
    return { ...(mayFold ? apply(expression.operator, ...operands) : { ...expression, operands }), type };
  }
  const body = mapStatements(program.body, (statement) => mapExpressions(statement, marked));
  return { ...program, body, result: marked(program.result) };
}

/** A routine reads only its parameters, so it takes a mark that is drawn at run time as its last one. */
function markedRoutine(routine: Routine, mark: Expression, copies: Map<Routine, Expression>): Expression {
  const copy: Routine = { name: routine.name };
  const operand = routineOperand(copy);
  copies.set(routine, operand);
  const parameter: Variable = { name: 'infinity' };
  const isDrawn = mark.kind === 'variable';
  const program =
    routine.program && withMark(routine.program, isDrawn ? read(parameter, STRING) : mark, copies);
  copy.program =
    program && isDrawn ? { ...program, parameters: [...program.parameters, parameter] } : program;
  return operand;
}

function markedValue(value: Json, mark: Expression): Expression {
  if (kindOf(value) === 'Infinity') return mark;
  if (kindOf(value) === '-Infinity') return apply('concatText', constant('-'), mark);
  if (Array.isArray(value)) return array(value.map((item: Json) => markedValue(item, mark)));
  if (!isRecord(value)) return constant(value);
  return object(
    Object.fromEntries(Object.entries(value).map(([key, member]) => [key, markedValue(member, mark)])),
  );
}

function withInfinitiesAsText(type: Type): Type {
  if (!holdsInfinity(type)) return type;
  const { kinds } = withoutKinds(type, 'string', ...INFINITIES);
  const members = [...(type.members ?? [])].map(
    ([key, member]) => [key, { ...member, type: withInfinitiesAsText(member.type) }] as const,
  );
  return {
    ...type,
    kinds: mayBe(type, ...INFINITIES) ? [...kinds, 'string'] : type.kinds,
    literal: undefined,
    items: type.items && withInfinitiesAsText(type.items),
    pair: type.pair && [withInfinitiesAsText(type.pair[0]), withInfinitiesAsText(type.pair[1])],
    others: type.others && withInfinitiesAsText(type.others),
    members: type.members && new Map(members),
  };
}
