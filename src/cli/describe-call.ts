import type { CallReport } from '../local/runs/run-flow.js';

/** Returns the lines that `call` and `run` print for a call: its outcome, what it was sent, and a child flow's own calls. */
export function describeCall({ action, status, parameters = {}, calls = [] }: CallReport): string[] {
  const lines = Object.entries(parameters).map(([key, value]) => `${key}: ${JSON.stringify(value)}`);
  return [`${action}: ${status}`, ...[...lines, ...calls.flatMap(describeCall)].map((line) => `  ${line}`)];
}
