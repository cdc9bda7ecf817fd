PYTHON ?= python3
BIN := .venv/bin
READY := .venv/.installed
PEERS := .venv-bench
PIP := install --quiet --disable-pip-version-check

.PHONY: run test lint docs bench

run: $(READY)
	$(BIN)/shaftvib lateral decks/ahn-rig.yaml --backend all
	$(BIN)/shaftvib check decks/bulk-carrier.yaml
	$(BIN)/shaftvib report decks/bulk-carrier.yaml --output report.html

test: $(READY)
	$(BIN)/pytest -q -n auto --maxprocesses 8

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy shaftvib

# Writes docs/keys.md, docs/validation.md and the README's picture.
docs: $(READY)
	$(BIN)/python tests/write_docs.py
	$(BIN)/shaftvib show decks/bulk-carrier.yaml --table summary --plot docs/shaft-line.png

# CASES picks some, such as CASES="torsion growth".
bench: $(READY) $(PEERS)/.installed
	$(BIN)/python tests/benchmarks/run.py $(PEERS)/bin/python $(CASES)

$(READY): pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip $(PIP) --editable '.[dev,pdf]'
	touch $@

# The peers stay in an environment of their own. PyCBA is AGPL, and never a dependency.
$(PEERS)/.installed:
	$(PYTHON) -m venv $(PEERS)
	$(PEERS)/bin/pip $(PIP) ross-rotordynamics==2.3.0 'plotly<7' opentorsion==0.3.2 pycba==1.0.2
	touch $@
