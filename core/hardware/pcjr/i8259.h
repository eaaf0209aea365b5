/* The computer's 8259 interrupt controller, as its BIOS leaves it: edge triggered, with fixed
 * priorities and vectors from 8.
 *
 * Not modelled: initialisation, rotation, polling and cascades. */
#pragma once

#include <glib.h>

#define TB_I8259_FIRST_VECTOR 8

typedef struct {
    guint8 lines;
    guint8 requests;
    guint8 in_service;
    guint8 mask;
    guint8 reads_in_service; /* address 0 gives that register, and not the requests */
} TbI8259;

void tb_i8259_set_line(TbI8259 *pic, guint irq, gboolean level);

/* Takes the most urgent request that may interrupt now, and gives its vector. */
gboolean tb_i8259_acknowledge(TbI8259 *pic, guint8 *vector);

void tb_i8259_write(TbI8259 *pic, guint address, guint8 value);
guint8 tb_i8259_read(const TbI8259 *pic, guint address);
