// SPDX-License-Identifier: GPL-2.0-only
/* Shows all that was found before it is written, and takes corrections. */

#include <stdlib.h>
#include <string.h>

#include "answer.h"
#include "draw.h"
#include "keycodes.h"
#include "lib/file.h"
#include "wizard.h"

/* K, Z, Y and N, in which a mistaken diagonal stands out. */
static const uint32_t letters[] = {
	BIT(PART_E) | BIT(PART_F) | BIT(PART_G1) | BIT(PART_J) | BIT(PART_M),
	BIT(PART_A) | BIT(PART_D) | BIT(PART_J) | BIT(PART_K),
	BIT(PART_H) | BIT(PART_J) | BIT(PART_L),
	BIT(PART_B) | BIT(PART_C) | BIT(PART_E) | BIT(PART_F) | BIT(PART_H) | BIT(PART_M),
};

/* Some text, and all that is no part of a digit. Or all characters, and whatever follows them. */
static struct anodes sample(const struct wiring *wiring)
{
	struct anodes lit = chip_all_anodes(wiring->chip, wiring->grids);
	struct anodes digits = wiring_digit_anodes(wiring), text;
	struct parts known = wiring_known_parts(wiring), parts = {};
	unsigned int starbursts = 0;

	if (!chip_has_segments(wiring->chip))
		return anodes_on(lowest(wiring->grids) & ~lowest(wiring->first_text_grid), 1);

	for (unsigned int digit = 0; digit < wiring->num_digits; digit++) {
		if ((known.of[digit] & INNER_MASK) && starbursts < ARRAY_SIZE(letters))
			parts.of[digit] = letters[starbursts++] | (PARTS_MASK & ~STROKE_MASK);
		else
			parts.of[digit] = figure_parts(digit + 1);
	}
	text = wiring_anodes(wiring, &parts);
	anodes_subtract(&lit, &digits);
	anodes_merge(&lit, &text);

	return lit;
}

static void print_list(FILE *out, const char *title, char **items)
{
	char *list __free(free) = draw_list(title, items, ", ");

	fprintf(out, "\n%s", list);
}

static void print_digits(FILE *out, const struct wiring *wiring)
{
	static const char * const titles[] = { "starbursts", "dots after", "colons after" };
	static const uint32_t masks[] = { INNER_MASK, BIT(PART_DOT), BIT(PART_COLON) };
	struct parts known = wiring_known_parts(wiring);

	fprintf(out, "\n    Digits: %u", wiring->num_digits);
	for (size_t i = 0; i < ARRAY_SIZE(titles); i++) {
		char *numbers __free(free) = NULL;
		uint32_t digits = 0;

		for (unsigned int digit = 0; digit < wiring->num_digits; digit++)
			digits |= known.of[digit] & masks[i] ? BIT(digit) : 0;
		numbers = format_digits(digits);
		if (digits)
			fprintf(out, "; %s %s", titles[i], numbers);
	}
}

static void print_icons(FILE *out, const struct wiring *wiring)
{
	char **names __free(list) = must(calloc(MAX_ANODES + 1, sizeof(*names)));
	unsigned int count = 0;

	for (int anode = 0; anode < MAX_ANODES; anode++)
		if (*wiring->icon_names[anode])
			names[count++] = must(strdup(wiring->icon_names[anode]));
	print_list(out, "Icons:  ", names);
}

static void print_port(FILE *out, const struct wiring *wiring)
{
	char **names __free(list) = must(calloc(MAX_PORT_LEDS + 1, sizeof(*names)));
	unsigned int count = 0;

	for (int pin = 0; pin < MAX_PORT_LEDS; pin++)
		if (*wiring->port_leds[pin].name)
			names[count++] = must(strdup(wiring->port_leds[pin].name));
	print_list(out, "LEDs:   ", names);
}

static void print_keys(FILE *out, const struct wiring *wiring)
{
	char **names __free(list) = must(calloc(MAX_KEYS + 1, sizeof(*names)));
	unsigned int count = 0;

	for (int scan = 0; scan < MAX_KEYS; scan++)
		if (wiring->keys[scan])
			names[count++] = must(strdup(key_name(wiring->keys[scan])));
	print_list(out, "Keys:   ", names);
}

static void print_findings(FILE *out, const struct wizard *wizard)
{
	const struct wiring *wiring = &wizard->wiring;

	if (chip_has_segments(wizard->chip)) {
		print_digits(out, wiring);
		print_icons(out, wiring);
	} else {
		fprintf(out, "\n    Text:   %u characters, starting with grid %u at the %s",
			wiring->num_digits, wiring->first_text_grid,
			wiring->right_to_left ? "right" : "left");
	}
	if (wizard->chip->port_leds)
		print_port(out, wiring);
	if (wizard->panel->keys_fd >= 0)
		print_keys(out, wiring);
	fputc('\n', out);
}

