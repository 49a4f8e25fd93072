import type { ConnectorDefinition } from '../../../define/connector.js';
import type { EnvironmentVariableDefinition } from '../../../define/environment-variable.js';
import type { Block, Label, Variable } from '../../../program/tree.js';
import { Risk, type Term } from '../terms/index.js';
import { KnownKinds } from './known-kinds.js';
import type { Step } from './steps/step.js';
import { stepTraitsOf } from './steps/traits.js';
import { StepWriter } from './steps/writer.js';

/** What a handler needs from the flow around it. */
export interface Surroundings {
  /** Hides the inputs and outputs of requests from run history. */
  readonly secure: boolean;
  /** The id of a flow of the same solution. */
  readonly flowId: (name: string) => string;
  readonly connection: (connector: ConnectorDefinition) => { connectionName: string; apiId: string };
  readonly variable: (definition: EnvironmentVariableDefinition) => {
    schemaName: string;
    parameterName: string;
  };
}

/** The current term for each variable that is ever assigned. */
export type Values = ReadonlyMap<Variable, Term>;

export interface ErrorTerms {
  readonly message: Term;
  readonly status: Term;
}

/** A `return`, `break` or `continue`. Flows cannot jump, so an exit is a condition that the later steps test. */
export interface Exit {
  readonly to: Label;
  /** This is meaningful only if no earlier exit of the same list was taken. */
  readonly when: Term;
  readonly values: Values;
}

/** The ways in which a statement ends, other than by failing. */
export interface Completion {
  readonly exits: readonly Exit[];
  /** Absent when the end is never reached. */
  readonly values?: Values;
}

/** A step that can fail. The platform then skips every later action, up to the nearest catch block. */
export interface Failure {
  readonly step: Step;
  /** What the variables hold when it fails. */
  readonly values: Values;
  /**
   * Emits the error that the handler sees. It is called from the catch block, so it costs nothing on the success path.
   * Without this or `request`, the error is the general one about an unusable value.
   */
  readonly explain?: () => ErrorTerms;
  /** The request whose reply says what went wrong, and what the error message calls it. */
  readonly request?: { readonly step: Step; readonly name: string };
}

/** The state of a symbolic run of a program, in which variables hold terms and effects become steps. */
export class Emitter {
  readonly writer = new StepWriter((step) => {
    // An action that reaches outside the run can fail even when its input cannot, so no emitter has to say that.
    const isExternal = stepTraitsOf(step).idleInput === undefined;
    if (isExternal || step.input.term.risk !== Risk.none || step.each?.term.risk) this.canFail(step);
  });
  values: Values = new Map();
  readonly kinds = new KnownKinds();
  /** True inside a `try`, whose catch block needs to know what the variables held when a step failed. */
  catching = false;
  /** How many loops so far have used the flow's variable. */
  loopStates = 0;

  #failures = new Map<Step, Failure>();
  readonly #constants = new Map<Variable, Term>();
  readonly #assigned: Set<Variable>;
  readonly #emitBlock: (emitter: Emitter, block: Block) => Completion;

  constructor(
    readonly surroundings: Surroundings,
    assigned: Set<Variable>,
    emitBlock: (emitter: Emitter, block: Block) => Completion,
  ) {
    this.#assigned = assigned;
    this.#emitBlock = emitBlock;
  }

  get failures(): readonly Failure[] {
    return [...this.#failures.values()];
  }

  run(block: Block): Completion {
    return this.#emitBlock(this, block);
  }

  read(variable: Variable): Term {
    const term = this.values.get(variable) ?? this.#constants.get(variable);
    if (!term) throw new Error(`The program reads \`${variable.name}\` before declaring it`);
    return term;
  }

  write(variable: Variable, term: Term): void {
    const shared = this.writer.share(term);
    if (this.#assigned.has(variable)) this.values = new Map(this.values).set(variable, shared);
    else this.#constants.set(variable, shared);
  }

  /** Declares a variable that the program does not have, for statements that the target makes up. */
  declareAssigned(variable: Variable, term: Term): void {
    this.#assigned.add(variable);
    this.write(variable, term);
  }

  canFail(step: Step, cause: Pick<Failure, 'explain' | 'request'> = {}): void {
    this.#failures.set(step, { step, values: this.values, ...cause });
  }

  /** Emits a `throw`. The error is worked out later, from the variables as they are now. */
  raise(explain: () => ErrorTerms): Completion {
    this.canFail(this.writer.add({ type: 'Throw', name: 'check' }), { explain });
    return { exits: [] };
  }

  /** Takes over steps, and their failures, from `buffer`. */
  adopt({ steps, failures }: Buffered<unknown>): void {
    this.writer.adopt(steps);
    for (const failure of failures) this.#failures.set(failure.step, failure);
  }

  /** Emits into a list of steps of its own, leaving the variables as they were. */
  buffer<Result>(emit: () => Result): Buffered<Result> {
    const outer = { failures: this.#failures, values: this.values };
    this.#failures = new Map();
    const buffered = { ...this.kinds.forgetting(() => this.writer.buffer(emit)), failures: this.failures };
    this.#failures = outer.failures;
    this.values = outer.values;
    return buffered;
  }
}

export interface Buffered<Result> {
  readonly steps: Step[];
  readonly failures: readonly Failure[];
  readonly result: Result;
}
