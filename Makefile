# The set-up installs and builds where need be, and then gives its arguments to `chatter`.
# Without make, use `npm start`, `npm test` and `npm run test-all`.
SET_UP = node tools/set-up.js

.PHONY: all watch test test-all verify verify-platforms diff report bench lint build clean help

all: ## Bring data/ and figures/ up to date
	@$(SET_UP) run

watch: ## Do so again whenever the pipeline, a script or an input changes
	@$(SET_UP) run --watch

test: ## Run the tests
	@npm test --silent

test-all: test ## Also run the slow ones: installs, fresh checkouts and other people's libraries
	@npx vitest run --project slow

verify: ## Recompute everything and compare it with the files; EXACT=1 allows no rounding
	@$(SET_UP) verify $(if $(EXACT),--exact)

verify-platforms: build ## Verify the bytes on Node for ARM and for Windows, by emulation; needs Debian on x64
	@tools/verify-platforms

diff: ## Bring the outputs up to date, and show how they differ from HEAD, or from where this branch left REF=main
	@$(SET_UP) run >&2
	@$(SET_UP) diff $${REF:+"$$REF"}

report: all ## Write report.html, one page to read the results and play with them
	@$(SET_UP) report

bench: build ## Measure speed and memory; PYTHON=python with CasADi compares with Ipopt
	@npx esbuild bench/main.ts --bundle --packages=external --platform=node --format=esm --log-level=error --outfile=.chatter/bench.mjs
	@node .chatter/bench.mjs $(ONLY)

lint: build ## Check style and types
	@npm run --silent lint && npm run --silent typecheck

build: ## Install the libraries and build the command, if need be
	@$(SET_UP)

clean: ## Remove the cache and the report, but keep the copies of hand edits in .chatter/replaced
	@[ ! -d .chatter ] || find .chatter -mindepth 1 -maxdepth 1 ! -name replaced ! -name .gitignore -exec rm -rf {} +
	@! grep -qs 'made by quantum-chattering ' report.html || rm report.html

help: ## List these targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "make %-16s %s\n", $$1, $$2 }' Makefile
