PYTHON ?= python3
BIN := .venv/bin
READY := .venv/.installed
PEERS := .venv-bench
PEERS_PYTHON ?= python3.13
PEERS_READY := $(PEERS)/.installed-ross-3.1.0
LOWEST := .venv-lowest
PIP := install --quiet --disable-pip-version-check
QUICK_TESTS := tests/test_architecture.py tests/test_api_examples.py tests/units \
	tests/deck/test_deck.py tests/deck/test_frozen.py \
	tests/solvers/test_known_answers.py tests/solvers/align/test_align.py tests/solvers/lateral/test_lateral.py \
	tests/solvers/coupled_axtor/test_axtor.py tests/solvers/transient/test_transient.py \
	tests/rules/test_check.py tests/rules/test_ships.py tests/jobs/test_diff.py tests/cli/test_notices.py

.PHONY: run test test-quick test-lowest lint docs bench

run: $(READY)
	$(BIN)/shaftvib lateral decks/ahn-rig.yaml --backend all
	$(BIN)/shaftvib check decks/bulk-carrier.yaml
	$(BIN)/shaftvib report decks/bulk-carrier.yaml --output report.html

test: $(READY)
	$(BIN)/pytest -q -n auto --maxprocesses 8

# The layers, the deck reader, each solver's known answers, the verdicts, and the saved results of earlier releases.
test-quick: $(READY)
	$(BIN)/pytest -q -n auto --maxprocesses 4 $(QUICK_TESTS)

# The tests, on the oldest release of each dependency that pyproject.toml allows.
test-lowest: $(LOWEST)/.installed
	$(LOWEST)/bin/pytest -q -n auto --maxprocesses 8

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy shaftvib

# Writes docs/keys.md, docs/validation.md and the README's picture.
docs: $(READY)
	$(BIN)/python tests/write_docs.py
	$(BIN)/shaftvib show decks/bulk-carrier.yaml --table summary --plot docs/shaft-line.png

# CASES picks some, such as CASES="torsion growth".
bench: $(READY) $(PEERS_READY)
	$(BIN)/python tests/benchmarks/run.py $(PEERS)/bin/python $(CASES)

$(READY): pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip $(PIP) --editable '.[dev,pdf,cluster]'
	touch $@

# The test tools have no floors, so they come second, at their newest, and leave the rest as it is.
$(LOWEST)/.installed: pyproject.toml
	$(PYTHON) -m venv --clear $(LOWEST)
	$(LOWEST)/bin/pip $(PIP) uv
	$(LOWEST)/bin/uv pip compile --quiet --python $(LOWEST) --resolution lowest-direct --only-binary :all: \
		--extra pdf --output-file $(LOWEST)/floors.txt pyproject.toml
	$(LOWEST)/bin/pip $(PIP) --constraint $(LOWEST)/floors.txt --editable '.[dev,pdf,cluster]'
	touch $@

# The peers stay in an environment of their own. PyCBA is AGPL, and never a dependency.
# ROSS needs Python 3.13, which pyenv finds only when it is asked for that version.
$(PEERS_READY):
	PYENV_VERSION=3.13 $(PEERS_PYTHON) -m venv --clear $(PEERS)
	$(PEERS)/bin/pip $(PIP) ross-rotordynamics==3.1.0 opentorsion==0.3.2 pycba==1.0.2
	touch $@
