import type { Location } from '../../../diagnostics/diagnostic.js';
import type { Expression, Label, Variable } from '../../../program/tree.js';
import { typedCode, type Code, type CodeType } from '../code.js';
import { Names } from '../names.js';
import type { Script } from '../script.js';

/**
 * The variables and labels of one C# method. Their names are unique, because C# does not let an inner variable shadow
 * an outer one.
 */
export class MethodScope {
  readonly names = new Names();
  /** The parameter name that all the lambdas which test a value's kind share. */
  readonly probe = this.names.camel('it');
  readonly #variables = new Map<Variable, Code>();
  readonly #spareNames = new Map<string, string[]>();
  readonly #ahead = new Set<Variable>();
  readonly #labels = new Map<Label, string>();

  constructor(
    readonly script: Script,
    /** The source location of the statement that is being printed. */
    public location: Location,
    /** Adds the routine that an operand names to the script, and returns the name of its method. */
    readonly addRoutine: (operand: Expression) => string,
  ) {}

  declare(variable: Variable, type: CodeType, name = this.names.camel(variable.name)): string {
    this.#variables.set(variable, typedCode(name, type));
    return name;
  }

  /** Declares a lambda's parameter while `print` writes the lambda. Afterwards, the next lambda may reuse the name. */
  withParameter(parameter: Variable, print: (name: string) => string): string {
    const spare = this.#spareNames.get(parameter.name) ?? [];
    const name = this.declare(parameter, 'JToken', spare.pop());
    const text = print(name);
    this.#spareNames.set(parameter.name, [...(this.#spareNames.get(parameter.name) ?? []), name]);
    return text;
  }

  /**
   * Declares a variable ahead of the parallel branch that assigns it, so that the code after the branch can read it.
   */
  declareAhead(variable: Variable): string {
    this.#ahead.add(variable);
    return this.declare(variable, 'JToken');
  }

  isDeclaredAhead(variable: Variable): boolean {
    return this.#ahead.has(variable);
  }

  read(variable: Variable): Code {
    const known = this.#variables.get(variable);
    if (!known) throw new Error(`The variable ${variable.name} is read before it is declared`);
    return known;
  }

  /** Returns the name for a `goto` to a label, and records that the label has to be printed. */
  jumpTo(label: Label): string {
    const name = this.#labels.get(label) ?? this.names.camel(`after ${label.name}`);
    this.#labels.set(label, name);
    return name;
  }

  /** The name of a label, if a `goto` has used it. */
  nameOf(label: Label): string | undefined {
    return this.#labels.get(label);
  }

  /**
   * Reports a feature that only a flow supports. Returns a placeholder, so that printing can go on and find further
   * errors.
   */
  refuse(message: string): Code {
    this.script.refuse(message, this.location);
    return typedCode('null', 'null');
  }
}
