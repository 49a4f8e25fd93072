import { ownValue } from '../../json/json.js';

const SLEEP = 'To wait, import sleep from power-flowgen and write `await sleep(30_000)`.';
const IN_PARALLEL =
  "A flow waits for every parallel branch. Wait for all and take the first that worked: `(await Promise.allSettled([http('https://a.example/'), http('https://b.example/')])).find((each) => each.status === 'fulfilled')?.value`.";
const DATE_AS_TEXT =
  "Write `date.toISOString()` or `date.toLocaleString('en-GB', { timeZone: 'Europe/London' })`.";
const BY_ID = 'Keep the ids of the objects instead: `[...new Set(rows.map((row) => row.id))]`.';

/**
 * Says what to write instead of the unsupported built-ins that people use most. A test builds every example that stands
 * between backticks, here and in every other message of the compiler.
 */
const ADVICE: Readonly<Record<string, string>> = {
  fetch: "Use a connector, or http from power-flowgen: `(await http('https://api.example.com/items')).body`.",
  json: "The reply is read already, and parsed if it is JSON: `(await http('https://api.example.com/items')).body`.",
  text: "The reply is read already: `(await http('https://api.example.com/items')).body`.",
  get: "Read it as a member, as in `reply.headers['content-type']`.",
  TextDecoder: "Write `Buffer.from(text, 'base64').toString()`.",

  Promise: `${SLEEP} For other work, write an async function.`,
  setTimeout: SLEEP,
  setInterval: SLEEP,
  race: IN_PARALLEL,
  any: IN_PARALLEL,

  Date: DATE_AS_TEXT,
  toString: `${DATE_AS_TEXT} For an object, write \`JSON.stringify(object)\`.`,
  resolvedOptions:
    "A flow has no locale or zone of its own. Name them: `date.toLocaleString('en-GB', { timeZone: 'Europe/London' })`.",
  formatRange:
    "Format each end by itself: `date.toLocaleDateString('en-US') + ' to ' + new Date().toLocaleDateString('en-US')`.",
  formatToParts: "Format the whole, and take it apart: `n.toLocaleString('en-US').split('.')`.",

  Segmenter: "Split the text yourself: `text.split(' ')` or `[...text]`.",

  WeakMap: BY_ID,
  WeakSet: BY_ID,
  BigInt: 'Write `Number(text)`, which is exact up to 15 digits.',
  copyWithin: 'Make a new array: `[...list.slice(n), ...list.slice(0, n)]`.',
};

export function adviceOn(name: string, otherwise: string): string {
  return ownValue(ADVICE, name) ?? otherwise;
}
