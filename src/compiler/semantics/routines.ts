// Lowers a function as a routine (see src/program/routines.ts). The variables that it reads from outside become further
// parameters, and those that it changes are returned beside its result. Its types are found by lowering it repeatedly.
import { apply, array, assumeKind, assumeType, constant, NOTHING, read } from '../../program/expressions.js';
import { holdsInfinity } from '../../program/infinity-marks.js';
import { UNUSABLE_VALUE_MESSAGE } from '../../program/messages.js';
import { variablesIn } from '../../program/rewrite.js';
import { routineOperand, type Routine } from '../../program/routines.js';
import type { Block, Expression, Program, Variable } from '../../program/tree.js';
import { isNever, NEVER, partsOfType, UNKNOWN, type Origin, type Type } from '../../program/types.js';
import { sameType, union } from '../../program/union.js';
import { assignedIn, expressionsOf, hasExternalEffects, partsOf, statementsIn } from '../../program/walk.js';
import type { FlowTypes } from '../lowering/flow-types.js';
import { Lowering } from '../lowering/lowering.js';
import { mapPartsOfType, markStale, originsIn } from './aliases.js';
import { failHere } from './branches.js';
import { collectionIn } from './collections.js';
import { withoutUndefined } from './undefined-members.js';

/** A recursive function can build data of any depth, so what is nested deeper than this gets an unknown type. */
const DEEPEST_TYPE = 4;
const MOST_PASSES = 16;

export class RoutineBuilder {
  /** The constant by which an operator names the routine. */
  readonly operand: Expression;
  readonly #routine: Routine;
  readonly #parameterTypes: Type[];
  #resultType = NEVER;
  /** The outer variables that the routine uses, with a type that covers their values before, during and after a call. */
  readonly #captured = new Map<Variable, Type>();
  readonly #assigned = new Set<Variable>();
  /** The arrays and objects from outside that the routine changes in place. */
  readonly #changed = new Set<Origin>();
  #hasGrown = false;
  #hasDeepTypes = false;

