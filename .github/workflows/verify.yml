# Checks on each kind of machine that a pull request's outputs are what its sources compute,
# and shows how they differ from the base.
name: Verify

on: pull_request

permissions:
  contents: read

jobs:
  verify:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-latest, node: 20 }
          - { os: ubuntu-latest, node: 26, diff: true }
          - { os: ubuntu-24.04-arm, node: 22 }
          - { os: macos-latest, node: 24 }
          - { os: windows-latest, node: 24 }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0 # the diff needs the base
          persist-credentials: false
      - uses: actions/setup-node@v7
        with:
          node-version: ${{ matrix.node }}
          cache: npm
      - id: build
        run: node tools/set-up.js
      - run: node dist/cli.js verify
      - name: Put the diff in the summary
        if: ${{ matrix.diff && !cancelled() && steps.build.outcome == 'success' }}
        env:
          BASE: ${{ github.event.pull_request.base.sha }}
        # A difference gives the status 1 and a text. That is no failure.
        run: |
          node dist/cli.js diff "$BASE" --markdown >> "$GITHUB_STEP_SUMMARY" ||
            { [ $? = 1 ] && [ -s "$GITHUB_STEP_SUMMARY" ]; }
      - name: Run as a user without make does
        run: npm start
