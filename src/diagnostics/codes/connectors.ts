import { error, warning } from './entry.js';

export const CONNECTOR_CODES = {
  'invalid-yaml': error('The file is not YAML, or holds something that JSON cannot.'),
  'invalid-openapi': error(
    'The file is not a Swagger 2.0 or OpenAPI 3 definition that a connector can be made of.',
  ),
  'repaired-definition': warning(
    'The definition has a small mistake whose meaning is clear, such as an extra comma. It is corrected in the copy in your project.',
  ),
  'skipped-operation': warning(
    'The client has no method for these operations, and the message says why. To call one that is marked internal, remove its `x-ms-visibility` from your copy of the definition and add that copy.',
  ),
  'connector-limitation': warning(
    'The definition asks for something that a custom connector cannot do, or that `connector add` cannot carry over.',
  ),
  'unimportable-connector': warning(
    'A custom connector breaks a rule of Swagger 2.0 or a limit of the platform, so its import is likely to fail. Correct `connectors/NAME/apiDefinition.swagger.json` and run `connector add` on that file, which also corrects simple mistakes.',
  ),
  'trimmed-connector': warning(
    'The platform would refuse the whole definition, so the connector ships with only the operations that this solution uses. Other flows and apps cannot call the rest. To choose for yourself, remove operations and definitions from your copy until it fits.',
  ),
  'connector-properties': warning(
    'The sign-in settings in `apiProperties.json` could not be read, or need a value that only you know.',
  ),
  'edited-file': error(
    'Adding the connector again would replace a file that you have changed. Nothing was written; `--force` replaces it.',
  ),
};
