/* SPDX-License-Identifier: GPL-2.0-only */
/* The subcommands. Each returns the exit status; @display is NULL unless the user chose one. */

#ifndef VFDCTL_COMMANDS_H
#define VFDCTL_COMMANDS_H

int text_main(const char *display, int argc, char **argv);
int clock_main(const char *display, int argc, char **argv);
int player_main(const char *display, int argc, char **argv);
int brightness_main(const char *display, int argc, char **argv);
int icon_main(const char *display, int argc, char **argv);
int keys_main(const char *display, int argc, char **argv);
int list_main(const char *display, int argc, char **argv);
int glyph_main(const char *display, int argc, char **argv);
int map_main(const char *display, int argc, char **argv);
int doctor_main(const char *display, int argc, char **argv);

#endif
