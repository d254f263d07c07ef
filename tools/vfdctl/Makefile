# SPDX-License-Identifier: GPL-2.0-only

O ?= ../../.build/vfdctl
PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
MANDIR ?= $(PREFIX)/share/man
COMPLETIONDIR ?= $(PREFIX)/share/bash-completion/completions
UNITDIR ?= $(PREFIX)/lib/systemd/system

CFLAGS ?= -O2 -g
FUZZ_CC ?= clang
FUZZ_SECONDS ?= 600
FUZZ_TARGETS ?= files answers

flags := -std=gnu11 -Wall -Wextra -Wmissing-prototypes -Wshadow -I. -I$(O) \
	 -I../../drivers/auxdisplay/vfd/uapi -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -D_TIME_BITS=64
parts := brightness.c icon.c keys.c list.c \
	 $(wildcard lib/*.c text/*.c player/*.c glyph/*.c doctor/*.c map/*.c)
objects := $(patsubst %.c,$(O)/%.o,main.c $(parts))
generated := $(addprefix $(O)/,drivers.h key-names.h system-script.h version.h)
drivers := $(sort $(shell grep -rl --include='*.c' '^MODULE_DEVICE_TABLE.of,' ../../drivers))
units := vfd-clock.service vfd-player.service
# Once edited, this file is its owner's: it is neither replaced nor removed.
settings := '$(DESTDIR)/etc/vfd-player.conf'

.PHONY: all install uninstall check fuzz clean
.DELETE_ON_ERROR:

all: $(O)/vfdctl

$(O)/vfdctl: $(objects)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LDLIBS)

$(O)/%.o: %.c Makefile | $(generated)
	@mkdir -p $(@D)
	$(CC) $(flags) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

$(O)/key-names.h: Makefile
	@mkdir -p $(@D)
	$(CC) $(CPPFLAGS) -dM -E -include linux/input-event-codes.h -o $@.in -x c /dev/null
	sed -nE '/ KEY_(RESERVED|MIN_INTERESTING|MAX|CNT) /d; s/^#define KEY_(\w+) .*/{ "\1", KEY_\1 },/p' \
		$@.in | LC_ALL=C sort > $@

# Each compatible with its module, which is named after its source file.
$(O)/drivers.h: $(drivers) Makefile
	@mkdir -p $(@D)
	grep -H '\.compatible = "' $(drivers) /dev/null | \
		sed -E 's|^[^:]*/([^/:]+)\.c:[^"]*("[^"]+").*|{ \2, "vfd-\1" },|' > $@

$(O)/version.h: ../../dkms.conf Makefile
	@mkdir -p $(@D)
	sed -n 's/^PACKAGE_VERSION=/#define VERSION /p' $< > $@

# The script as a C string, without its comments and indentation.
$(O)/system-script.h: ../packaging/system.sh Makefile
	@mkdir -p $(@D)
	sed -E 's/^\t+//; /^(#|$$)/d; s/["\]/\\&/g; s/.*/"&\\n"/' $< > $@

install: $(O)/vfdctl
	install -D -m 755 $(O)/vfdctl '$(DESTDIR)$(BINDIR)/vfdctl'
	install -D -m 644 -t '$(DESTDIR)$(UNITDIR)' vfd-brightness@.service
	install -D -m 644 vfdctl.1 '$(DESTDIR)$(MANDIR)/man1/vfdctl.1'
	install -D -m 644 completion.bash '$(DESTDIR)$(COMPLETIONDIR)/vfdctl'
	for unit in $(units); do \
		sed 's|@BINDIR@|$(BINDIR)|' $$unit.in > $(O)/$$unit && \
		install -D -m 644 $(O)/$$unit '$(DESTDIR)$(UNITDIR)'/$$unit || exit; \
	done
	[ -e $(settings) ] || install -D -m 644 player/vfd-player.conf $(settings)

uninstall:
	rm -f '$(DESTDIR)$(UNITDIR)/vfd-brightness@.service'
	rm -f '$(DESTDIR)$(BINDIR)/vfdctl' '$(DESTDIR)$(MANDIR)/man1/vfdctl.1' \
		'$(DESTDIR)$(COMPLETIONDIR)/vfdctl' $(units:%='$(DESTDIR)$(UNITDIR)/%')
	! cmp -s player/vfd-player.conf $(settings) || rm $(settings)

check: $(generated)
	for file in main.c $(parts); do \
		sparse -Wsparse-error -D__STDC_NO_VLA__ $(flags) \
			-isystem /usr/include/$$($(CC) -print-multiarch) $$file || exit; \
	done

# Each target keeps its corpus, and any input that crashes it, under $(O)/fuzz.
fuzz:
	$(MAKE) O=$(O)/fuzz CC='$(FUZZ_CC)' $(FUZZ_TARGETS:%=$(O)/fuzz/fuzz-%) \
		CFLAGS='-O1 -g -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all'
	for name in $(FUZZ_TARGETS); do \
		mkdir -p $(O)/fuzz/$$name-corpus && \
		$(O)/fuzz/fuzz-$$name -max_total_time=$(FUZZ_SECONDS) -max_len=4096 -timeout=20 \
			-close_fd_mask=3 -print_final_stats=1 -artifact_prefix=$(O)/fuzz/ \
			$(FUZZ_FLAGS) $(O)/fuzz/$$name-corpus fuzz/$$name-seeds || exit; \
	done

$(O)/fuzz/%.o: flags += -Dfuzz_one_input=LLVMFuzzerTestOneInput

$(O)/fuzz-files: $(O)/fuzz/files.o $(O)/player/clean.o $(O)/player/track.o \
		 $(filter $(O)/lib/% $(O)/glyph/% $(O)/text/%,$(objects))
	$(CC) $(CFLAGS) -fsanitize=fuzzer -o $@ $^

# This one stands in for the panel, and saves nothing.
$(O)/fuzz-answers: $(O)/fuzz/answers.o \
		   $(filter-out %/map.o %/panel.o,$(filter $(O)/lib/% $(O)/map/%,$(objects)))
	$(CC) $(CFLAGS) -fsanitize=fuzzer -Wl,--wrap=file_replace -o $@ $^

clean:
	rm -rf $(objects) $(objects:.o=.d) $(O)/vfdctl $(generated) $(O)/key-names.h.in \
		$(units:%=$(O)/%) $(O)/fuzz

-include $(objects:.o=.d) $(wildcard $(O)/fuzz/*.d)
