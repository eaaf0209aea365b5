/* A comment that tells Talkbench what source code cannot: an entry's exact name and its coding.
 *
 *     // talkbench: name=2%20go chip=tms5100
 *
 * Values are escaped as in a URI, so that no name can end the comment. */
#pragma once

#include "core/formats/format.h"
#include "core/formats/text/numbers.h"

typedef struct {
    guint line;
    char *name; /* or NULL */
    TbCoding coding;
    gboolean is_reversed;
    gboolean is_empty_slot; /* it stands for an entry, and describes no bytes */
} TbAnnotation;

/* The comment's text, or NULL when a reader would get it all right without one. */
char *tb_annotation_format(const TbEntry *entry, const char *name_as_read, TbBitOrder bit_order);

gboolean tb_line_is_annotation(const TbToken *line);

/* On success `annotation->name` is the caller's. */
gboolean tb_annotation_parse(const TbToken *line, TbAnnotation *annotation, GError **error);
