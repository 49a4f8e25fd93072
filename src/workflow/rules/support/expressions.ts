import { isRecord } from '../../../json/json.js';
import { findFunction, LAZY_FUNCTIONS, type FunctionName } from '../../expression/functions.js';
import { ExpressionSyntaxError, parseTemplate } from '../../expression/parse.js';
import { embeddedIn, type Call, type Expression } from '../../expression/tree.js';
import type { JsonPath } from '../../flow-file.js';
import { LIMITS } from '../../limits.js';
import { findingAbout, type Finding, type Part } from './finding.js';
import type { Node, Outline } from './outline.js';

/** One call of a function, anywhere in a flow. */
export interface Use {
  readonly part: Part;
  /** Undefined in a trigger. */
  readonly node: Node | undefined;
  /** From the part to the string that holds the call. */
  readonly within: JsonPath;
  readonly call: Call;
  /** Undefined when there is no such function. */
  readonly name: FunctionName | undefined;
  /** The first argument, when it is literal text: the name of an action, a variable or a parameter. */
  readonly subject: string | undefined;
  /** False where `if`, `and`, `or` or `coalesce` may never get to it. */
  readonly isCertain: boolean;
}

/** Parses every expression of a flow, once. Keys hold expressions as values do. */
export function readExpressions({ triggers, actions }: Outline): { uses: Use[]; faults: Finding[] } {
  const uses: Use[] = [];
  const faults: Finding[] = [];

  function readPart(part: Part, node: Node | undefined, members: Record<string, unknown>): void {
    const within: (string | number)[] = [];

    function readValue(value: unknown, isCertain: boolean): void {
      if (typeof value === 'string') readText(value, isCertain);
      if (typeof value !== 'object' || value === null) return;
      const isLazy = within[0] === 'expression' && LAZY_FUNCTIONS.has(within.at(-1));
      for (const key of Object.keys(value)) {
        within.push(Array.isArray(value) ? Number(key) : key);
        readText(key, isCertain);
        readValue((value as Record<string, unknown>)[key], isCertain && !(isLazy && key !== '0'));
        within.pop();
      }
    }

    function readText(text: string, isCertain: boolean): void {
      if (!text.includes('@')) return;
      try {
        for (const { expression, source } of embeddedIn(parseTemplate(text))) {
          if (source.length > LIMITS.expressionLength) {
            const problem = `has an expression of ${source.length} characters, and the limit is ${LIMITS.expressionLength}`;
            faults.push(findingAbout(part, 'expression-too-long', problem, ...within));
          } else readExpression(expression, [...within], isCertain);
        }
      } catch (error) {
        if (!(error instanceof ExpressionSyntaxError)) throw error;
        const advice = /^@[^{(]*$/.test(text) ? ' For text that starts with @, write @@.' : '';
        const problem = `has an expression that cannot be read. ${error.message}${advice}`;
        faults.push(findingAbout(part, 'malformed-expression', problem, ...within));
      }
    }

    function readExpression(expression: Expression, path: JsonPath, isCertain: boolean): void {
      if (expression.kind === 'access') {
        readExpression(expression.target, path, isCertain);
        readExpression(expression.key, path, isCertain);
      }
      if (expression.kind !== 'call') return;
      const first = expression.args[0];
      const subject = first?.kind === 'literal' && typeof first.value === 'string' ? first.value : undefined;
      const name = findFunction(expression.name);
      uses.push({ part, node, within: path, call: expression, name, subject, isCertain });
      const isRestCertain = isCertain && !LAZY_FUNCTIONS.has(name);
      for (const argument of expression.args)
        readExpression(argument, path, argument === first ? isCertain : isRestCertain);
    }

    readValue(members, true);
  }

  for (const trigger of triggers) {
    const { inputs, conditions, splitOn } = trigger.json;
    // No source says that the schema of a request is evaluated.
    const evaluated = isRecord(inputs) ? { ...inputs, schema: undefined } : inputs;
    readPart(trigger, undefined, { inputs: evaluated, conditions, splitOn });
  }
  for (const node of actions) {
    const { inputs, expression, foreach, limit } = node.json;
    readPart(node, node, { inputs, expression, foreach, limit });
  }
  return { uses, faults };
}
