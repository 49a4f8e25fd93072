// The platform knows time zones by their Windows names only.
import { createRequire } from 'node:module';
import memoize from 'lodash/memoize.js';
import once from 'lodash/once.js';
import type * as WindowsIana from 'windows-iana';

/** Gives the milliseconds that a zone is ahead of UTC at a time. */
export type Offsets = (time: number) => number;

export function offsetsOf(timeZone: string): Offsets {
  const format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  return (time) => {
    const [, sign, hours = 0, minutes = 0] = /GMT([+-])(\d\d):(\d\d)/.exec(format.format(time)) ?? [];
    return (sign === '-' ? -60_000 : 60_000) * (Number(hours) * 60 + Number(minutes));
  };
}

/** Two zones count as the same if they agree on every second day of two years. The years are fixed, so that builds repeat. */
const COMPARED_TIMES = Array.from({ length: 365 }, (_, step) => Date.UTC(2026, 0, 1 + 2 * step, 12));

/**
 * Finds the Windows zone that keeps the same time as an IANA zone. The zone that the Unicode mapping names is tried
 * first, but it is checked too, because that table is older than some changes of the rules.
 */
export function windowsZoneLike(timeZone: string): string | undefined {
  const { WINDOWS_TO_IANA_MAP } = zoneMaps();
  const mapped = WINDOWS_TO_IANA_MAP.find(({ iana }) => iana.some((name) => name === timeZone))?.windowsName;
  const zones = WINDOWS_TO_IANA_MAP.filter(({ territory }) => territory === '001');
  const wanted = COMPARED_TIMES.map(offsetsOf(timeZone));
  return [...zones.filter(({ windowsName }) => windowsName === mapped), ...zones].find(({ iana: [name] }) => {
    const offsetAt = offsetsOf(name);
    return COMPARED_TIMES.every((time, at) => offsetAt(time) === wanted[at]);
  })?.windowsName;
}

function zoneMaps(): typeof WindowsIana {
  return createRequire(import.meta.url)('windows-iana') as typeof WindowsIana;
}

/**
 * Returns one text for each Windows zone: its name, the name of its IANA zone, and then in lower case every IANA name
 * that keeps the same time, with a `|` after each. Checking hundreds of zones is slow, so this compares every tenth day.
 */
export const windowsZoneTable = once((): string[] => {
  const { WINDOWS_TO_IANA_MAP, IANA_ALIAS_MAP } = zoneMaps();
  const times = COMPARED_TIMES.filter((_, at) => at % 5 === 0);
  const rulesOf = memoize((name: string): string => times.map(offsetsOf(name)).join());
  const zones = WINDOWS_TO_IANA_MAP.filter(({ territory }) => territory === '001').map(
    ({ windowsName, iana: [name] }) => ({ windowsName, name, names: [] as string[] }),
  );
  for (const name of new Set([...Intl.supportedValuesOf('timeZone'), ...zones.map((zone) => zone.name)])) {
    const mapped = WINDOWS_TO_IANA_MAP.find(({ iana }) => iana.some((each) => each === name))?.windowsName;
    const zone = [...zones.filter(({ windowsName }) => windowsName === mapped), ...zones].find(
      (each) => rulesOf(each.name) === rulesOf(name),
    );
    zone?.names.push(
      ...(IANA_ALIAS_MAP.find(({ alias }) => alias.some((each) => each === name))?.alias ?? [name]),
    );
  }
  zones.find(({ windowsName }) => windowsName === 'UTC')?.names.push('GMT', 'Etc/GMT');
  return zones.map(({ windowsName, name, names }) =>
    [windowsName, name, ...names.map((each) => each.toLowerCase()), ''].join('|'),
  );
});
