// A flow bills every pass of a loop, but only one action for a Select of any length. This pass replaces the loops that
// only compute values, and the callbacks that hold other callbacks, with flat `map` and `filter` statements.
import { all, apply, array, constant, object, read } from '../expressions.js';
import { countReads, isRead, mapBlocks, mapOperands } from '../rewrite.js';
import { isScriptOperator } from '../script-operators.js';
import { traitsOf } from '../statement-traits.js';
import type { Block, Expression, Program, Statement, Variable } from '../tree.js';
import { UNKNOWN } from '../types.js';
import {
  assignedIn,
  canExitEarly,
  expressionsOf,
  partsOf,
  statementsIn,
  variableDeclaredBy,
} from '../walk.js';
import { nameCommonParts } from './common-parts.js';
import { appliedOperands, mayFail, NotFoldable, requireEmitted, TooLong } from './comprehensions.js';
import { isCostly, StatementEmitter } from './emit-statements.js';
import { Evaluation, type Context, type Values } from './evaluate.js';
import { splitAfterInnerLoops } from './fission.js';
import { reshapeLoop } from './loop-shapes.js';
import { evaluateLoop } from './loops.js';
import { lengthsOfRun, listsEntries, needsFolding, needsLoop } from './runs.js';
import { withStepLimit } from './simplify.js';
import { markFollowers, storeCostlyValues } from './target-hints.js';
import { unrollShortLoops } from './unroll.js';
import { definitionsIn, outerAssignments, typesOfVariables } from './variables.js';

/** With `hasCustomCode`, a loop that remains will become one call of C#. */
export function foldLoops(given: Program, { hasCustomCode = false } = {}): Program {
  const program = { ...given, body: unrollShortLoops(given.body) };
  if (!statementsIn(program.body).some(needsFolding)) return program;
  const folder = new LoopFolder(program, hasCustomCode);
  return {
    ...program,
    body: storeCostlyValues(markFollowers(folder.fold(program.body, new Map(), new Set())), folder.costly),
  };
}

class LoopFolder {
  /** The variables whose values take time in proportion to a list. */
  readonly costly = new Set<Variable>();
  readonly #context: Context;
  readonly #program: Program;
  /** The program's body, followed by a read of its result. */
  readonly #whole: Block;

