# SPDX-License-Identifier: GPL-2.0-only
"""Real glasses, as the projects named beside them found them wired, and a few plain ones."""

from dataclasses import replace

from .wiring import (COMPATIBLES, M66004, ML9289_FAMILY, PT6302_FAMILY, STROKES_7, STROKES_14,
                     UPD16314_FAMILY, Digit, Wiring)


def digit(grid: int, order: str, start: int = 0, **marks: int | None) -> Digit:
    """`order` names what is on each anode from bit `start`: '-' is nothing, 'i+l' is both."""
    anodes = {name: (grid, bit) for bit, names in enumerate(order.split(), start)
              for name in names.split("+")}
    anodes.update({name: (grid, bit) for name, bit in marks.items() if bit is not None})
    return Digit(tuple(anodes[name] for name in (STROKES_7 if "g" in anodes else STROKES_14)),
                 anodes.get("dot"), anodes.get("colon"), anodes.get("center"))


# evg1985/D16312Lib and pablogad/libpt6312
DAEWOO_DV500 = Wiring(
    "nec,upd16312", name="Daewoo DV-500", grids=5,
    digits=tuple(digit(grid, "d e c g f b a", start, colon=colon) for grid, start, colon in [
        (3, 0, None), (2, 8, None), (2, 0, 7), (1, 8, None), (1, 0, 7), (0, 7, None),
        (0, 0, None)]),
    icons={
        "mp3": (0, 14), "pbc": (0, 15), "camera": (1, 15), "dolby": (2, 15),
        **{name: (3, bit)
           for bit, name in enumerate("repeat all pause play cd v s dts".split(), 8)},
        "dvd": (4, 15),
        **{f"spinner-{step}": (4, 14 - step) for step in range(13)},
    },
    keys={"KEY_PREVIOUS": (0, 0), "KEY_PLAY": (0, 1), "KEY_PAUSE": (0, 2), "KEY_STOP": (0, 3),
          "KEY_EJECTCD": (1, 0), "KEY_POWER": (1, 1), "KEY_NEXT": (1, 3)})

# senyor/PT6312
PHILIPS_DVP630 = Wiring(
    "princeton,pt6312", name="Philips DVP630", grids=7,
    digits=tuple(digit(grid, "a i+l h j b f g2 g1 c e k m d - center",
                       colon=13 if grid in (4, 2) else None) for grid in range(6, -1, -1)))

# riptho/VFD-PT6312-Driver-for-Arduino
NINE_DIGIT = Wiring(
    "princeton,pt6312", name="nine-digit panel", grids=9,
    digits=tuple(digit(grid, "a b c d e f g dot") for grid in range(9)))

# deermichel/dvf3060 and wschuma/upd16311. The latter's table, unlike its drawing, misplaces a dot.
KENWOOD_DVF3070 = Wiring(
    "nec,upd16311", name="Kenwood DVF-3070", grids=12,
    digits=tuple(digit(grid, "- a h i j b f g2 g1 m l k c e d",
                       colon=15 if grid in (3, 5) else None,
                       dot=15 if grid in (6, 9) else None) for grid in range(10, 0, -1)),
    icons={
        **{name: (0, bit) for bit, name in enumerate(
            "resume rewind-2 rewind-1 forward-1 forward-2 intro program pbc audio dvd vcd video "
            "cd mp3".split())},
        "sec": (1, 0), "min": (3, 0), "hour": (5, 0), "track": (6, 0), "chapter": (7, 0),
        "title": (9, 0), "group": (10, 0),
        **{name: (11, bit)
           for bit, name in enumerate("play pause lock shuffle repeat one all a b".split())},
    },
    keys={"KEY_PLAY": (0, 2), "KEY_EJECTCD": (0, 3), "KEY_NEXT": (1, 0), "KEY_PREVIOUS": (1, 1),
          "KEY_FASTFORWARD": (1, 2), "KEY_REWIND": (1, 3), "KEY_STOP": (3, 3)})

