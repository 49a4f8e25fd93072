import { error, warning } from './entry.js';

export const HANDLER_CODES = {
  'syntax-error': error('A source file is not valid TypeScript, or imports something that cannot be found.'),
  'load-failed': error(
    'Module-level code threw, exited or passed its time limit while the project was loading. It runs at build time, in Node.',
  ),
  'unknown-name': error('A handler uses a name that is not declared anywhere.'),
  'unknown-member': warning(
    'A handler reads a member that its schema or swagger does not declare, and that is spelt nearly like one that it does.',
  ),
  'ignored-log': warning(
    'A handler calls `console.log` or one of its kin. A flow has no console, so the call is left out.',
  ),
  'unsupported-syntax': error(
    'The handler language lacks this piece of JavaScript, such as `var` or a class declared inside a handler. Module-level code may use it.',
  ),
  'unsupported-call': error(
    'This function or method cannot run in a flow. Handlers can call your own functions, connector operations and the listed built-ins.',
  ),
  'unsupported-value': error(
    "Only JSON values, dates and `Infinity` exist at run time. A function, an instance of a package's class or `NaN` cannot be returned or kept in run-time data.",
  ),
  'regular-expression': error(
    'A flow runs only the simplest regular expressions. Use the string methods, or set `customCode: true` in the solution.',
  ),
  recursion: error(
    'A flow has no functions, so one can call itself only with `customCode: true`, and only if it makes no request. Write a loop.',
  ),
  'string-ordering': error(
    'The platform orders text by rules of its own, so `<`, `>` and sorting take numbers and dates only, unless the solution has `customCode: true`.',
  ),
  'ambiguous-comparison': error(
    'Arrays and objects have no identity in a flow. Compare members, with `===`.',
  ),
  'aliased-change': error(
    'Values are copied in a flow, so a change made through one name would not show under another. Use one name, or make a new value.',
  ),
  'shared-state': error(
    'Each call runs alone: it cannot change a module-level value, and parallel branches cannot change a variable outside them.',
  ),
  'missing-await': error(
    'A call must be awaited where it is made, or together with others in `Promise.all`.',
  ),
  'unknown-operation': error('The connector has no operation of this name.'),
  'invalid-argument': error(
    'A call passes something that its operation or built-in does not take, or leaves out what it needs.',
  ),
  'invalid-expression': error(
    'The text of an `expression` template is not a sound workflow-language expression.',
  ),
  'open-host': error(
    'A caller could choose where a request goes. Write the host into the URL, read it from an environment variable, or pass `allowHosts`.',
  ),
  'literal-secret': warning(
    'A header that usually holds a credential has a constant value, which becomes part of the flow and of its solution.',
  ),
  'unescaped-query': warning(
    'Run-time text reaches a `$filter`, FetchXML or SQL text without being escaped. An apostrophe breaks the query, and a caller can rewrite it. Use the `odata` tag, or `html` for FetchXML.',
  ),
  'costly-loop': warning(
    'A loop over a list of unknown length makes no call, and could not be turned into a fixed number of actions, so the flow bills and waits for every row.',
  ),
  'first-page-only': warning(
    'An operation gives its items a page at a time, and the call has neither `paginate` nor a page size, so it silently reads the first page alone.',
  ),
  'wait-before-reply': warning(
    'A handler waits for a person, as for an approval, before it replies. Its caller gives up after two minutes at most. Move the wait into `afterReply`.',
  ),
  'wait-too-long': error(
    'A `sleep` cannot end before the caller gives up, or before the platform ends the run after 30 days. Before a reply, move it into `afterReply`.',
  ),
  'not-in-context': error(
    'A handler reads a member that its second parameter does not have. `user` exists only where the platform itself says who is calling.',
  ),
  'invalid-condition': error(
    'The `when` of a flow becomes a trigger condition, which is one expression. It cannot make a call, loop, or use `map` and `filter`.',
  ),
  'self-trigger': warning(
    'A flow changes the table or list that starts it, and nothing keeps that change from starting it again. Add `when`, `columns` or `filter`.',
  ),
  'handler-too-large': error('Inlining and unrolling made more code than a flow could hold.'),
};
