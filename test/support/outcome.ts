import { vi } from 'vitest';

/** The value of a call or its error, with the warnings and notes that it printed. */
export function outcomeOf(call) {
  const said = [];
  const spies = ['warn', 'error'].map((name) =>
    vi.spyOn(console, name).mockImplementation((line) => said.push(line)),
  );
  try {
    return { value: call(), said };
  } catch (error) {
    return { error: error.message, said };
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
}