# persianpros/sh4-driver
FORTIS = Wiring(
    "princeton,pt6315", name="Fortis set-top box", grids=8,
    digits=tuple(digit(grid, "a j i h b f g2 center g1 c e m l k d",
                       colon=15 if grid in (6, 4, 2) else None,
                       dot=15 if grid == 7 else None) for grid in range(7, -1, -1)))

REAL_GLASSES = (DAEWOO_DV500, PHILIPS_DVP630, NINE_DIGIT, KENWOOD_DVF3070, FORTIS)

SIX_DIGITS = Wiring(
    "holtek,ht16512", name="six digits",
    digits=tuple(digit(grid, "a b c d e f g dot", colon=8 if grid in (1, 3) else None)
                 for grid in range(6)))

HCA_06S101T = Wiring("princeton,pt6394", name="HCA-06S101T", width=6)
FUTABA_8MD = Wiring("futaba,8md06inkm", name="Futaba 8-MD-06INKM", width=8, grids=8)
FUTABA_16SD = Wiring("futaba,16sd13gink", name="Futaba 16-SD-13GINK", width=16, grids=16,
                     right_to_left=True, cursor=0)
M66004_16 = Wiring(M66004, name="16 digits", width=16, cursor=0)

# mchobby/micropython-M66004-VFD. It has icons on grids 13 to 15; these names and dots are made up.
SONY_HCD_MJ1 = Wiring(M66004, name="Sony HCD-MJ1", width=13, cursor=0, grids=16,
                      icons={"play": (13, 0), "pause": (13, 7), "stereo": (14, 34),
                             "sleep": (15, 12)})

PT6302_16 = Wiring("princeton,pt6302", name="16 dot-matrix cells", width=16)
ML9289_16 = Wiring("lapis,ml9289", name="16 starbursts", width=16)

# Karinza38/micropython-PT6302-VFD. Grids 0 to 2 also hold seven-segment digits and a disc.
BELGACOM = Wiring("princeton,pt6302", name="Belgacom TV decoder", width=12, first_text_grid=3,
                  grids=15,
                  icons={"title": (0, 32), "channel": (0, 24), "track": (0, 7), "am": (1, 32),
                         "fm": (1, 34), "stereo": (2, 27), "record": (2, 28), "clock": (2, 32),
                         "antenna": (2, 33)})

# qrti/VFD-HCS-12SS59T
HCS_12SS59T = Wiring("samsung,hcs12ss59t", name="Samsung HCS-12SS59T", width=12, grids=12,
                     right_to_left=True)

PT6314_20X2 = Wiring("princeton,pt6314", name="two rows of 20", width=20, height=2)
SAMSUNG_20T202 = Wiring("samsung,20t202da2ja", name="Samsung 20T202DA2JA", width=20, height=2)
NEWHAVEN_M0216 = Wiring("newhaven,m0216md", name="Newhaven M0216MD", width=16, height=2)
FUTABA_M202 = Wiring("futaba,m202md15", name="Futaba M202MD15", width=20, height=2)
NORITAKE_CU_U = Wiring("noritake,cu-u", name="Noritake CU-U", width=20, height=2)


def default_wiring(compatible: str) -> Wiring:
    """A glass that suits the chip."""
    for wiring in (HCA_06S101T, FUTABA_8MD, FUTABA_16SD, M66004_16, HCS_12SS59T, SAMSUNG_20T202,
                   NEWHAVEN_M0216, FUTABA_M202, NORITAKE_CU_U):
        if wiring.compatible == compatible:
            return wiring
    for family, wiring in ((PT6302_FAMILY, PT6302_16), (ML9289_FAMILY, ML9289_16),
                           (UPD16314_FAMILY, PT6314_20X2), (COMPATIBLES, SIX_DIGITS)):
        if compatible in family:
            return replace(wiring, compatible=compatible)
    raise ValueError(f"no model of {compatible}")
