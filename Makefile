# Each target sets up the locked environment in .venv first. It needs only Python 3.11 or later.
PYTHON ?= python3
UV_VERSION := 0.13.15
UV := .tools/bin/uv
BIN := .venv/bin

.PHONY: demo test test-slow test-long lint docs bench lock install

demo: install
	$(BIN)/negawatt demo

test: .venv/dev.done
	$(BIN)/pytest -n 2 --dist loadfile --no-loadscope-reorder

# More rules from files to marts, property tests, released workspaces and Chromium.
test-slow: .venv/dev.done
	$(BIN)/pytest -n 2 --dist loadfile --no-loadscope-reorder -m "(slow or browser) and not long"

# What does not fit in CI's hour, the demo on Spark among it. Run it before a release.
test-long: .venv/dev.done .venv/spark.done
	$(BIN)/pytest -n 2 --dist loadfile --no-loadscope-reorder -m "long or spark"

lint: .venv/dev.done
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/sqlfluff lint --processes 2 dbt_project sql

# Up to half an hour and 8 GB of disk. docs/performance.md explains the figures.
bench: install
	$(BIN)/python -m benchmarks

docs: install
	$(BIN)/python -m negawatt.checks.catalog > docs/rules.md
	$(BIN)/python -m negawatt.reference

install: .venv/core.done

$(UV):
	$(PYTHON) -m venv .tools
	.tools/bin/pip install --quiet uv==$(UV_VERSION)

.venv/core.done: requirements/core.txt pyproject.toml | $(UV)
	$(UV) venv --quiet --allow-existing --python .tools/bin/python .venv
	$(UV) pip install --quiet --python .venv --compile-bytecode --require-hashes -r $<
	$(UV) pip install --quiet --python .venv --no-deps --editable .
	$(BIN)/python -c "from negawatt.pipeline.building.manifest import load_manifest; load_manifest().lineage_site()"
	touch $@

.venv/%.done: requirements/%.txt .venv/core.done
	$(UV) pip install --quiet --python .venv --compile-bytecode --require-hashes -r $<
	touch $@

LOCK := $(UV) pip compile --quiet --universal --python-version 3.11 --generate-hashes --no-header --no-annotate
lock: | $(UV)
	$(LOCK) pyproject.toml -o requirements/core.txt
	$(LOCK) --group dev -c requirements/core.txt -o requirements/dev.txt
	$(LOCK) pyproject.toml --extra spark -c requirements/core.txt -c requirements/dev.txt -o requirements/spark.txt
