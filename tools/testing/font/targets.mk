# SPDX-License-Identifier: GPL-2.0-only
# Redraws the manual's font chart with the driver's own code.

.PHONY: font-chart

font-chart: .build/text/font.ppm | $(PYTHON)
	@$(ENSURE_PACKAGES) netpbm
	pnmtopng -compression 9 $< >.build/text/font.png
	mv .build/text/font.png Documentation/images/font.png

.build/text/font.ppm: tools/testing/font/chart.c .build/text/libtext.so
	$(CC) $(TEXT_CFLAGS) -o $(@D)/chart $^
	$(@D)/chart >$@.tmp
	mv $@.tmp $@
