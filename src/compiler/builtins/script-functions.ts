// The functions and methods that only a connector's C# can run.
import { createHash } from 'node:crypto';
import {
  apply,
  assumeType,
  constant,
  EMPTY_TEXT,
  expectKind,
  expectPresent,
  isConstant,
  ZERO,
} from '../../program/expressions.js';
import { SCRIPT_MATH } from '../../program/script-operators.js';
import type { Expression } from '../../program/tree.js';
import { INTEGER, isOnly, itemType, othersType } from '../../program/types.js';
import { union } from '../../program/union.js';
import type { Lowering } from '../lowering/lowering.js';
import type { Value } from '../lowering/values.js';
import { BuiltinCall, type Builtin, type Method } from '../semantics/builtin-call.js';
import { toNumber } from '../semantics/conversions.js';
import { toData } from '../semantics/data.js';
import { refuseErrorsIn } from '../semantics/errors.js';
import { readMember } from '../semantics/members.js';
import { hasOwn } from '../semantics/membership.js';
import { lowerBitOperation } from '../semantics/operators.js';
import { requireScript } from '../semantics/scripts.js';
import { filterItems, mapItems } from '../semantics/transforms.js';
import { createFacade } from './facade.js';
import { newRegex } from './regex/values.js';

const CHARACTER_CODES =
  "A flow has no character codes. Use a table of the characters: `'ABCDEFGHIJ'.indexOf(text)` or `'ABCDEFGHIJ'.charAt(n)`.";
const NORMAL_FORMS = ['NFC', 'NFD', 'NFKC', 'NFKD'];
const HASHES = ['md5', 'sha1', 'sha256', 'sha512'];
const HASH_ADVICE = `A hash takes text, and gives hex, base64 or base64url, by one of ${HASHES.join(', ')}. Write \`createHash('sha256').update(text).digest('hex')\`.`;

export const SCRIPT_STRING_METHODS: Readonly<Record<string, Method>> = {
  charCodeAt(text, call) {
    requireScript(call.lowering, 'unsupported-call', CHARACTER_CODES);
    const code = apply('parseNumber', apply('codeUnitAt', text, call.whole(0, ZERO)));
    return code.kind === 'constant' ? code : { ...code, type: INTEGER };
  },
  codePointAt(text, call) {
    requireScript(call.lowering, 'unsupported-call', CHARACTER_CODES);
    return apply('codePointAt', text, call.whole(0, ZERO));
  },
  normalize(text, call) {
    requireScript(
      call.lowering,
      'unsupported-call',
      "`normalize` cannot run in a flow. Replace the letters that matter: `text.replaceAll('é', 'e')`.",
    );
    const form = call.isGiven(0)
      ? constantAmong(call, NORMAL_FORMS, "The form must be a constant, as in `text.normalize('NFD')`.")
      : constant('NFC');
    return apply('normalize', text, form);
  },
};

export const SCRIPT_FUNCTIONS = new Map<unknown, Builtin>([
  [RegExp, newRegex],
  [String.fromCharCode, fromCodes('fromCodeUnits')],
  [String.fromCodePoint, fromCodes('fromCodePoints')],
  [Math.imul, (call) => lowerBitOperation(call.lowering, 'imul', call.value(0), call.value(1), 'Math.imul')],
  [
    Math.random,
    ({ lowering }) => {
      requireScript(
        lowering,
        'unsupported-call',
        '`Math.random` cannot run in a flow. For an id, write `crypto.randomUUID()`. For a whole number, use the escape hatch: `` expression<number>`rand(0, 100)` ``.',
      );
      return lowering.copy(apply('random'));
    },
  ],

  [createHash, lowerCreateHash],
  ...Object.entries(SCRIPT_MATH).map(([name, count]): [unknown, Builtin] => [
    Reflect.get(Math, name),
    (call) => {
      const instead =
        name === 'pow'
          ? ' Write `n ** 2` for a square, or multiply in a loop.'
          : ' If its argument is constant, call it at module level.';
      requireScript(call.lowering, 'unsupported-call', `\`Math.${name}\` cannot run in a flow.${instead}`);
      return apply('math', constant(name), ...Array.from({ length: count }, (_, at) => call.number(at)));
    },
  ]),
]);

/** Lowers `Object.keys`, `values` or `entries` of a value whose names are not known at build time. */
export function mapMembers(
  lowering: Lowering,
  source: Expression,
  item: (key: Expression, value: Expression) => Expression,
): Expression {
  requireScript(
    lowering,
    'unsupported-call',
    'A flow cannot list the names of this value, which has optional arguments or may not be an object. Keep them in an array beside it, or name the ones you need.',
  );
  refuseErrorsIn(lowering, source);
  const owner = lowering.copy(expectPresent(source));
  const listed = [...(owner.type.members?.values() ?? [])];
  const isObject = isOnly(owner.type, 'object');
  const valueOf = (key: Expression): Expression =>
    isObject
      ? assumeType(
          apply('member', owner, key),
          union([...listed.map(({ type }) => type), othersType(owner.type)]),
        )
      : toData(lowering, readMember(lowering, owner, key));
  // An optional argument that is null counts as absent.
  const keys =
    isObject && listed.some(({ presence }) => presence === 'unlessNull')
      ? filterItems(lowering, apply('keysOf', owner), (key) => hasOwn(owner, key))
      : apply('keysOf', owner);
  return mapItems(lowering, keys, (key) => item(key, valueOf(key)));
}

function fromCodes(operator: 'fromCodeUnits' | 'fromCodePoints'): Builtin {
  return ({ lowering, list }) => {
    requireScript(lowering, 'unsupported-call', CHARACTER_CODES);
    return apply(
      operator,
      isOnly(itemType(list.type), 'number')
        ? list
        : mapItems(lowering, list, (code) => toNumber(lowering, code)),
    );
  };
}

/** Returns an argument, and refuses unless it is one of these constants. */
function constantAmong(
  call: BuiltinCall,
  allowed: readonly string[],
  advice: string,
  position = 0,
): Expression {
  const given = call.data(position);
  return allowed.some((each) => isConstant(given, each))
    ? given
    : call.lowering.refuse('invalid-argument', advice);
}

function lowerCreateHash(call: BuiltinCall): Value {
  const { lowering } = call;
  requireScript(
    lowering,
    'unsupported-call',
    '`createHash` cannot run in a flow. If its text is constant, hash it at module level.',
  );
  const algorithm = constantAmong(call, HASHES, HASH_ADVICE);
  const hashed = lowering.declare('hashed', EMPTY_TEXT);
  const hash: Value = createFacade(HASH_ADVICE, {
    methods: {
      update(update) {
        if (update.isGiven(1)) constantAmong(update, ['utf8', 'utf-8'], HASH_ADVICE, 1);
        lowering.assign(
          hashed,
          apply('concatText', lowering.read(hashed), expectKind(update.data(0), 'string')),
        );
        return hash;
      },
      digest: (digest) =>
        apply(
          'digest',
          lowering.read(hashed),
          algorithm,
          constantAmong(digest, ['hex', 'base64', 'base64url'], HASH_ADVICE),
        ),
    },
  });
  return hash;
}
