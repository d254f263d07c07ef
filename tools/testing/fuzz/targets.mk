# SPDX-License-Identifier: GPL-2.0-only
# Builds the driver's text code in user space, unchanged, and fuzzes it.

FUZZ_SECONDS ?= 600

TEXT_BUILD := .build/text
DRIVER_DIR := drivers/auxdisplay/vfd
TEXT_SOURCES := $(wildcard $(DRIVER_DIR)/font/*.c $(DRIVER_DIR)/text/*.c) \
	tools/testing/fuzz/kernel-shim.c
# kernel-shim.h stands in for these headers, which are left empty.
TEXT_STUBS := $(patsubst %,$(TEXT_BUILD)/linux/%.h,bits ctype export kstrtox minmax \
	nls slab)
TEXT_INPUTS := $(TEXT_SOURCES) $(TEXT_STUBS) $(wildcard $(DRIVER_DIR)/font/*.h $(DRIVER_DIR)/text/*.h) \
	tools/testing/fuzz/kernel-shim.h
TEXT_CFLAGS := -std=gnu11 -Wall -Wextra -Werror -Wno-missing-field-initializers -fshort-wchar \
	-funsigned-char -I$(TEXT_BUILD) -I$(DRIVER_DIR) -include tools/testing/fuzz/kernel-shim.h

ENSURE_PACKAGES = $(RUN_PYTHON) -c \
	'import sys; from harness import packages; packages.ensure(*sys.argv[1:])'

.PHONY: fuzz fuzz-text

fuzz: fuzz-text
	$(MAKE) -C tools/vfdctl fuzz FUZZ_SECONDS=$(FUZZ_SECONDS)

fuzz-text: $(TEXT_BUILD)/line-fuzz
	mkdir -p $(TEXT_BUILD)/corpus
	$< -max_total_time=$(FUZZ_SECONDS) -max_len=128 -len_control=20 -timeout=10 \
		-entropic_scale_per_exec_time=1 -verbosity=0 -print_final_stats=1 \
		-dict=tools/testing/fuzz/line.dict -artifact_prefix=$(TEXT_BUILD)/ \
		$(FUZZ_FLAGS) $(TEXT_BUILD)/corpus

$(TEXT_BUILD)/line-fuzz: tools/testing/fuzz/line-fuzz.c $(TEXT_INPUTS) | $(PYTHON)
	@$(ENSURE_PACKAGES) clang libclang-rt-dev
	clang $(TEXT_CFLAGS) -O2 -g -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all \
		-Dfuzz_one_input=LLVMFuzzerTestOneInput -o $@ $(filter %.c,$^)

# For tests that call the text code, and the fuzz target, from Python.
$(TEXT_BUILD)/libtext.so: tools/testing/fuzz/line-fuzz.c $(TEXT_INPUTS)
	$(CC) $(TEXT_CFLAGS) -shared -fPIC -o $@ $(filter %.c,$^)

$(TEXT_STUBS):
	@mkdir -p $(@D)
	@touch $@
