// Names an input that a script needs and its stage lacks. A script does not declare its inputs, and some are optional,
// so we note which absent ones it asks for, and blame them only if it then trips over an undefined value.
import { quote } from '../../base/input/checks.ts';
import { InputError } from '../../base/input/error.ts';

type Inputs = Record<string, unknown>;

export async function namingMissing<T>(inputs: Inputs, call: (inputs: Inputs) => Promise<T>): Promise<T> {
  const asked = new Set<string>();
  const observed = new Proxy(inputs, {
    get(target, key): unknown {
      if (typeof key === 'string') asked.add(key);
      return Reflect.get(target, key);
    },
  });
  try {
    return await call(observed);
  } catch (error) {
    const absent = [...asked].filter((key) => !(key in inputs));
    const hasTripped = error instanceof TypeError && /undefined|is not iterable/.test(error.message);
    if (!hasTripped || absent.length === 0) throw error;
    const [wanted, given] = [absent, Object.keys(inputs)].map((keys) => keys.map(quote).join(', ') || 'none');
    throw new InputError(`its script asks for ${wanted} among its inputs, but the stage gives it ${given}`);
  }
}
