// Runs statements symbolically: each variable gets one expression for its value, in terms of the values at the start.
import { all, and, array, choose, failUnless, isConstant, not, read, TRUE } from '../expressions.js';
import type { Block, Expression, Label, Statement, Transform, Variable } from '../tree.js';
import { itemType } from '../types.js';
import { assignedIn, expressionsOf, failsItself, partsOf } from '../walk.js';
import {
  appliedOperands,
  asComprehension,
  distinctParts,
  fingerprintOf,
  freeVariables,
  fromComprehension,
  mayFail,
  NotFoldable,
  type Comprehension,
} from './comprehensions.js';
import { anyOf, chooseUnlessSame, conditionOfEvaluating, evaluates } from './conditions.js';
import { sortList } from './lists.js';
import { assuming, FUSED, readOf, renamed, selectFrom, simplify } from './simplify.js';

export type Values = ReadonlyMap<Variable, Expression>;
export type Loop = Statement & { readonly kind: 'forEach' | 'repeat' };

/** One way through the statements so far: the tests that lead along it, and what the variables then hold. */
interface Path {
  readonly tests: readonly Expression[];
  readonly values: Values;
}

export interface Context {
  /** Evaluates a loop, by calling `assign` and `run` on the evaluation that it is given. */
  readonly evaluateLoop: (loop: Loop, evaluation: Evaluation) => void;
  /** Reads a variable, with a type that covers every value which it ever has. */
  readonly readAtStart: (variable: Variable) => Expression;
  /** Gives the value of a variable, if neither it nor anything that its value reads is ever assigned. */
  readonly definitionOf: (variable: Variable) => Expression | undefined;
}

const OBSTACLES: Partial<Record<Statement['kind'], string>> = {
  try: 'it holds a `try`',
  validate: 'it checks a value against a schema',
};

/** All callbacks name their item alike, so that two which do the same are recognised as equal. */
const CALLBACK_ITEM: Variable = { name: 'item' };

export class Evaluation {
  /** The conditions under which the statements throw, or jump to a label outside them. */
  readonly departures: Expression[] = [];
  /** Everything that was evaluated and can fail, each under its condition. */
  readonly #fallible: Expression[] = [];
  readonly #arrivals = new Map<Label, Path[]>();
  readonly #context: Context;
  #path: Path | undefined;
  #jumps = 0;

  constructor(values: Values, context: Context) {
    this.#path = { tests: [], values };
    this.#context = context;
  }

  /** The values of the variables. It is empty if the end of the statements is never reached. */
  get values(): Values {
    return this.#path?.values ?? new Map();
  }

