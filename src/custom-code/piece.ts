// Turns consecutive statements into a program of their own, and into the statements by which a flow calls that.
import type { OperationReference } from '../define/connector.js';
import type { EnvironmentVariableDefinition } from '../define/environment-variable.js';
import {
  apply,
  array,
  assumeType,
  constant,
  is,
  member,
  not,
  NOTHING,
  object,
  read,
} from '../program/expressions.js';
import { countReads, mapParts, mapStatements, variablesIn } from '../program/rewrite.js';
import { routineOf } from '../program/routines.js';
import { traitsOf } from '../program/statement-traits.js';
import type { Block, Expression, Label, Program, Statement, Variable } from '../program/tree.js';
import {
  arrayOf,
  INTEGER,
  isOnly,
  narrowToKinds,
  objectOf,
  orNull,
  STRING,
  UNKNOWN,
  type Type,
} from '../program/types.js';
import { union } from '../program/union.js';
import { assignedIn, expressionsOf, partsOf, statementsIn, variableDeclaredBy } from '../program/walk.js';

/** What a piece needs to know of the program that it is cut from. */
export interface Surroundings {
  /** All of that program's statements, including the piece's own. */
  readonly whole: Block;
  readonly isInTry: boolean;
  readonly operation: OperationReference;
  /** Adds a piece to the script, and returns the name by which a flow asks for it. */
  readonly register: (piece: Program) => string;
}

/** A script can fail with a 500 while it starts up. A piece has no effects, so it is safe to repeat. */
const RETRIES = 2;

const ERROR = objectOf([
  ['message', STRING],
  ['status', orNull(INTEGER)],
]);

const OBJECT = narrowToKinds(UNKNOWN, 'object');

/** Returns the statements that take the place of `block` in the flow. */
export function callAsPiece(block: Block, { whole, isInTry, operation, register }: Surroundings): Block {
  const statements = [...statementsIn(block)];
  const own = new Set(statements.flatMap(variablesBoundBy));
  const changed = [...assignedIn(block)].filter((each) => !own.has(each));
  const assignedLater = assignedOutside(whole, statements);
  const results = block
    .flatMap((each) => variableDeclaredBy(each) ?? [])
    .filter((each) => countReads(whole, each) > countReads(block, each) || assignedLater.has(each));
  const labels = statements.flatMap((each) => (each.kind === 'labelled' ? each.label : []));
  const exits = [
    ...new Set(
      statements.flatMap((each) => (each.kind === 'exit' && !labels.includes(each.label) ? each.label : [])),
    ),
  ];
  // If nothing can catch an error and its message is not the author's, the action itself may fail, which is cheaper.
  const returnsError =
    isInTry ||
    statements.some((each) => traitsOf(each).effect === 'throws') ||
    statements.flatMap(expressionsOf).flatMap(partsOf).some(routineOf);

  // C# can change an array or an object in place only if it knows which of the two it has.
  const inputType = (variable: Variable): Type => {
    const type = changed.includes(variable) ? typeOfVariable(whole, variable) : UNKNOWN;
    return isOnly(type, 'array') || isOnly(type, 'object') ? type : UNKNOWN;
  };
  const { body, inputs } = withInputs(block, own, changed);
  const piece = register(
    pieceProgram(
      body,
      [...inputs.keys()].map((variable) => ({ variable, type: inputType(variable) })),
      { changed, results, exits, returnsError },
    ),
  );

  const reply: Variable = { name: 'code' };
  const replyType = objectOf([['output', OBJECT]]);
  const output = (name: string, type: Type): Expression =>
    assumeType(member(member(read(reply, replyType), 'output'), name), type);
  const valueAt = (name: string, at: number, variable: Variable): Expression =>
    assumeType(apply('item', output(name, arrayOf(UNKNOWN)), constant(at)), typeOfVariable(whole, variable));
  const request = object({ piece: constant(piece), input: apply('stringify', array([...inputs.values()])) });
  const failed: Statement = {
    kind: 'if',
    test: not(is(output('error', orNull(ERROR)), 'null')),
    yes: [{ kind: 'throw', error: output('error', ERROR) }],
    no: [],
  };
  const call: Block = [
    {
      kind: 'call',
      result: reply,
      operation,
      arguments: new Map([['body', request]]),
      replyType,
      retries: RETRIES,
    },
    ...changed.map((variable, at): Statement => ({
      kind: 'assign',
      variable,
      value: valueAt('changed', at, variable),
    })),
    ...(returnsError ? [failed] : []),
    ...exits.map((label, at): Statement => ({
      kind: 'if',
      test: apply('equals', output('exit', orNull(INTEGER)), constant(at)),
      yes: [{ kind: 'exit', label }],
      no: [],
    })),
    ...results.map((variable, at): Statement => ({
      kind: 'declare',
      variable,
      value: valueAt('results', at, variable),
    })),
  ];
  const location = block.find((each) => each.location)?.location;
  return mapStatements(call, (each) => ({ ...each, location }));
}