  constructor(
    program: Program,
    readonly hasCustomCode: boolean,
    /** Whether a loop that is too long may be split. One call of C# is cheaper than two halves. */
    readonly maySplit = !hasCustomCode,
  ) {
    this.#program = program;
    this.#whole = [...program.body, { kind: 'declare', variable: { name: 'result' }, value: program.result }];
    const types = typesOfVariables(program.body);
    const definitions = definitionsIn(program.body);
    this.#context = {
      evaluateLoop,
      definitionOf: (variable) => definitions.get(variable),
      readAtStart: (variable) => read(variable, types.get(variable) ?? UNKNOWN),
    };
  }

  /** `known` holds the variables that have a constant value. A `catch` may read the `watched` ones half way through. */
  fold(block: Block, known: Values, watched: ReadonlySet<Variable>): Block {
    const [done, pending, constants] = [[] as Statement[], [...block], new Map(known)];
    while (pending[0]) {
      const [statement] = pending;
      let reason: string | undefined;
      try {
        const folded = this.#foldFrom(pending, constants, watched);
        if (folded) {
          for (const variable of assignedIn(pending.splice(0, folded.count))) constants.delete(variable);
          done.push(...folded.statements);
          continue;
        }
      } catch (error) {
        if (!(error instanceof NotFoldable)) throw error;
        if (needsFolding(statement)) reason = error.message;
      }
      pending.shift();
      const atStart = new Map(constants);
      for (const variable of assignedIn([statement])) constants.delete(variable);
      const inside = traitsOf(statement).control === 'once' ? atStart : constants;
      const isWatched =
        statement.kind === 'try' ? new Set([...watched, ...this.#readAfterFailure(statement)]) : watched;
      done.push({
        ...mapBlocks(statement, (inner) => this.fold(inner, inside, isWatched)),
        ...(reason && { loopReason: reason }),
      });
      if (
        (statement.kind === 'declare' || statement.kind === 'assign') &&
        [...partsOf(statement.value)].every(isLiteralPart(atStart))
      )
        constants.set(statement.variable, new Evaluation(atStart, this.#context).valueOf(statement.value));
    }
    return done;
  }

  #readAfterFailure({ body }: Statement & { kind: 'try' }): Variable[] {
    return outerAssignments(body).filter((variable) => this.#isReadOutside(body, variable));
  }

  #isReadOutside(block: Block, variable: Variable): boolean {
    return countReads(this.#whole, variable) > countReads(block, variable);
  }

  /** Leaves out the members of an object that only the run reads, so that a list among them need not be made. */
  #withoutUnreadMembers(run: Block, variable: Variable, value: Expression): Expression {
    if (value.kind !== 'object') return value;
    const namesIn = (block: Block): unknown[] =>
      statementsIn(block)
        .flatMap(expressionsOf)
        .flatMap(partsOf)
        .flatMap((part) => {
          const [from, name] = appliedOperands('member', part);
          return from && isRead(from, variable) && name?.kind === 'constant' ? [name.value] : [];
        });
    const [everywhere, inRun] = [namesIn(this.#whole), namesIn(run)];
    if (everywhere.length < countReads(this.#whole, variable)) return value;
    const isReadLater = (name: string): boolean =>
      everywhere.filter((each) => each === name).length > inRun.filter((each) => each === name).length;
    return object(Object.fromEntries(value.members.filter(([name]) => isReadLater(name))));
  }

  /** Rewrites the first of these statements, together with those after it that only go on working with its result. */
  #foldFrom(
    pending: Block,
    constants: Values,
    watched: ReadonlySet<Variable>,
  ): { count: number; statements: Block } | undefined {
    const [first] = pending as [Statement];
    const lengths = lengthsOfRun(pending, this.#whole);
    if (lengths.length === 0) return undefined;
    this.#leaveToCustomCode([first]);
    if ((first.kind === 'forEach' || first.kind === 'repeat') && canExitEarly(first.body)) {
      const statements = withStepLimit(() => {
        const reshaped = reshapeLoop(first, new Evaluation(constants, this.#context));
        if (!reshaped) throw new NotFoldable('the number of its passes is not the length of a list');
        return this.#withStatements(reshaped).#foldAll(reshaped, constants, watched, this.costly);
      });
      return { count: 1, statements };
    }
    for (const count of lengths) {
      try {
        const statements = withStepLimit(() => this.#foldRun(pending.slice(0, count), constants, watched));
        return { count, statements };
      } catch (error) {
        if (!(error instanceof NotFoldable)) throw error;
        if (count !== lengths.at(-1)) continue;
        const mayBeSplit = error instanceof TooLong && needsLoop(first) && this.maySplit;
        const isWatched = outerAssignments([first]).some((each) => watched.has(each));
        const halves = mayBeSplit && !isWatched && splitAfterInnerLoops(first);
        if (!halves) throw error;
        // Each half is folded by itself, since a run would fuse them again, and neither is split further.
        const folder = this.#withStatements(halves, { maySplit: false });
        const statements = halves.flatMap((half) => folder.#foldAll([half], constants, watched, this.costly));
        return { count: 1, statements };
      }
    }
    return undefined;
  }

  /** Returns a folder that also knows the variables of these new statements. */
  #withStatements(block: Block, { maySplit = this.maySplit } = {}): LoopFolder {
    return new LoopFolder(
      { ...this.#program, body: [...this.#program.body, ...block] },
      this.hasCustomCode,
      maySplit,
    );
  }

  /** A loop that holds a script operator moves into C# whether or not it is folded, and is far shorter there as a loop. */
  #leaveToCustomCode(run: Block): void {
    if (this.hasCustomCode && run.some(needsLoop) && usesScriptOperators(run))
      throw new NotFoldable('it runs as C# in any case');
  }

  /** Folds statements that replace a loop, and gives up unless no loop is left among them. */
  #foldAll(block: Block, constants: Values, watched: ReadonlySet<Variable>, costly: Set<Variable>): Block {
    const statements = requireEmitted(this.fold(block, constants, watched));
    const left = [...statementsIn(statements)].find(needsLoop);
    if (left) throw new NotFoldable(left.loopReason);
    for (const variable of this.costly) costly.add(variable);
    return statements;
  }

  #foldRun(run: Block, constants: Values, watched: ReadonlySet<Variable>): Block {
    this.#leaveToCustomCode(run);
    const evaluation = new Evaluation(constants, this.#context).run(run);
    const declared = new Set(run.flatMap((each) => variableDeclaredBy(each) ?? []));
    const assigned = outerAssignments(run);
    // A variable of an enclosing loop may be read by the run itself, in the next pass.
    const outputs = [...assigned, ...[...declared].filter((each) => this.#isReadOutside(run, each))].filter(
      (each) => declared.has(each) || !constants.has(each) || this.#isReadOutside(run, each),
    );
    const values = outputs.map((each) => {
      const value = evaluation.values.get(each) ?? evaluation.readAtStart(each);
      return declared.has(each) ? this.#withoutUnreadMembers(run, each, value) : value;
    });
    const checks = evaluation.checksBeyond(values);
    if (assigned.some((each) => watched.has(each)) && [...values, ...checks].some(mayFail))
      throw new NotFoldable('it can fail half way, and its variables are read after the `catch`');

    const main = run.find(needsFolding) as Statement;
    const { location } = main;
    const emitter = new StatementEmitter(
      (outerAssignments([main])[0] ?? variableDeclaredBy(main))?.name ?? 'items',
      location,
      { isOrderSeen: statementsIn(this.#program.body).some(listsEntries), hasCustomCode: this.hasCustomCode },
    );
    const compact = (value: Expression): Expression =>
      value.kind === 'object' ? mapOperands(value, compact) : emitter.compact(value);
    const left = emitter.emit(array([...values, all(checks)]));
    const { body, value: emitted } = nameCommonParts(mapOperands(left, compact), emitter.name);
    const results = [...values, all(checks)].map(
      (_, at) =>
        (emitted.kind === 'array' ? emitted.items[at] : apply('item', emitted, constant(at))) as Expression,
    );
    const copies = results.map((value, at) => ({
      kind: 'declare' as const,
      variable: { name: outputs[at]?.name ?? 'checked' },
      value,
      location,
    }));
    const statements = [...emitter.statements, ...body.map((each) => ({ ...each, location })), ...copies];
    for (const each of statements)
      if (each.kind === 'declare' && isCostly(each.value)) this.costly.add(each.variable);
    const writes = outputs.map((variable, at): Statement => {
      const copy = copies[at] as (typeof copies)[number];
      return {
        kind: declared.has(variable) ? 'declare' : 'assign',
        variable,
        value: read(copy.variable, copy.value.type),
        location,
      };
    });
    return requireEmitted([...statements, ...writes]);
  }
}

function usesScriptOperators(block: Block): boolean {
  const parts = statementsIn(block).flatMap(expressionsOf).flatMap(partsOf);
  return parts.some((part) => part.kind === 'apply' && isScriptOperator(part.operator));
}

const isLiteralPart =
  (constants: Values) =>
  (part: Expression): boolean =>
    part.kind === 'variable'
      ? constants.has(part.variable)
      : ['constant', 'array', 'object'].includes(part.kind);
