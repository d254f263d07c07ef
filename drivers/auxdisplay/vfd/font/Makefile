# SPDX-License-Identifier: GPL-2.0-only

vfd-core-y += font/accents.o
vfd-core-y += font/pictures.o
vfd-core-y += font/spell.o
vfd-core-y += font/stand-ins.o
vfd-core-y += font/strokes.o
