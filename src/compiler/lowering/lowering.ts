import type {
  Expression as ExpressionNode,
  Function as FunctionNode,
  Node,
  Statement as StatementNode,
} from 'acorn';
import type { DiagnosticCode } from '../../diagnostics/catalogue.js';
import { diagnostic, type Diagnostic, type Location } from '../../diagnostics/diagnostic.js';
import { NOTHING, read } from '../../program/expressions.js';
import type { Block, Expression, Label, Statement, Variable } from '../../program/tree.js';
import type { Origin, Type } from '../../program/types.js';
import type { LoadedModule } from '../load/load-module.js';
import { joinFlowType, joinFlowTypes, type FlowType, type FlowTypes } from './flow-types.js';
import { Scope } from './scope.js';
import { Refusal, UNREACHABLE } from './signals.js';
import { isData, type Pending, type Value } from './values.js';

/**
 * The entry points of syntax/. They are injected because syntax/ imports this file, and importing it back would
 * make a cycle.
 */
export interface Visitors {
  readonly expression: (lowering: Lowering, node: ExpressionNode) => Value;
  readonly statement: (lowering: Lowering, node: StatementNode) => void;
  readonly call: (lowering: Lowering, callee: Value, args: readonly Value[]) => Value;
}

/** The destination of a `return`, `break` or `continue`. */
export interface JumpTarget {
  readonly label: Label;
  /** The flow types at each jump to this target. They are joined to give the flow types after it. */
  readonly arrivals: FlowTypes[];
}

/** The state of one function call that is being inlined. */
export interface Frame {
  readonly node: FunctionNode;
  readonly returns: (value: Value) => never;
  /** In a generator, this lowers what its consumer does with a value. */
  readonly yields?: (value: Value) => void;
  /** The targets of `break` and `continue`, keyed by keyword and label, as in `break outer`. */
  readonly jumps: Map<string, JumpTarget>;
  /** The promises that this call has created and not yet awaited. */
  readonly promises: Set<Pending>;
  /** The number of `try` blocks that were open when the function was called. */
  readonly tryDepth: number;
}

/** A `try` block whose body is being lowered. */
export interface OpenTry {
  /** The join of the flow types at every point in the body, since an exception may leave it anywhere. */
  readonly flowTypes: FlowTypes;
  /** The class names of the errors that can reach the `catch`. Undefined means that the class is not known. */
  readonly errorNames: Set<string | undefined>;
  /** It is present if this `catch`, or one further out, tests for one of the user's classes. */
  readonly carrier?: InstanceCarrier;
}

/** The variable that takes the `instance` of an error from its `throw` to a `catch`. */
export interface InstanceCarrier {
  readonly variable: Variable;
  /** The union of all that has been stored in it. */
  type: Type;
}

export interface Captured<Result> {
  readonly statements: Block;
  /** The result and the flow types at the end of the block. It is absent when the end is unreachable. */
  readonly end?: { readonly result: Result; readonly flowTypes: FlowTypes };
}

const MOST_STEPS = 50_000;

/**
 * The state of the partial evaluator. It runs a handler at build time, and emits a statement of the program for
 * each computation that depends on run-time values.
 */
export class Lowering {
  scope = new Scope(() => undefined);
  flowTypes: FlowTypes = new Map();
  statements: Statement[] = [];
  readonly frames: Frame[] = [];
  readonly openTries: OpenTry[] = [];
  readonly diagnostics: Diagnostic[] = [];
  readonly warnings: Diagnostic[] = [];
  /** The origins of the arrays and objects that have been mutated so far. */
  readonly changed: Origin[] = [];
  /** For each entry of `changed`, the variable through which the change was made, if there was one. */
  readonly changedThrough: (Variable | undefined)[] = [];
  /** The value with which each variable was declared. */
  readonly initialValues = new WeakMap<Variable, Expression>();
  /** The name for new temporaries. It follows the author's names, so that the flow's actions are recognisable. */
  nameHint = 'result';
  /** The hint for a statement that names nothing itself: the name that the current call's value gets, or the function's. */
  defaultNameHint = 'result';
  /**
   * The location of the handler's only `return`. It is kept here because no statement is emitted for that `return`.
   */
  resultLocation: Location | undefined;