static char *summary_text(const struct wizard *wizard, const struct parts *drawn)
{
	char *drawing __free(free) = draw_digits(drawn, wizard->wiring.num_digits);
	bool segments = chip_has_segments(wizard->chip);
	char *text;
	size_t len;
	FILE *out = must(open_memstream(&text, &len));

	fputs("Is all of this right? ", out);
	if (segments)
		fprintf(out, "The glass should show this, and every icon.\n%s", drawing);
	else
		fprintf(out, "Every character should be lit, and %s.\n",
			wizard->wiring.partly_described ? "some icons" : "no icon");
	print_findings(out, wizard);
	if (wizard->chip->port_leds)
		fputs("\n    Any LEDs listed should be lit, and no LED should blink.", out);
	fprintf(out, "\n    Type y to write the overlay. Or type what is wrong: %s%s%s",
		segments ? "a digit's number,\n    icons" : "text, icons",
		wizard->chip->port_leds ? ", leds" : "",
		wizard->panel->keys_fd < 0 ? "" : ", keys");
	fputs(segments ? ". To rename an icon, LED or key, type OLD=NEW." : ".", out);
	fclose(out);

	return text;
}

struct verdict {
	const struct wizard *wizard;
	uint32_t differing;
	char *fact;		/* if no digit differs */
};

/* The step that @answer asks to go through again, or NULL. */
static const char *step_named(const struct wizard *wizard, const char *answer)
{
	bool icons = !strcasecmp(answer, "icons") || !strcasecmp(answer, "icon");

	if (!strcasecmp(answer, "leds") || !strcasecmp(answer, "led"))
		return "leds";
	if (!strcasecmp(answer, "keys") || !strcasecmp(answer, "key"))
		return "keys";
	if (chip_has_segments(wizard->chip))
		return icons ? "icons" : NULL;

	return icons || !strcasecmp(answer, "text") ? "characters" : NULL;
}

static const char *parse_verdict(const char *answer, void *result)
{
	struct verdict *verdict = result;
	const struct wizard *wizard = verdict->wizard;
	const char *step = step_named(wizard, answer);

	free(verdict->fact);
	verdict->fact = NULL;
	if (step && !strcmp(step, "keys") && wizard->chip->keys && wizard->panel->keys_fd < 0)
		return "This overlay reads no keys. To add some, reboot with vfd-unknown.";
	if (step)
		verdict->fact = format_string("again %s", step);
	if (answer_is_yes(answer))
		verdict->fact = format_string("done all");
	if (verdict->fact)
		return NULL;

	if (strchr(answer, '='))
		return parse_rename(wizard, answer, &verdict->fact);
	if (!chip_has_segments(wizard->chip) || answer_is_none(answer) ||
	    parse_digits(answer, lowest(wizard->wiring.num_digits), &verdict->differing))
		return "Type y, or say what is wrong in one of the ways listed.";

	return check_counted(wizard, verdict->differing);
}

int step_summary(struct wizard *wizard)
{
	char *text __free(free) = NULL;
	char *fact __free(free) = NULL;
	struct anodes lit = sample(&wizard->wiring);
	struct parts drawn = wiring_lit_parts(&wizard->wiring, &lit);
	struct verdict verdict = { .wizard = wizard };
	struct question question = {
		.picture = { .lit = lit, .port = port_for_summary(wizard) },
		.parse = parse_verdict,
		.result = &verdict,
	};
	int ret;

	if (wizard->facts.accepted)
		return 0;

	text = summary_text(wizard, &drawn);
	question.text = text;
	ret = ask(wizard, &question);
	fact = verdict.fact;
	if (ret)
		return ret;

	return fact ? note(wizard, "%s", fact) : note_comparison(wizard, &lit, verdict.differing);
}

static const char *parse_finish(const char *answer, void *result)
{
	bool *check = result;

	*check = !strcasecmp(answer, "check") || answer_is_none(answer);

	return !*answer || *check || answer_is_yes(answer) ? NULL : "Press Enter, or type check.";
}

int ask_to_finish(struct wizard *wizard)
{
	char *text __free(free) = NULL;
	bool check;
	struct question question = {
		/* Nothing says that this is still the same glass, so it stays dark. */
		.picture.grids = chip_longest_scan(wizard->chip),
		.unnumbered = true,
		.parse = parse_finish,
		.result = &check,
	};
	size_t len;
	FILE *out = must(open_memstream(&text, &len));
	int ret;

	fputs("Everything is answered.\n", out);
	print_findings(out, wizard);
	if (wizard->journal->version1)
		fputs("\n    These answers are from version 1.0.0, which let slips pass.", out);
	fputs("\n    Press Enter to write the overlay, or type check to try it on the glass.", out);
	fclose(out);

	question.text = text;
	ret = ask(wizard, &question);
	if (ret || !check)
		return ret;

	return wizard->facts.accepted ? forget(wizard, 1) : ASKED;
}