interface Outputs {
  /** The flow's variables that the piece assigns to. They are returned even if it throws or jumps out. */
  readonly changed: readonly Variable[];
  /** The piece's variables that the flow goes on to use. */
  readonly results: readonly Variable[];
  /** The flow's labels that the piece can jump to. It returns the position of the one that it took. */
  readonly exits: readonly Label[];
  readonly returnsError: boolean;
}

/** The program takes an array with the values of `inputs`, and gives an object with its outputs. */
function pieceProgram(
  block: Block,
  inputs: readonly { readonly variable: Variable; readonly type: Type }[],
  { changed, results, exits, returnsError }: Outputs,
): Program {
  const [input, values, exit, error, caught] = ['input', 'results', 'exit', 'error', 'caught'].map(
    (name) => ({ name }),
  ) as [Variable, Variable, Variable, Variable, Variable];
  const end: Label = { name: 'piece' };
  const listOf = (variables: readonly Variable[]): Expression =>
    array(variables.map((each) => read(each, UNKNOWN)));
  const work: Statement = {
    kind: 'labelled',
    label: end,
    body: [
      ...mapStatements(block, (each): Statement | Block =>
        each.kind === 'exit' && exits.includes(each.label)
          ? [
              { kind: 'assign', variable: exit, value: constant(exits.indexOf(each.label)) },
              { kind: 'exit', label: end },
            ]
          : each,
      ),
      { kind: 'assign', variable: values, value: listOf(results) },
    ],
  };
  const handler: Block = [{ kind: 'assign', variable: error, value: read(caught, ERROR) }];
  return {
    parameters: [input],
    body: [
      ...inputs.map(({ variable, type }, at): Statement => ({
        kind: 'declare',
        variable,
        value: assumeType(apply('item', read(input, arrayOf(UNKNOWN)), constant(at)), type),
      })),
      ...[values, exit, error].map((variable): Statement => ({ kind: 'declare', variable, value: NOTHING })),
      returnsError ? { kind: 'try', body: [work], error: caught, handler } : work,
    ],
    result: object({
      ...(results.length > 0 && { results: read(values, UNKNOWN) }),
      ...(changed.length > 0 && { changed: listOf(changed) }),
      ...(exits.length > 0 && { exit: read(exit, UNKNOWN) }),
      ...(returnsError && { error: read(error, UNKNOWN) }),
    }),
  };
}

/** Finds what a block takes from the flow: the variables that it does not declare, and environment variables. */
function withInputs(
  block: Block,
  own: ReadonlySet<Variable>,
  changed: readonly Variable[],
): { body: Block; inputs: Map<Variable, Expression> } {
  const used = [...[...statementsIn(block)].flatMap(expressionsOf).flatMap(variablesIn), ...changed];
  const inputs = new Map(used.filter((each) => !own.has(each)).map((each) => [each, read(each, UNKNOWN)]));
  const settings = new Map<EnvironmentVariableDefinition, Variable>();
  const body = mapParts(block, (part) => {
    if (part.kind !== 'environmentVariable') return part;
    const variable = settings.get(part.definition) ?? { name: part.definition.name };
    settings.set(part.definition, variable);
    inputs.set(variable, part);
    return read(variable, part.type);
  });
  return { body, inputs };
}

function variablesBoundBy(statement: Statement): Variable[] {
  const inner = 'item' in statement ? statement.item : statement.kind === 'try' ? statement.error : undefined;
  return [variableDeclaredBy(statement), inner].filter((each) => each !== undefined);
}

function assignedOutside(whole: Block, piece: readonly Statement[]): Set<Variable> {
  const inside = new Set(piece);
  return new Set(
    [...statementsIn(whole)].flatMap((each) =>
      each.kind === 'assign' && !inside.has(each) ? each.variable : [],
    ),
  );
}

/** Returns a type that covers every value which a variable is given or is read as. */
function typeOfVariable(whole: Block, variable: Variable): Type {
  const types = [...statementsIn(whole)].flatMap((statement) => [
    ...((statement.kind === 'declare' || statement.kind === 'assign') && statement.variable === variable
      ? [statement.value.type]
      : []),
    ...expressionsOf(statement).flatMap((each) =>
      [...partsOf(each)]
        .filter((part) => part.kind === 'variable' && part.variable === variable)
        .map(({ type }) => type),
    ),
  ]);
  return types.length > 0 ? union(types) : UNKNOWN;
}
