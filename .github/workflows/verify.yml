# Checks that a pull request's outputs are what its sources compute, and shows how they differ from the base.
name: Verify

on: pull_request

permissions:
  contents: read

jobs:
  verify:
    runs-on: ubuntu-latest
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0 # the diff needs the base
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: 22
          cache: npm
      - id: build
        run: make build
      - run: make verify
      - name: Put the diff in the summary
        if: ${{ !cancelled() && steps.build.outcome == 'success' }}
        env:
          BASE: ${{ github.event.pull_request.base.sha }}
        # A difference gives the status 1 and a text. That is no failure.
        run: |
          node dist/cli.js diff "$BASE" --markdown >> "$GITHUB_STEP_SUMMARY" ||
            { [ $? = 1 ] && [ -s "$GITHUB_STEP_SUMMARY" ]; }