  /** Starts the evaluation of a loop's body, in which the variables that it assigns have no known value. */
  ofBody(body: Block): Evaluation {
    const assigned = assignedIn(body);
    return new Evaluation(new Map([...this.values].filter(([each]) => !assigned.has(each))), this.#context);
  }

  /** Starts an evaluation whose results are in terms of the variables themselves, so that statements can hold them. */
  withoutValues(): Evaluation {
    return new Evaluation(new Map(), this.#context);
  }

  /** Reads a variable as it is before these statements. */
  readAtStart(variable: Variable): Expression {
    return this.#context.readAtStart(variable);
  }

  definitionOf(variable: Variable): Expression | undefined {
    return this.#context.definitionOf(variable);
  }

  valueOf(expression: Expression): Expression {
    const known = [...freeVariables(expression)].flatMap((variable) => {
      const value = this.values.get(variable);
      return value ? [[readOf(variable), value] as const] : [];
    });
    return this.check(simplify(expression, known));
  }

  /** Records that an expression is evaluated here. */
  check(value: Expression): Expression {
    if (this.#path && mayFail(value)) this.#fallible.push(choose(all(this.#path.tests), value, TRUE));
    return value;
  }

  assign(variable: Variable, value: Expression): void {
    this.bind(variable, this.check(value));
  }

  /** Gives a variable a value that has been evaluated already. */
  bind(variable: Variable, value: Expression): void {
    this.#path &&= { ...this.#path, values: new Map(this.values).set(variable, value) };
  }

  run(block: Block): this {
    for (const statement of block) if (this.#path) this.#step(statement, this.#path);
    return this;
  }

  /** Lists tests that are always true, and that fail where the statements would although `results` would not. */
  checksBeyond(results: readonly Expression[]): Expression[] {
    const [evaluated, kept] = [array(this.#fallible), array(results)];
    const parts = distinctParts(evaluated, (part) => !asComprehension(part));
    const fused = new Set(parts.filter((part) => FUSED.has(part)).map(fingerprintOf));
    const sources = parts.filter((part) =>
      part.kind === 'workflow'
        ? asComprehension(part) && mayFail(part) && !fused.has(fingerprintOf(part))
        : failsItself(part),
    );
    const checks: Expression[] = [];
    for (const source of new Map(sources.toReversed().map((each) => [fingerprintOf(each), each])).values()) {
      const isKept = conditionOfEvaluating(source, array([kept, ...checks]));
      if (isConstant(isKept, true)) continue;
      const isNeeded = simplify(conditionOfEvaluating(source, evaluated));
      if (isConstant(simplify(isKept, assuming(isNeeded)), true)) continue;
      const isCovered = (each: Expression): boolean =>
        isConstant(simplify(and(conditionOfEvaluating(source, each), not(isKept))), false) ||
        isConstant(simplify(isKept, assuming(conditionOfEvaluating(source, each))), true);
      if (!this.#fallible.every(isCovered)) checks.push(choose(isNeeded, evaluates(source), TRUE));
    }
    return checks.filter((each) => !isConstant(each, true));
  }

  #step(statement: Statement, path: Path): void {
    if (expressionsOf(statement).some(readsTheClock))
      throw new NotFoldable('it reads the clock or a random value');
    switch (statement.kind) {
      case 'declare':
      case 'assign': {
        const [list, keys] = appliedOperands('sortBy', statement.value).map((each) => this.valueOf(each));
        return list && keys
          ? this.assign(statement.variable, sortList(list, keys))
          : this.bind(statement.variable, this.valueOf(statement.value));
      }
      case 'if':
        return this.#branch(statement, path);
      case 'labelled':
        return this.#labelled(statement, path);
      case 'exit':
      case 'throw': {
        const arrivals = statement.kind === 'exit' ? this.#arrivals.get(statement.label) : undefined;
        if (arrivals) arrivals.push(path);
        else this.departures.push(all(path.tests));
        this.#jumps++;
        this.#path = undefined;
        return;
      }
      case 'map':
      case 'filter':
        return this.#transform(statement);
      case 'forEach':
      case 'repeat':
        return this.#context.evaluateLoop(statement, this);
      default:
        throw new NotFoldable(OBSTACLES[statement.kind] ?? 'it waits for something');
    }
  }

  #branch({ test, yes, no }: Statement & { kind: 'if' }, before: Path): void {
    const [holds, jumps] = [this.valueOf(test), this.#jumps];
    if (holds.kind === 'constant') return void this.run(holds.value ? yes : no);
    const ends = [yes, no].flatMap((block, side) => {
      this.#path = { ...before, tests: [...before.tests, side === 0 ? holds : not(holds)] };
      return this.run(block).#path ?? [];
    });
    this.#join(before, ends, this.#jumps === jumps);
  }

  #labelled({ label, body }: Statement & { kind: 'labelled' }, before: Path): void {
    const [arrivals, jumps]: [Path[], number] = [[], this.#jumps];
    this.#arrivals.set(label, arrivals);
    const end = this.run(body).#path;
    this.#jumps -= arrivals.length;
    this.#join(before, end ? [...arrivals, end] : arrivals, this.#jumps === jumps);
  }

  /** Continues where paths meet. `isComplete` says that every path from `before` is among them. */
  #join(before: Path, paths: readonly Path[], isComplete: boolean): void {
    const last = paths.at(-1);
    if (!last || paths.length === 1)
      return void (this.#path = last && (isComplete ? { ...last, tests: before.tests } : last));
    const testOf = (path: Path): Expression => all(path.tests.slice(before.tests.length));
    const values = new Map<Variable, Expression>();
    for (const variable of new Set(paths.flatMap((path) => [...path.values.keys()]))) {
      const on = (path: Path): Expression => path.values.get(variable) ?? this.#context.readAtStart(variable);
      const merged = paths
        .slice(0, -1)
        .reduceRight((rest, path) => chooseUnlessSame(testOf(path), on(path), rest), on(last));
      values.set(variable, merged);
    }
    this.#path = { values, tests: isComplete ? before.tests : [...before.tests, anyOf(paths.map(testOf))] };
  }

  #transform({ kind, result, list, item, body, value }: Transform): void {
    const items = this.valueOf(list);
    const source = asSource(items, item);
    const pass = this.ofBody(body);
    if (source.item !== item) pass.assign(item, source.value);
    const made = pass.run(body).valueOf(value);
    const checked = all(pass.checksBeyond([made]));
    const [test, each] =
      kind === 'map' ? [TRUE, failUnless(checked, made)] : [and(checked, made), source.value];
    const selected = selectFrom(source.list, source.item, and(source.test, test), each);
    const inner = selected === source.list ? undefined : asComprehension(selected);
    this.assign(result, inner ? fromComprehension(renamed(inner, CALLBACK_ITEM)) : selected);
  }
}

/** Describes a list as a `select`, so that whatever goes through the list can go through the source of that instead. */
export function asSource(list: Expression, item: Variable): Comprehension {
  const found = asComprehension(list);
  if (found?.form !== 'select')
    return { form: 'select', item, list, test: TRUE, value: read(item, itemType(list.type)) };
  FUSED.add(list);
  return renamed(found);
}

function readsTheClock(expression: Expression): boolean {
  return [...partsOf(expression)].some(
    (part) =>
      (part.kind === 'workflow' && part.isVolatile) ||
      (part.kind === 'apply' && ['now', 'randomUuid'].includes(part.operator)),
  );
}
