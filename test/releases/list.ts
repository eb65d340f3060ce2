// Every release, oldest first. The comparisons and the check of the version both go by this list.
//
// To make a release, add a line with its version alone, in the last commit. A commit cannot name itself, so a line
// without `commit` stands for the commit that added it.
export const RELEASES: { version: string; commit?: string }[] = [
  { version: '1.0.0', commit: 'ed0f803d07b002d03023c63f977750978b786235' },
  { version: '1.0.0', commit: '9c3c8d70a148961623dadff7985c097d84477410' },
  { version: '1.1.0' },
];