  constructor(
    readonly lowering: Lowering,
    name: string,
    parameterTypes: readonly Type[],
    /** Refuses the function. The reason completes "…because". */
    readonly refuse: (reason: string) => never,
  ) {
    this.#routine = { name };
    this.operand = routineOperand(this.#routine);
    this.#parameterTypes = [...parameterTypes];
  }

  get changesOuterValues(): boolean {
    return this.#assigned.size + this.#changed.size > 0;
  }

  /** Returns the arguments that follow a call's own. */
  readCaptured(): Expression[] {
    return [...this.#captured].map(([variable, type]) => {
      const now = this.lowering.flowTypes.get(variable)?.type ?? type;
      if (this.#assigned.has(variable)) this.#captured.set(variable, this.#widened(type, now));
      return read(variable, now);
    });
  }

  define(lowerBody: (parameters: readonly Expression[]) => Expression): void {
    for (let pass = 0; pass < MOST_PASSES; pass++) {
      this.#hasGrown = false;
      this.#routine.program = this.#lowerOnce(lowerBody);
      if (!this.#hasGrown) return;
    }
    this.refuse('the types of its values do not settle');
  }

  /** Emits a call, from outside the routine or from inside it. */
  call(args: readonly Expression[]): Expression {
    const { lowering } = this;
    for (const [at, { type }] of args.entries())
      this.#parameterTypes[at] = this.#widened(this.#parameterTypes[at] ?? NEVER, type);
    const call = apply('callRoutine', this.operand, ...args, ...this.readCaptured());
    const reply = lowering.copy(this.#assigned.size > 0 ? assumeKind(call, 'array') : call);
    // A call that throws returns none of its changes, so a `catch` must not read the variables that it changes.
    for (const variable of this.#assigned)
      lowering.learn(variable, {
        type: this.#captured.get(variable) ?? UNKNOWN,
        staleSince: lowering.location,
      });
    markStale(lowering, [...this.#changed]);
    // Until a pass has reached a `return`, nothing is known to come back.
    if (isNever(this.#resultType)) return failHere(lowering, UNUSABLE_VALUE_MESSAGE, 'Error');
    if (this.#assigned.size === 0) return assumeType(reply, this.#resultType);
    const partAt = (at: number, type = UNKNOWN): Expression =>
      assumeType(apply('item', reply, constant(at)), type);
    [...this.#assigned].forEach((variable, at) =>
      lowering.assign(variable, partAt(at + 1, this.#captured.get(variable))),
    );
    return partAt(0, this.#resultType);
  }

  #lowerOnce(lowerBody: (parameters: readonly Expression[]) => Expression): Program {
    const { lowering } = this;
    const [outer, changesBefore] = [lowering.flowTypes, lowering.changed.length];
    const parameters = this.#parameterTypes.map((): Variable => ({ name: 'argument' }));
    const { statements: body, end } = lowering.capture(() => {
      markStale(lowering, [...this.#changed]);
      for (const variable of this.#assigned)
        lowering.flowTypes.set(variable, { type: this.#captured.get(variable) ?? UNKNOWN });
      for (const [at, variable] of parameters.entries())
        lowering.flowTypes.set(variable, { type: this.#parameterTypes[at] ?? UNKNOWN });
      const value = lowerBody(parameters.map((variable) => lowering.read(variable)));
      // Only a type tells which members are undefined, so they are removed before they are nested too deeply to have one.
      return this.#hasDeepTypes && !value.type.collection ? withoutUndefined(lowering, value) : value;
    });
    const value = end?.result ?? NOTHING;
    const expressions = [...statementsIn(body).flatMap(expressionsOf), value];
    this.#refuseEffects(body, expressions);
    const assigned = assignedIn(body);
    for (const variable of [...expressions.flatMap(variablesIn), ...assigned]) {
      const before = outer.get(variable)?.type;
      if (!before) continue;
      const isNew =
        !this.#captured.has(variable) || (assigned.has(variable) && !this.#assigned.has(variable));
      const known = this.#captured.get(variable) ?? before;
      if (assigned.has(variable)) this.#assigned.add(variable);
      this.#captured.set(
        variable,
        assigned.has(variable) ? this.#widened(known, end?.flowTypes.get(variable)?.type ?? known) : known,
      );
      this.#hasGrown ||= isNew;
    }
    this.#noteChanges(lowering.changed.slice(changesBefore), outer);
    if (end) this.#resultType = this.#widened(this.#resultType, value.type);
    const changed = [...this.#assigned].map((variable) => read(variable, UNKNOWN));
    return {
      parameters: [...parameters, ...this.#captured.keys()],
      body,
      result: changed.length > 0 ? array([value, ...changed]) : value,
    };
  }

  #refuseEffects(body: Block, expressions: readonly Expression[]): void {
    if (hasExternalEffects(body)) this.refuse('it makes a request or waits');
    if (
      expressions.flatMap(partsOf).some(({ kind }) => kind === 'workflow' || kind === 'environmentVariable')
    )
      this.refuse(
        'it reads an environment variable or uses the escape hatch, which its caller can do for it',
      );
  }

  #noteChanges(changes: readonly Origin[], outer: FlowTypes): void {
    const isIn = (types: readonly Type[], origin: Origin): boolean =>
      types.some((type) => originsIn(type).has(origin));
    const outerTypes = [...outer.values()].map(({ type }) => type);
    for (const origin of changes) {
      if (isIn(this.#parameterTypes, origin))
        this.refuse('it changes one of its arguments, where it could return a changed copy');
      if (this.#changed.has(origin) || !isIn(outerTypes, origin)) continue;
      this.#changed.add(origin);
      this.#hasGrown = true;
    }
  }

  #widened(known: Type, more: Type): Type {
    const type = this.#limited(union([known, more]), DEEPEST_TYPE);
    this.#hasGrown ||= !sameType(known, type);
    return type;
  }

  #limited(type: Type, depth: number): Type {
    if (partsOfType(type).length === 0) return type;
    if (depth === 0) {
      if (holdsInfinity(type) || collectionIn(type))
        this.refuse('it nests Infinity, a Map or a Set to any depth');
      this.#hasGrown ||= !this.#hasDeepTypes;
      this.#hasDeepTypes = true;
      return { kinds: type.kinds, origins: [...originsIn(type)] };
    }
    return mapPartsOfType(type, (part) => this.#limited(part, depth - 1));
  }
}
