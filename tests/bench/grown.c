/* Grows a real model by repeating its data under new numbers and GlobalIds. All copies share one
 * IfcProject. The model must be well formed and have no comments in its data. */
#include "generate.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct source {
    const char *data, *end; /* of the DATA section's records */
    size_t highest, project;
} source;

static char *read_input(void)
{
    char *text = NULL;
    size_t capacity = 0;
    return getdelim(&text, &capacity, '\0', stdin) > 0 ? text : NULL;
}

/* Just past the next string, `#` or `;`. A doubled quote reads as two strings. */
static const char *after_next_mark(const char *at)
{
    at += strcspn(at, "'#;");
    if (*at == '\'')
        at += 1 + strcspn(at + 1, "'");
    return at + (*at != '\0');
}

static const char *after_record(const char *at)
{
    do
        at = after_next_mark(at);
    while (*at && at[-1] != ';');
    return at;
}

static size_t number_of(const char *record)
{
    return strtoull(record + strspn(record, "# \t\r\n"), NULL, 10);
}

static bool find_records(source *model, const char *text)
{
    const char *at = strstr(text, "DATA;");
    if (!at)
        return false;
    model->data = at += strlen("DATA;");
    for (size_t number; (number = number_of(at)); at = after_record(at)) {
        const char *const keyword = at + strspn(at, "#0123456789= \t\r\n");
        if (strncmp(keyword, "IFCPROJECT", strlen("IFCPROJECT")) == 0 &&
            !isalpha((unsigned char)keyword[strlen("IFCPROJECT")]))
            model->project = number;
        model->highest = number > model->highest ? number : model->highest;
    }
    model->end = at;
    return model->project != 0;
}

static void put_bytes(writer *w, const char *from, const char *to)
{
    w->bytes += fwrite(from, 1, (size_t)(to - from), stdout);
}

/* If the record has a GlobalId, writes up to its end, with the copy's number in three of its
 * digits. Returns where to go on. */
static const char *put_head(writer *w, const char *at, size_t copy)
{
    const char *const open = at + strcspn(at, "(");
    if (!copy || open[1] != '\'' || open[2] > '3' || strspn(open + 2, guid_digits) != GUID_LENGTH ||
        open[2 + GUID_LENGTH] != '\'')
        return at;
    put_bytes(w, at, open + 3);
    put(w, "%c%c%c", guid_digits[copy >> 12 & 63], guid_digits[copy >> 6 & 63],
        guid_digits[copy & 63]);
    put_bytes(w, open + 6, open + 3 + GUID_LENGTH);
    return open + 3 + GUID_LENGTH;
}

static void put_record(writer *w, const source *model, const char *at, size_t copy)
{
    for (bool first = true;; first = false) {
        const char *next = after_next_mark(at);
        while (*next && next[-1] == '\'')
            next = after_next_mark(next);
        put_bytes(w, at, next);
        if (next[-1] != '#')
            return;
        char *rest;
        const size_t number = strtoull(next, &rest, 10);
        put(w, "%zu", number == model->project ? number : number + copy * model->highest);
        at = first ? put_head(w, rest, copy) : rest;
    }
}

void write_grown(writer *w)
{
    char *const text = read_input();
    source model = {0};
    if (!text || !find_records(&model, text)) {
        fputs("bench_generate: standard input is no SPF model with an IfcProject\n", stderr);
        exit(2);
    }
    put_bytes(w, text, model.data);
    for (size_t copy = 0; w->bytes < w->amount * MEGABYTE; copy++)
        for (const char *at = model.data; at < model.end; at = after_record(at))
            if (!copy || number_of(at) != model.project)
                put_record(w, &model, at, copy);
    put(w, "%s", model.end);
    free(text);
}
