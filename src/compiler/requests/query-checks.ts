// Warns when taint analysis shows that unescaped run-time text can reach an OData, SQL or FetchXML query.
import { dereference } from '../../json/references.js';
import { queryLanguageOf, type QueryLanguage } from '../../openapi/queries.js';
import { propertiesOf } from '../../openapi/schemas.js';
import type { Signature, SignatureParameter } from '../../openapi/signature.js';
import { LEXER, mayBreakOut, type LexerState } from '../../program/query-taint.js';
import type { Type } from '../../program/types.js';
import type { Lowering } from '../lowering/lowering.js';
import { isMarkup } from '../semantics/markup.js';
import { keyNode } from './options.js';

interface Query {
  readonly start: LexerState;
  readonly advice: string;
}

const QUERIES: Readonly<Record<QueryLanguage | 'embedded', Query>> = {
  odata: { start: LEXER.query, advice: 'Write it with the `odata` tag, as in odata`name eq ${name}`.' },
  sql: {
    start: LEXER.query,
    advice:
      'Pass the value as a parameter of the query, or write the text with the `odata` tag, which quotes text as SQL does.',
  },
  fetchXml: {
    start: LEXER.xml,
    advice:
      'Write it with the `html` tag, which encodes values as XML does: html`<condition attribute="name" operator="eq" value="${name}" />`.',
  },
  // Any other text, such as the address of a raw request, may hold a query somewhere inside it.
  embedded: {
    start: LEXER.plain,
    advice:
      "In a URL, write `` '$filter=' + encodeURIComponent(odata`name eq ${name}`) ``. In FetchXML, replace each `&`, `<` and quote of the value with its entity.",
  },
};

/** Checks one argument of a connector operation, and each member inside it. */
export function warnOfUnescapedArgument(
  lowering: Lowering,
  { operation, root }: Signature,
  { argument, key, schema }: SignatureParameter,
  given: Type,
): void {
  const visit = (type: Type, name: string, node: unknown, path: readonly string[]): void => {
    const declared = dereference(node, root);
    warnIfUnescaped(lowering, type, path, queryLanguageOf(name, declared, operation));
    if (type.items) visit(type.items, name, declared.items, path);
    if (!type.members || isMarkup(type)) return;
    const properties = propertiesOf(declared, root);
    for (const [member, each] of type.members)
      visit(each.type, member, properties.get(member), [...path, member]);
  };
  visit(given, key, schema, [argument]);
}

/**
 * Warns if text of this type could inject into a query. `path` locates the text in the call's arguments. Without a
 * `language`, the text is searched for an embedded query.
 */
export function warnIfUnescaped(
  lowering: Lowering,
  type: Type,
  path: readonly string[],
  language?: QueryLanguage,
): void {
  const { start, advice } = QUERIES[language ?? 'embedded'];
  if (!mayBreakOut(type, start)) return;
  lowering.warn(
    'unescaped-query',
    `Run-time text reaches the query in \`${path.join('.')}\` without being escaped, so an apostrophe breaks it and a caller can rewrite it. ${advice}`,
    keyNode(lowering.node, ...path),
  );
}
