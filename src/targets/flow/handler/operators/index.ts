import mapValues from 'lodash/mapValues.js';
import type { Operator } from '../../../../program/operators.js';
import { SCRIPT_OPERATORS } from '../../../../program/script-operators.js';
import { COLLECTIONS } from './collections.js';
import { DATES } from './dates.js';
import { ENCODINGS } from './encodings.js';
import { EXACT_TEXT } from './exact-text.js';
import { LISTS } from './lists.js';
import { LOGIC } from './logic.js';
import { NUMBER_PARSING } from './number-parsing.js';
import { NUMBERS } from './numbers.js';
import { OBJECTS } from './objects.js';
import type { FlowOperator } from './operator.js';
import { TEXT } from './text.js';

/** `coalesce` is left out because it does not evaluate all of its operands. */
export const FLOW_OPERATORS: Readonly<Record<Exclude<Operator, 'coalesce'>, FlowOperator>> = {
  ...mapValues(SCRIPT_OPERATORS, (_, name): FlowOperator => ({
    emit() {
      throw new Error(`The operator ${name} must be moved into custom code before a flow is emitted`);
    },
  })),
  ...LOGIC,
  ...NUMBERS,
  ...NUMBER_PARSING,
  ...TEXT,
  ...EXACT_TEXT,
  ...ENCODINGS,
  ...COLLECTIONS,
  ...LISTS,
  ...OBJECTS,
  ...DATES,
};
