// Names an input that a script needs and its stage lacks. A script does not declare its inputs, and some are optional,
// so we note which absent ones it asks for, and blame them only if it then trips over an undefined value.
import { InputError } from '../../base/input/error.ts';
import { nearest } from '../../base/input/suggest.ts';

type Inputs = Record<string, unknown>;

function complaint(absent: string[], unread: string[]): string {
  const keys = absent.map((key) => `"${key}"`).join(', ');
  const typo = absent.map((key) => nearest(key, unread)).find((key) => key !== undefined);
  const what = absent.length === 1 ? `the input ${keys}, which is` : `the inputs ${keys}, which are`;
  const hint = typo ? `; is "${typo}" misspelt?` : absent.length > 1 ? '; it may not need them all' : '';
  return `its script asks for ${what} missing under \`inputs\`${hint}`;
}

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
    const unread = Object.keys(inputs).filter((key) => !asked.has(key));
    throw new InputError(complaint(absent, unread));
  }
}
