// A flow finds a reply's headers in any case. C# compares names exactly, so it looks up the spelling of a header first.
import { apply } from './expressions.js';
import { mapParts } from './rewrite.js';
import type { Block, Variable } from './tree.js';
import type { Origin } from './types.js';
import { expressionsOf, partsOf, statementsIn } from './walk.js';

/** Lists the identities of the `headers` of a program's HTTP replies. */
export function headerOrigins(whole: Block): Set<Origin> {
  const statements = [...statementsIn(whole)];
  const replies = new Set(
    statements.flatMap((each): Variable | [] => (each.kind === 'http' ? each.result : [])),
  );
  const parts = statements.flatMap(expressionsOf).flatMap((each) => [...partsOf(each)]);
  return new Set(
    parts.flatMap(
      (part) =>
        (part.kind === 'variable' &&
          replies.has(part.variable) &&
          part.type.members?.get('headers')?.type.origins) ||
        [],
    ),
  );
}

export function withHeaderNames(block: Block, headers: ReadonlySet<Origin>): Block {
  return mapParts(block, (part) => {
    if (part.kind !== 'apply' || (part.operator !== 'member' && part.operator !== 'has')) return part;
    const [owner, name] = part.operands;
    const isHeader = owner && name && owner.type.origins?.some((origin) => headers.has(origin));
    return isHeader ? { ...part, operands: [owner, apply('headerName', owner, name)] } : part;
  });
}
