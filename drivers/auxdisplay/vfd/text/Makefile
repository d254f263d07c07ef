# SPDX-License-Identifier: GPL-2.0-only

vfd-core-y += text/accents.o
vfd-core-y += text/ascii.o
vfd-core-y += text/editor.o
vfd-core-y += text/escape.o
vfd-core-y += text/font.o
vfd-core-y += text/font-ascii.o
vfd-core-y += text/font-cyrillic.o
vfd-core-y += text/font-greek.o
vfd-core-y += text/font-latin.o
vfd-core-y += text/font-parts.o
vfd-core-y += text/font-symbols.o
vfd-core-y += text/line.o
vfd-core-y += text/row.o
vfd-core-y += text/unicode.o
