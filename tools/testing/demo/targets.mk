# SPDX-License-Identifier: GPL-2.0-only

.PHONY: demo picture

# Through the environment and unexpanded, so that quotes and dollars stay text.
unexport TEXT
demo: export DEMO_TEXT := $(value TEXT)
demo: | $(PYTHON)
	@$(RUN_PYTHON) -m demo

PICTURE ?= Documentation/images/glass.svg

picture: | $(PYTHON)
	@$(RUN_PYTHON) -m demo "$(PICTURE)"
