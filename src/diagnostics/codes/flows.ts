import { error, warning } from './entry.js';

export const FLOW_CODES = {
  'not-a-flow': error('The path holds no flow definition, exported flow, flow package or solution.'),
  'invalid-flow': error(
    'The flow has no trigger, or an action lacks a member that its type needs, or has one of the wrong kind.',
  ),
  'duplicate-key': warning(
    'An object has one key twice. Only the last is read, and the first is probably lost.',
  ),
  'unknown-action-type': error('Power Automate has no action of this type.'),
  'unknown-trigger-type': error('Power Automate has no trigger of this type.'),
  'logic-apps-action': warning(
    'Azure Logic Apps has this type of action or trigger, and no export from Power Automate that we know of does.',
  ),
  'too-many-actions': error(
    'A flow holds 500 actions, containers included. Past 1,500, nothing else is checked.',
  ),
  'nested-too-deep': error('An action may have 8 Scopes, Ifs, Switches and loops around it.'),
  'too-many-cases': error('A Switch holds 25 cases. Put the rest in a second Switch, inside the default.'),
  'too-many-variables': error('A flow holds 250 variables. Keep related values in one object.'),
  'too-many-parameters': error(
    'A flow holds 50 parameters, with `$connections`, `$authentication` and one for each environment variable.',
  ),
  'too-many-triggers': error('A flow that uses a connector may have one trigger.'),
  'too-many-paged-items': error(
    'An action may page through 100,000 items. With a higher threshold, the flow cannot be turned on.',
  ),
  'paging-needs-licence': warning(
    'An action may page through 5,000 items on the Low performance profile, which Microsoft 365 licences have. With a higher threshold, the flow turns on only if it or its owner has a licence with a higher profile.',
  ),
  'expression-too-long': error(
    'An expression holds 8,192 characters. Each `@{…}` in a text is counted separately. Move a part to a Compose.',
  ),
  'description-too-long': error('The note on an action or a trigger holds 256 characters.'),
  'url-too-long': error('The URL of an Http action holds 16,384 characters. Send the data in the body.'),
  'invalid-action-name': error(
    'The name of an action or a trigger has up to 80 characters, and no `?`, `/`, `&` or control character.',
  ),
  'duplicate-action-name': error(
    'Each action in a flow needs its own name. Two names that differ only in letter case count as the same.',
  ),
  'invalid-run-after': error(
    '`runAfter` names actions in the same container, without a cycle, each with some of Succeeded, Failed, Skipped and TimedOut.',
  ),
  'misplaced-action': error(
    'Response and Terminate cannot be inside a loop, and a variable is initialized at the top level.',
  ),
  'malformed-expression': error(
    'The expression does not parse. Text goes in single quotes. A value or a key that starts with `@` is an expression, even in a schema, unless the `@` is doubled.',
  ),
  'unknown-action': error(
    'An expression reads an action that the flow does not have. A space in a name is written `_`.',
  ),
  'unordered-reference': error(
    'An action may read only actions that are sure to have ended. Those are the actions that it or its containers run after, and the actions inside them.',
  ),
  'not-in-loop': error('`items()` and `iterationIndexes()` must name a loop around the action.'),
  'invalid-variable': error(
    'InitializeVariable takes one variable, with a name of its own and the type string, integer, float, boolean, array or object. AppendToArrayVariable needs an array, and AppendToStringVariable needs a string. Only a number can be incremented or decremented.',
  ),
  'uninitialized-variable': error(
    'An action that uses a variable must run after the one that initializes it.',
  ),
  'variable-reads-itself': error(
    'SetVariable cannot read the variable that it sets. Work out the new value in a Compose first, or use an action that increments or appends.',
  ),
  'unknown-connection': error("`host.connectionName` must be a key of the flow's `connectionReferences`."),
  'unknown-connector-input': error(
    'The action names an operation or a parameter that its custom connector does not define. This is checked when the connector is among the files.',
  ),
  'invalid-switch': error('A Switch needs an expression, and cases that differ and are of one type.'),
  'invalid-loop': error(
    'A Foreach runs 1 to 50 passes at once. An Until has a count from 1 to 5,000 and an ISO 8601 timeout.',
  ),
  'invalid-terminate': error(
    'Terminate ends a run as Succeeded, Failed or Cancelled. Only Failed can have a `runError`.',
  ),
  'invalid-retry-policy': error(
    'A policy is none, default, fixed or exponential. The last two need a count from 1 to 90 and an interval from PT5S to P1D.',
  ),
  'invalid-secure-data': error(
    'Compose, ParseJson and Response cannot have secure outputs. Give them secure inputs, which hide their outputs too.',
  ),
  'invalid-status-code': error('A Response answers with 2xx, 4xx or 5xx. It cannot redirect.'),
  'unanswerable-trigger': error(
    'A Response cannot follow a trigger with a recurrence, and a synchronous one cannot follow a trigger with concurrency control.',
  ),
  'response-schemas-differ': error(
    'Responses that share a status code must declare the same schema, or none.',
  ),
  'unknown-function': error(
    'The workflow language has no such function. The flow saves, and the action fails when it runs.',
  ),
  'undocumented-function': warning(
    "The designer of Azure Logic Apps offers this function, but Power Automate's reference does not list it, and no export that we know of calls it. The local engine runs it. Try it in your environment before you rely on it.",
  ),
  'wrong-argument-count': error(
    'A function has too few or too many arguments. The flow saves, and the action fails when it runs.',
  ),
  'undefined-parameter': error(
    '`parameters()` names something that the definition does not declare. The flow saves, and the action fails when it runs.',
  ),
  'pattern-in-schema': error(
    'ParseJson supports neither `pattern` nor `patternProperties`. The flow saves, and the action fails on every run.',
  ),
  'wrong-value-type': error(
    'A value that is written out is not of the type that its place needs, such as text for an integer variable or an object for the list of a Foreach. The action fails whenever it runs.',
  ),
  'may-fail': warning(
    'A call is sure to fail, but stands in a later argument of `if`, `and`, `or` or `coalesce`, which a run may never evaluate. Or `item()` is called where there is no item. Or a value is of the wrong type but could be converted, as the text `5` to a number, which the platform is not known to do.',
  ),
  'missing-response': warning(
    'Some path ends without a Response, and the caller then gets 502. Add one to each branch, and one that runs after a failure. Conditions are not evaluated, so the path may be one that no run takes.',
  ),
  'parallel-response': warning(
    "Microsoft's reference forbids a Response in a parallel branch, though it has been seen to work. Respond after the branches join.",
  ),
  'late-response': warning(
    'An agent waits 100 seconds for a Response, and an app or a Power Pages site 120. Before its Response, this flow has a Wait that long, or waits for a person. Respond first, and do the slow work afterwards.',
  ),
  'doubtful-start-time': warning(
    "A schedule's `startTime` takes no offset, and must end in Z when `timeZone` is absent or is UTC. The service has been reported to refuse other forms.",
  ),
  'default-retries': warning(
    'The default retry policy waits for minutes and repeats writes, while the caller gets 504 after 120 seconds.',
  ),
  'designer-rewrites': warning(
    'The designer refuses, or saves with another meaning, a Select that maps to plain text or a constant, and a text body that looks like JSON.',
  ),
  'open-trigger': warning(
    'Whoever has the URL can run the flow through your connections, or an empty list of users admits the whole tenant.',
  ),
  'converted-request-id': warning(
    'The id of a JSON-RPC request may be text, and must come back unchanged. `int()` fails on text and rounds long numbers.',
  ),
  'missing-component': error(
    'A flow uses a connection reference, an environment variable, a child flow or a custom connector that the solution neither holds nor lists as a dependency. Add it and export again, or check the solution that holds it in the same command.',
  ),
  'invalid-child-flow': error(
    "A child flow needs a trigger that can be called, a Response, and connections of its own rather than the caller's. Otherwise its parent cannot be turned on. This is checked when the child is among the files.",
  ),
  'faulty-output': error(
    'The build checks the flows that it makes, and found an error in one. This is a bug in flowgen: please report it with the handler.',
  ),
  'doubtful-output': warning(
    'The build checks the flows that it makes, and found something to warn of in one. This is a bug in flowgen: please report it with the handler.',
  ),
};
