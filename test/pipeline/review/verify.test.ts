import { expect, test } from 'vitest';
import { plotScript, project, single, snapshot } from '../../support/project.ts';

test('verify passes on fresh outputs, without the cache and without writing', async () => {
  const toy = project();
  await toy.run();
  toy.remove('.chatter');
  const before = snapshot(toy.folder, /^$/);
  const { exitCode, stdout } = await toy.chatter('verify', '--exact');
  expect([exitCode, stdout]).toEqual([0, 'All 5 files match a fresh computation byte for byte.\n']);
  expect(snapshot(toy.folder, /^$/)).toEqual(before);
  expect(toy.has('.chatter')).toBe(false);
});

test('a change in the last digit is listed and passes, but not with --exact', async () => {
  const toy = project();
  await toy.run();
  toy.edit('data/table-3.csv', '1.33333333333', '1.33333333334');
  const loose = await toy.chatter('verify');
  expect(loose.stdout).toContain('within tolerance: data/table-3.csv');
  expect(loose.exitCode).toBe(0);
  expect((await toy.chatter('verify', '--exact')).exitCode).toBe(1);
});

test('energies in joules that are wrong by a factor of −1000 fail', async () => {
  const script =
    'export default () => ({ out: [1, 2, 3].map((level) => ({ level, energy: 1 * 3.3e-24 * level })) });';
  const own = project(single(script, 'data/levels.csv'));
  await own.run();
  own.edit('only.ts', '1 *', '-1000 *');
  const { exitCode, stdout } = await own.chatter('verify');
  expect([exitCode, stdout]).toEqual([1, expect.stringContaining('differs: data/levels.csv\n  energy')]);
});

test('a changed, a missing and an obsolete file are each named, and fail', async () => {
  const toy = project();
  await toy.run('--set', 'sizes=[2,3,4]');
  toy.edit('data/table-3.csv', '1.33333333333', '1.333334');
  toy.remove('data/table-2.csv');
  const { exitCode, stdout, stderr } = await toy.chatter('verify');
  expect(stdout).toMatch(/differs: data\/table-3\.csv\n {2}y: .*6\.7e-7 absolute, 5\.0e-7 relative/);
  expect(stdout).toContain('differs: data/table-2.csv\n  it is missing');
  expect(stdout).toContain('differs: data/table-4.csv\n  no stage makes it any more');
  expect(stderr).toContain('made with sizes=[2,3,4]. Give the same values with --set');
  expect(exitCode).toBe(1);
});

test('a false hash in the data package fails', async () => {
  const toy = project();
  await toy.run();
  toy.edit('data/datapackage.json', /sha256:./, 'sha256:x');
  expect((await toy.chatter('verify')).stdout).toContain('differs: data/datapackage.json');
  expect((await toy.chatter('verify', '--out', 'nowhere')).stderr).toMatch(
    /is missing.*--out names their folder/,
  );
});

test("a figure that only rounds differently passes; another figure's files do not", async () => {
  const own = project(single(plotScript('x'), 'figures/line'));
  await own.run('--out', 'other');
  let details;
  const verdicts = async () => {
    const { mismatches } = JSON.parse((await own.chatter('verify', '--json', '--out', 'other')).stdout);
    details = mismatches.flatMap((mismatch) => mismatch.details);
    return Object.fromEntries(
      mismatches.map(({ file, withinTolerance }) => [file.split('.').pop(), withinTolerance]),
    );
  };
  own.edit('other/figures/line.svg', /(?<=L[\d.]+,)\d+\.\d\d/, (y) => (Number(y) + 0.01).toFixed(2));
  expect(await verdicts()).toEqual({ svg: true });
  own.edit('other/figures/line.svg', />0</, '>0.001<');
  expect(await verdicts()).toEqual({ svg: false });
  own.edit('only.ts', '1 / 3', '1 / 2');
  expect(await verdicts()).toEqual({ json: expect.any(Boolean), svg: false, png: false, pdf: false });
  expect(details).toContain('the drawing differs');
  expect(details.join()).not.toContain('[]');
});
