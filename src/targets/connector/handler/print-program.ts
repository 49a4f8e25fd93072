import type { Location } from '../../../diagnostics/diagnostic.js';
import type { Handler } from '../../../mcp/server.js';
import { NOTHING, read } from '../../../program/expressions.js';
import { headerOrigins, withHeaderNames } from '../../../program/header-names.js';
import { countReads, variablesIn } from '../../../program/rewrite.js';
import { routineOf } from '../../../program/routines.js';
import type { Block, Statement, Variable } from '../../../program/tree.js';
import { expressionsOf, statementsIn, variableDeclaredBy } from '../../../program/walk.js';
import type { Script } from '../script.js';
import { tidyMethodBody } from '../tidy/index.js';
import { withReplyChecks } from './reply-checks.js';
import { MethodScope } from './scope.js';
import { needsAsync, printMethod } from './statements.js';

/** A C# call for use as the body of a lambda. If `isAsync` is true, the lambda must be async. */
interface Invocation {
  readonly text: string;
  readonly isAsync: boolean;
}

/** A parameter, and the C# that is passed for it. */
type Argument = readonly [parameter: Variable, text: string | undefined];

/**
 * Adds a program's methods to the script, and returns the C# that calls them with `args`. The code that turns the
 * handler's value into an MCP result gets a method of its own, so that most tools can share it.
 */
export function printProgram(
  script: Script,
  { name, program, location }: Pick<Handler, 'name' | 'program' | 'location'>,
  args: readonly string[],
): Invocation {
  const { parameters } = program;
  const returning: Statement = { kind: 'declare', variable: { name: 'result' }, value: program.result };
  const whole = [...withReplyChecks(program), returning];
  const spelt = withHeaderNames(whole, headerOrigins(whole));
  const [body, [result = NOTHING]] = [spelt.slice(0, -1), spelt.slice(-1).flatMap(expressionsOf)];
  const addHandler = (block: Block): Invocation => {
    const given = parameters.map((parameter, at): Argument => [parameter, args[at]]);
    const used = given.filter(([parameter]) => countReads(block, parameter) > 0);
    return addMethod(newScope(script, location), name, used, block);
  };

  const position = body.findLastIndex((each) => each.kind === 'declare' && each.variable.name === 'returned');
  const [before, returned, after] = [body.slice(0, position), body[position], body.slice(position + 1)];
  const reachesBack = [...parameters, ...declaredIn(before)].some(
    (each) => countReads(after, each) > 0 || variablesIn(result).includes(each),
  );
  if (returned?.kind !== 'declare' || reachesBack) return addHandler(tidyMethodBody(body, result));

  const { variable, value } = returned;
  const handler = addHandler(tidyMethodBody([...before, returned], read(variable, value.type)));
  const title = after.length > 0 ? `${name} result` : 'as result';
  const wrapper = addMethod(
    newScope(script, location),
    title,
    [[variable, handler.text]],
    tidyMethodBody(after, result),
  );
  return { text: wrapper.text, isAsync: handler.isAsync || wrapper.isAsync };
}

function newScope(script: Script, location: Location): MethodScope {
  return new MethodScope(script, location, (operand) => {
    const routine = routineOf(operand);
    if (!routine?.program) throw new Error('This operand must name a routine that has been lowered');
    const { parameters, body, result } = routine.program;
    return script.addRoutine(routine, (name) => {
      const scope = newScope(script, location);
      const declared = parameters.map((parameter) => `JToken ${scope.declare(parameter, 'JToken')}`);
      return `private ${printMethod(scope, `${name}(${declared.join(', ')})`, tidyMethodBody(body, result))}`;
    });
  });
}

function addMethod(scope: MethodScope, title: string, args: readonly Argument[], body: Block): Invocation {
  const parameters = args.map(([parameter]) => `JToken ${scope.declare(parameter, 'JToken')}`).join(', ');
  const method = scope.script.addMethod(
    title,
    (name) => `private ${printMethod(scope, `${name}(${parameters})`, body)}`,
  );
  const call = `${method}(${args.map(([, text]) => text).join(', ')})`;
  const isAsync = needsAsync(body);
  return { text: isAsync ? `await ${call}` : call, isAsync };
}

function declaredIn(block: Block): Variable[] {
  return [...statementsIn(block)].flatMap((each) => variableDeclaredBy(each) ?? []);
}
