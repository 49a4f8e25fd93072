export {
  call,
  FALSE,
  hole,
  holeForRecord,
  index,
  isAwkwardKey,
  isLiteral,
  list,
  literal,
  lookup,
  membersOf,
  NULL,
  record,
  recordFrom,
  rewrittenLookup,
  withRisk,
  expressionSource,
  toTerm,
  TRUE,
  type Operand,
} from './build.js';
export { alwaysEvaluates, fillHoles, holesIn, withChildren } from './holes.js';
export { all, any, equals, isSame, negationOf, not, when } from './logic.js';
export { inputSize, toExpression, toInput, totalSize } from './print.js';
export { Risk, type Term } from './term.js';
export { bracketedJson, concat, firstCharacterOf, jsonText } from './text.js';
export { FAILURE, failUnless, withoutChecks } from './failure.js';
export { changeShortestLeaf, shortestLeafSize } from './leaves.js';
export { isSameTerm } from './compare.js';
export { hasKind } from './kinds.js';
export { shorten } from './shorten.js';
