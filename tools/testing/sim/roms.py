# SPDX-License-Identifier: GPL-2.0-only
"""What each chip's ROM is known to hold, by compatible and mask.

The mask "" stands for a chip whose mask is unknown, and has only the codes on which they agree.
"""

from .wiring import M66004, ML9289_FAMILY, PT6302_FAMILY, PT6394_FAMILY, UPD16314_FAMILY

Rom = dict[int, str]

ASCII = {code: chr(code) for code in range(0x20, 0x7f)}
KATAKANA = {code: chr(0xff61 + code - 0xa1) for code in range(0xa1, 0xe0)}
JAPANESE_ASCII = ASCII | {0x5c: "¥", 0x7f: "█"} | KATAKANA

PT6302_MASKS = {
    "": {code: character for code, character in ASCII.items() if character not in "$@\\`~"},
    # The MSM9202-01 and the PT6302-003, which "" leaves out of account.
    "shifted": {code - 0x10: character for code, character in JAPANESE_ASCII.items()}
    | {0x90: "\\"},
}

JAPANESE = JAPANESE_ASCII | {0x7e: "→", 0x7f: "←", 0x8c: "\\", 0x8e: "~", 0xa0: " ", 0xff: "█"}
EUROPEAN = ASCII | {0x7f: "⌂"} | {code: chr(code) for code in range(0xc0, 0x100)
                                  if chr(code) not in "Øø"}
UPD16314_MASKS = {"": dict(JAPANESE.items() & EUROPEAN.items()),
                  "japanese": JAPANESE, "european": EUROPEAN}

# embediver/hcs-12ss59t-rs found the comma and the full stop blank.
ML9289_ROM = {0x10 + code % 0x40: " " if chr(code) in ",." else chr(code)
              for code in range(0x20, 0x60)}

ROMS: dict[str, dict[str, Rom]] = {
    **dict.fromkeys(PT6394_FAMILY, {"": ASCII}),
    M66004: {"": JAPANESE_ASCII | {0xa0: " "}},
    **dict.fromkeys(PT6302_FAMILY, PT6302_MASKS),
    **dict.fromkeys(UPD16314_FAMILY, UPD16314_MASKS),
    **dict.fromkeys(ML9289_FAMILY, {"": ML9289_ROM}),
}
