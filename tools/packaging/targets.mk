# SPDX-License-Identifier: GPL-2.0-only

PREFIX ?= /usr/local

VFD_VERSION := $(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' dkms.conf)
VFD_LIBDIR = $(PREFIX)/lib/vfd
VFD_SRCDIR = /usr/src/vfd-$(VFD_VERSION)
VFD_RULES = /usr/lib/udev/rules.d/70-vfd.rules
# The source of the version that is installed now, which may be another.
VFD_OLD_SRCDIR := $(addprefix /usr/src/vfd-,$(shell \
	sed -n 's/^version=//p' "$(DESTDIR)$(VFD_LIBDIR)/setup" 2>/dev/null))
# Hooks run in the order of their names, and this one must come before "dkms".
VFD_HOOKS = /etc/kernel/postinst.d/build-vfd /etc/kernel/header_postinst.d/build-vfd
# What setup leaves if it is cut short, or if its build fails.
VFD_LEFTOVERS = /var/cache/vfd /var/log/vfd-make.log

VFD_SOURCES = Kbuild dkms.conf $(shell find drivers -name '*.[ch]' ! -name '*.mod.c' \
	-o -name '*.inc' -o -name Makefile -o -name Kbuild)
VFD_OVERLAYS = $(wildcard dt-bindings/overlays/*-overlay.dts)
VFD_UNITS = $(basename $(notdir $(wildcard tools/vfdctl/*.service.in)))
VFD_FILL_IN = sed -i -e 's|@VERSION@|$(VFD_VERSION)|' -e 's|@LIBDIR@|$(VFD_LIBDIR)|g'
VFD_WORK = set -e; work=$$(mktemp -d); trap 'rm -rf "$$work"' EXIT
VFD_SYSTEMD_RUNS = $(if $(DESTDIR),,$(wildcard /run/systemd/system))
# For a make in another directory, to which a relative DESTDIR would mean something else.
VFD_PLACE = DESTDIR="$(if $(DESTDIR),$$(realpath -m "$(DESTDIR)"))" PREFIX="$(PREFIX)"

.PHONY: overlays install install-files install-overlay uninstall deb

overlays:
	@tools/packaging/build-overlays .build/overlays $(VFD_OVERLAYS)

# What the package holds too. It builds nothing in .build/, which would then belong to root.
install-files:
	@tools/packaging/build-overlays "$(DESTDIR)$(VFD_LIBDIR)/overlays" $(VFD_OVERLAYS)
	@install -m 644 dt-bindings/overlays/README "$(DESTDIR)$(VFD_LIBDIR)/overlays"
	@install -m 644 tools/packaging/system.sh "$(DESTDIR)$(VFD_LIBDIR)"
	@install -m 755 tools/packaging/setup "$(DESTDIR)$(VFD_LIBDIR)"
	@set -e; for hook in $(VFD_HOOKS); do \
		install -D -m 755 tools/packaging/kernel-hook "$(DESTDIR)$$hook"; \
	done
	@$(VFD_FILL_IN) $(foreach file,$(VFD_LIBDIR)/setup $(VFD_HOOKS),"$(DESTDIR)$(file)")
	@rm -rf "$(DESTDIR)$(VFD_SRCDIR)"
	@set -e; for file in $(VFD_SOURCES); do \
		install -D -m 644 $$file "$(DESTDIR)$(VFD_SRCDIR)/$$file"; \
	done
	@install -D -m 644 tools/packaging/70-vfd.rules "$(DESTDIR)$(VFD_RULES)"
	@$(VFD_WORK); $(MAKE) -s -C tools/vfdctl install O="$(or $(O),$$work)" $(VFD_PLACE)

install:
ifeq ($(DESTDIR),)
	@tools/packaging/setup check "$(KVER)"
# Everything is built in a scratch directory before anything is replaced.
	@$(VFD_WORK); \
		$(MAKE) -s install-files O="$(or $(O),$$work/objects)" DESTDIR="$$work"; \
		sh "$$work$(VFD_LIBDIR)/setup" prepare "$(KVER)" "$$work/usr/src"; \
		$(MAKE) -s install-files O="$(or $(O),$$work/objects)"
else
	@$(MAKE) -s install-files
	@rm -rf $(foreach old,$(filter-out $(VFD_SRCDIR),$(VFD_OLD_SRCDIR)),"$(DESTDIR)$(old)")
endif
	@$(if $(VFD_SYSTEMD_RUNS),systemctl daemon-reload && systemctl try-restart $(VFD_UNITS) || true)
	@DESTDIR="$(DESTDIR)" "$(DESTDIR)$(VFD_LIBDIR)/setup" activate "$(KVER)"

install-overlay:
	$(if $(OVERLAY),,$(error usage: make install-overlay OVERLAY=NAME-overlay.dts))
	@$(VFD_WORK); tools/packaging/build-overlays "$$work" "$(OVERLAY)"; \
		DESTDIR="$(DESTDIR)" tools/packaging/setup add_overlay "$$work"/*.dtbo

uninstall:
	@DESTDIR="$(DESTDIR)" tools/packaging/setup check_uninstall
	@set -e; for unit in $(VFD_UNITS); do \
		[ -e "$(DESTDIR)$(PREFIX)/lib/systemd/system/$$unit" ] || continue; \
		$(if $(VFD_SYSTEMD_RUNS),systemctl stop $$unit;) \
		rm -f "$(DESTDIR)"/etc/systemd/system/*.wants/$$unit; \
	done
	@[ ! -e "$(DESTDIR)$(VFD_LIBDIR)/setup" ] || \
		DESTDIR="$(DESTDIR)" "$(DESTDIR)$(VFD_LIBDIR)/setup" deactivate
	@$(MAKE) -s -C tools/vfdctl uninstall $(VFD_PLACE)
	@rm -rf $(foreach dir,$(VFD_LIBDIR) $(VFD_SRCDIR) $(VFD_OLD_SRCDIR),"$(DESTDIR)$(dir)")
	@rm -rf $(foreach file,$(VFD_RULES) $(VFD_HOOKS) $(VFD_LEFTOVERS),"$(DESTDIR)$(file)")
	@$(if $(VFD_SYSTEMD_RUNS),systemctl daemon-reload)
	@echo "Removed. Take any dtoverlay=vfd-... lines out of config.txt."

DEB_DIR ?= .build

deb:
	@tools/packaging/build-deb $(VFD_VERSION) "$(DEB_DIR)"
