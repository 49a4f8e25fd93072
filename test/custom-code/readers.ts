// Handlers that apply one of the C# runtime's readers or writers to each of many texts or numbers.
import { createHash } from 'node:crypto';
import type { Handlers } from '../compiler/support/arguments.js';

export default {
  dates: ({ words }) => words.map((text) => (isNaN(Date.parse(text)) ? null : Date.parse(text))),
  urls: ({ words, maybeText }) =>
    words.map((text) => {
      if (!URL.canParse(text, maybeText)) return null;
      const { href, origin, host, pathname, search, hash, searchParams } = new URL(text, maybeText);
      return [href, origin, host, pathname, search, hash, String(searchParams)];
    }),
  patterns: ({ words, s, b }) =>
    words.map((source) => {
      try {
        return s.replace(new RegExp(source, b ? 'gi' : 'gm'), '<$&|$1>');
      } catch (error) {
        return error.message.includes('cannot have') ? 'unsupported' : 'invalid';
      }
    }),
  cases: ({ words }) => words.map((text) => [text.toUpperCase(), text.toLowerCase()]),
  forms: ({ words }) =>
    words.map((text) => [
      text.normalize(),
      text.normalize('NFD'),
      text.normalize('NFKC'),
      text.normalize('NFKD'),
    ]),
  digits: ({ numbers, i }) =>
    numbers.map((n) => [n.toString(i + 2), n.toPrecision(i + 1), n.toExponential(i)]),
  hashes: ({ words }) =>
    words.map((text) => [
      createHash('sha256').update(text).update('!').digest('hex'),
      createHash('md5').update(text, 'utf8').digest('base64url'),
    ]),
} satisfies Handlers;
