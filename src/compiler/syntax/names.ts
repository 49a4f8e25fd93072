// Declares and resolves identifiers. Run-time data gets a variable of the program, and a build-time value is bound
// directly.
import type { Identifier } from 'acorn';
import type { Variable } from '../../program/tree.js';
import type { Lowering } from '../lowering/lowering.js';
import { Refusal } from '../lowering/signals.js';
import { isData, fromBuildTime, type Binding, type Value } from '../lowering/values.js';
import { toData } from '../semantics/data.js';
import { THIS } from '../semantics/instances.js';
import { readUnlessNaN } from '../semantics/nan.js';
import { assignedNames } from './name-uses.js';

const neverReassigned = new WeakSet<Variable>();

export function bindingOf(lowering: Lowering, node: Identifier): Exclude<Binding, { kind: 'refused' }> {
  const binding = lowering.scope.find(node.name);
  if (binding?.kind === 'refused') throw new Refusal();
  if (node.name === THIS && binding?.kind === 'outer' && (binding.value ?? globalThis) === globalThis)
    lowering.refuse('unsupported-syntax', '`this` has no value here. Pass the object as a parameter.', node);
  if (binding) return binding;
  if (node.name === 'arguments')
    lowering.refuse('unsupported-syntax', 'Use a rest parameter, `...args`, instead of `arguments`.', node);
  return lowering.refuse('unknown-name', `\`${node.name}\` is not defined. Declare or import it.`, node);
}

export function lowerIdentifier(lowering: Lowering, node: Identifier): Value {
  const binding = bindingOf(lowering, node);
  if (binding.kind === 'variable') return readUnlessNaN(lowering, binding.variable);
  return binding.kind === 'fixed' ? binding.value : fromBuildTime(binding.value);
}

export function declareName(lowering: Lowering, node: Identifier, value: Value): void {
  const isReassigned = assignedNames(lowering.frame.node).has(node.name);
  if (isData(value) || isReassigned) {
    const variable = lowering.declare(
      lowering.module.nameOf(node),
      toData(lowering, lowering.current(value)),
    );
    lowering.scope.bind(node.name, { kind: 'variable', variable });
    if (!isReassigned) neverReassigned.add(variable);
  } else {
    lowering.scope.bind(node.name, { kind: 'fixed', value });
  }
}

/** Tells whether a variable holds the same array or object for as long as it exists, so that it can have a second name. */
export function isNeverReassigned(variable: Variable): boolean {
  return neverReassigned.has(variable);
}
