# Set-up, demo and checks on Debian 12. Each target installs what it lacks, and says so first.

RUN_PACKAGES := freecad freecad-python3 gmsh calculix-ccx python3-scipy python3-matplotlib python3-ezdxf \
	libopenblas0-pthread python3-venv xvfb xauth libgl1-mesa-dri fonts-dejavu-core
TEST_PACKAGES := git poppler-utils fonts-ipafont-gothic
TOOLS := pytest==9.2.0 pytest-xdist==3.9.0 hypothesis==6.177.1 ruff==0.17.8 mypy==2.5.0 import-linter==2.18

BIN := .venv/bin
# Debian roots that hold newer FreeCADs: forky has 1.1 and trixie 1.0.
ROOTS ?= /var/cache/warping-torsion
SUITE ?= forky
export PYTHONPATH := $(CURDIR)/solvers:$(CURDIR)

.PHONY: demo test lint test-newer validation benchmarks screenshots system tools

demo: system
	tools/demo

# Two workers with one thread each. The report is read back, as FreeCAD can end a process with code 0.
test: tools
	rm -f build/tests.xml
	OPENBLAS_NUM_THREADS=1 $(BIN)/pytest -q -n 2 --dist loadfile --durations=15 --junitxml=build/tests.xml
	grep -q 'errors="0" failures="0" skipped="0"' build/tests.xml

lint: tools
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	PYTHONPATH=solvers $(BIN)/lint-imports

# The tests on a newer FreeCAD, Python and numpy. Needs root, and 2.6 GB for each suite.
test-newer:
	@test -e $(ROOTS)/$(SUITE)/.ready || echo "Installing debootstrap, and Debian $(SUITE) in $(ROOTS)/$(SUITE)"
	mkdir -p $(ROOTS)
	tools/make-freecad-root $(SUITE) $(ROOTS)/$(SUITE)
	rm -f build/tests-$(SUITE).xml
	tools/in-freecad-root $(ROOTS)/$(SUITE) "$(CURDIR)" env OPENBLAS_NUM_THREADS=1 \
		python3 -m pytest -q -p no:cacheprovider -m "not install" --junitxml=build/tests-$(SUITE).xml $(TESTS)
	grep -q 'errors="0" failures="0" skipped="0"' build/tests-$(SUITE).xml

validation: tools
	$(BIN)/python -m validation.generate

benchmarks: tools
	$(BIN)/python -m benchmarks.run $(TOPICS)

screenshots: system
	tools/screenshots

system:
	@tools/install-system $(RUN_PACKAGES)

tools: system
	@tools/install-system $(TEST_PACKAGES)
	@if [ "$$(cat .venv/tools.txt 2>/dev/null)" != "$(TOOLS)" ]; then \
		echo "Installing into .venv with pip: $(TOOLS)" && \
		/usr/bin/python3 -m venv --system-site-packages .venv && \
		$(BIN)/pip install -q $(TOOLS) && echo "$(TOOLS)" >.venv/tools.txt; \
	fi
