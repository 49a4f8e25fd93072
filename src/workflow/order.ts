/** An action, as far as its place among the others goes. */
interface Placed {
  /** In lower case. */
  readonly type: string;
  readonly parent: this | undefined;
  readonly after: readonly { readonly step: Placed }[];
}

/** The step and its containers, innermost first. */
export function lineageOf<Step extends Placed>(step: Step | undefined): Step[] {
  const lineage: Step[] = [];
  for (let current = step; current; current = current.parent) lineage.push(current);
  return lineage;
}

export const isLoop = ({ type }: Placed): boolean => type === 'foreach' || type === 'until';

const predecessors = new WeakMap<Placed, ReadonlySet<Placed>>();

/** All that a step, or a container of it, runs after. */
function predecessorsOf(step: Placed): ReadonlySet<Placed> {
  const known = predecessors.get(step);
  if (known) return known;
  const found = new Set(lineageOf(step).flatMap(({ after }) => after.map((dependency) => dependency.step)));
  for (const earlier of found) for (const dependency of earlier.after) found.add(dependency.step);
  predecessors.set(step, found);
  return found;
}

export function endsBefore(earlier: Placed, later: Placed): boolean {
  // Most reads are of the action just before, and need no search.
  if (later.after.some(({ step }) => step === earlier)) return true;
  const found = predecessorsOf(later);
  return lineageOf(earlier).some((step) => found.has(step));
}

/** The platform refuses a read that would depend on timing. The condition of an Until may read its body. */
export function mayRead(reader: Placed, target: Placed): boolean {
  return endsBefore(target, reader) || (reader.type === 'until' && lineageOf(target.parent).includes(reader));
}