  /** Whether the handler may use the operators that only a connector's C# has. */
  canUseScript = false;
  /** Whether somebody is waiting for a reply while the code that is being lowered runs. */
  callerWaits = true;
  /** Whether the callback of an array method is being lowered, which a statement such as `try` would turn into a loop. */
  isInCallback = false;
  /** Whether the handler has cut a text at a position, which can leave half of a surrogate pair. */
  hasCutText = false;
  /** The members that the handler's own classes of error set, and that a caught error lacks. */
  readonly lostErrorMembers: string[] = [];
  /** The user's classes of error. At run time, each is known by its position here. */
  readonly errorClasses: object[] = [];

  #steps = 0;
  readonly #fixed = new WeakSet<Variable>();
  readonly #visitors: Visitors;

  constructor(
    readonly module: LoadedModule,
    /** The syntax node being lowered, which gives diagnostics and statements their location. */
    public node: Node,
    visitors: Visitors,
  ) {
    this.#visitors = visitors;
  }

  get frame(): Frame {
    const frame = this.frames.at(-1);
    if (!frame) throw new Error('No function is being lowered');
    return frame;
  }

  get location(): Location {
    return this.module.locationOf(this.node);
  }

  value(node: ExpressionNode): Value {
    return this.at(node, () => this.#visitors.expression(this, node));
  }

  statement(node: StatementNode): void {
    this.at(node, () => this.#visitors.statement(this, node));
  }

  call(callee: Value, args: readonly Value[]): Value {
    return this.#visitors.call(this, callee, args);
  }

  at<Result>(node: Node, lower: () => Result): Result {
    if (++this.#steps > MOST_STEPS) throw new RangeError('Too many steps');
    const outer = this.node;
    this.node = node;
    try {
      return lower();
    } finally {
      this.node = outer;
    }
  }

  inScope<Result>(lower: () => Result, scope: Scope = new Scope(this.scope)): Result {
    const outer = this.scope;
    this.scope = scope;
    try {
      return lower();
    } finally {
      this.scope = outer;
    }
  }

  refuse(code: DiagnosticCode, message: string, node: Node = this.node): never {
    throw new Refusal(diagnostic(code, message, this.module.locationOf(node)));
  }

  /**
   * Returns the result of `lower`. If `lower` refuses, this reports the error and returns a placeholder of the
   * given type, so that the body of an `if` or a loop is still checked.
   */
  orStandIn<Result extends Value>(type: Type, lower: () => Result): Result | Expression {
    try {
      return lower();
    } catch (error) {
      this.recover(error);
      return this.read(this.introduce('refused', type));
    }
  }

  /** Records a refusal so that lowering can continue. Any other error is rethrown. */
  recover(error: unknown): void {
    if (!(error instanceof Refusal)) throw error;
    if (error.diagnostic) this.diagnostics.push(error.diagnostic);
    this.frame.promises.clear();
  }

  warn(code: DiagnosticCode, message: string, node: Node = this.node): void {
    this.warnings.push(diagnostic(code, message, this.module.locationOf(node)));
  }

  emit(statement: Statement): void {
    this.statements.push({ ...statement, location: this.location });
  }

  /** Records that an error of this class can reach the nearest enclosing `catch`. */
  mayThrow(errorName: string | undefined): void {
    this.openTries.at(-1)?.errorNames.add(errorName);
  }

  /** Runs `lower` with its statements buffered in a separate block, and then restores the current flow types. */
  capture<Result>(lower: () => Result): Captured<Result> {
    const outer = { statements: this.statements, flowTypes: this.flowTypes };
    const statements: Statement[] = [];
    [this.statements, this.flowTypes] = [statements, new Map(this.flowTypes)];
    try {
      return { statements, end: { result: lower(), flowTypes: this.flowTypes } };
    } catch (error) {
      if (error === UNREACHABLE) return { statements };
      throw error;
    } finally {
      [this.statements, this.flowTypes] = [outer.statements, outer.flowTypes];
    }
  }

  /**
   * Continues at the point where these paths meet, or throws `UNREACHABLE` if none reaches it. Variables that were
   * declared on the paths go out of scope.
   */
  rejoin(paths: readonly (FlowTypes | undefined)[]): void {
    const joined = joinFlowTypes(paths);
    if (!joined) throw UNREACHABLE;
    for (const variable of joined.keys()) if (!this.flowTypes.has(variable)) joined.delete(variable);
    this.flowTypes = joined;
  }

  /** Appends a captured block to the current block, and continues with the flow types at its end. */
  replay<Result>({ statements, end }: Captured<Result>): Result {
    this.statements.push(...statements);
    if (!end) throw UNREACHABLE;
    this.flowTypes = end.flowTypes;
    return end.result;
  }

  learn(variable: Variable, flowType: FlowType): void {
    this.flowTypes.set(variable, flowType);
    for (const { flowTypes } of this.openTries) {
      const before = flowTypes.get(variable);
      if (before) flowTypes.set(variable, joinFlowType(before, flowType));
    }
  }

  /**
   * Creates a variable without declaring it, for a statement such as a call or a loop that binds the variable
   * itself.
   */
  introduce(name: string, type: Type): Variable {
    const variable = { name };
    this.flowTypes.set(variable, { type });
    return variable;
  }

  /** Declares a variable after the blocks that assign to it have been captured, but before they are emitted. */
  declareLate(variable: Variable): void {
    this.flowTypes.set(variable, { type: NOTHING.type });
    this.emit({ kind: 'declare', variable, value: NOTHING });
  }

  declare(name: string, value: Expression): Variable {
    const variable = this.introduce(name, value.type);
    this.initialValues.set(variable, value);
    this.emit({ kind: 'declare', variable, value });
    return variable;
  }

  assign(variable: Variable, value: Expression): void {
    this.emit({ kind: 'assign', variable, value });
    this.learn(variable, { type: value.type });
  }

  read(variable: Variable): Expression {
    const flowType = this.flowTypes.get(variable);
    if (!flowType)
      this.refuse(
        'unsupported-syntax',
        `\`${variable.name}\` is used outside the branch or loop that made it.`,
      );
    if (flowType.staleSince) {
      this.refuse(
        'aliased-change',
        `\`${variable.name}\` holds a value that line ${flowType.staleSince.line} changes through another name. Change it through one name only, or make a copy there, as in \`[...list, item]\`.`,
      );
    }
    return read(variable, flowType.type);
  }

  /** Returns a value that was evaluated earlier, and refuses it if it has since been mutated through an alias. */
  current(value: Value): Value {
    return value.kind === 'variable' && this.flowTypes.get(value.variable)?.staleSince
      ? this.read(value.variable)
      : value;
  }

  /** Evaluates an expression now into a new temporary, so that later assignments cannot affect the result. */
  copy(value: Expression): Expression {
    return value.kind === 'constant' ? value : this.read(this.declare(this.nameHint, value));
  }

  /** Like `copy`, but also accepts a build-time value. That cannot change, so it is returned as it is. */
  keep(value: Value): Value {
    return isData(value) ? this.copy(value) : value;
  }

  /** Like `copy`, but a temporary that this method returned before is not copied again. */
  fix(value: Expression): Expression {
    const fixed = value.kind === 'variable' && this.#fixed.has(value.variable) ? value : this.copy(value);
    if (fixed.kind === 'variable') this.#fixed.add(fixed.variable);
    return fixed;
  }

  /**
   * Returns an expression that can be used several times without being evaluated again. Unlike `copy`, it leaves a
   * variable as it is, so the result is valid only until the next assignment.
   */
  hold(value: Expression): Expression {
    return value.kind === 'variable' ? value : this.copy(value);
  }
}
