PYTHON ?= python3
BIN := .venv/bin
READY := .venv/.installed

.PHONY: run test lint

run: $(READY)
	$(BIN)/shaftvib lateral decks/ahn-rig.yaml --backend all

test: $(READY)
	$(BIN)/pytest -q -n auto

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy shaftvib

$(READY): pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --disable-pip-version-check --editable '.[dev,pdf]'
	touch $@
