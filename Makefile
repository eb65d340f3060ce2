CHATTER = node dist/cli.js

# Both stamps compare contents, not times: a checkout rebuilds nothing, and an edit with an old time is not missed.
INSTALLED = node_modules/.installed-lock
SOURCES = { find src tools build.js CITATION.cff package.json package-lock.json -type f -exec cksum {} +; grep -r '^// Released as ' scripts; } | LC_ALL=C sort
IS_INSTALLED = cmp -s package-lock.json $(INSTALLED)
IS_BUILT = [ -f dist/cli.js ] && $(SOURCES) | cmp -s - dist/.sources

.PHONY: all test test-all verify diff report bench lint build set-up clean help

all: build ## Bring data/ and figures/ up to date
	@$(CHATTER) run

test: build ## Run the tests
	@npx vitest run --project quick

test-all: test ## Also run the slow ones: installs, fresh checkouts, earlier releases and other people's libraries
	@npx vitest run --project slow

verify: build ## Recompute everything and compare it with the files; EXACT=1 allows no rounding
	@$(CHATTER) verify $(if $(EXACT),--exact)

diff: build ## Bring the outputs up to date, and show how they differ from HEAD, or from where this branch left REF=main
	@$(CHATTER) run >&2
	@$(CHATTER) diff $${REF:+"$$REF"}

report: all ## Write report.html, one page to read the results and play with them
	@$(CHATTER) report

bench: build ## Measure speed and memory; PYTHON=python with CasADi compares with Ipopt
	@npx esbuild bench/main.ts --bundle --packages=external --platform=node --format=esm --log-level=error --outfile=.chatter/bench.mjs
	@node .chatter/bench.mjs $(ONLY)

lint: build ## Check style and types
	@npm run --silent lint && npm run --silent typecheck

# Where there is flock, a second make waits for the first one's install. That lock dies with its process.
build: ## Install the libraries and build the command, if need be
	@$(IS_INSTALLED) && $(IS_BUILT) || $$(command -v flock >/dev/null && echo flock Makefile) $(MAKE) -s --no-print-directory set-up

set-up:
	@$(IS_INSTALLED) || { npm ci --include=dev --ignore-scripts --no-audit --no-fund >&2 && cp package-lock.json $(INSTALLED); }
	@$(IS_BUILT) || { sources=$$($(SOURCES)) && node build.js && echo "$$sources" > dist/.sources; }

clean: ## Remove the cache and the report, but keep the copies of hand edits in .chatter/replaced
	@[ ! -d .chatter ] || find .chatter -mindepth 1 -maxdepth 1 ! -name replaced ! -name .gitignore -exec rm -rf {} +
	@! grep -qs 'made by quantum-chattering ' report.html || rm report.html

help: ## List these targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "make %-9s %s\n", $$1, $$2 }' Makefile
