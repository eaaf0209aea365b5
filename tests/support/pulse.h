/* A private PulseAudio server whose null sink is a room: what is played in it reaches the
 * microphone "room.monitor". Both are the default devices, of child processes too. */
#pragma once

#include "core/audio/audio.h"

typedef struct TbTestRoom TbTestRoom;

/* Starts the server and waits until it answers. There is one at a time. */
TbTestRoom *tb_test_room_new(void);

/* Kills the server, as if the devices had been unplugged. */
void tb_test_room_free(TbTestRoom *room);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TbTestRoom, tb_test_room_free)

/* Starts playing `audio` in the room, and returns at once. */
void tb_test_room_speak(TbTestRoom *room, const TbAudio *audio);

/* Starts capturing the room, and returns once samples arrive. */
void tb_test_room_listen(TbTestRoom *room);

/* How many programs have the microphone open, the listener among them. */
guint tb_test_room_count_recorders(TbTestRoom *room);

/* All that has been captured so far, at 8 kHz. */
TbAudio *tb_test_room_heard(TbTestRoom *room);

/* How much of `wanted` is in `heard`, from 0 to 1: the mean, over its loud 50 ms pieces, of the
 * best correlation at any delay. Piece by piece, so that a busy machine's drop-outs matter little.
 */
double tb_test_likeness(const TbAudio *heard, const TbAudio *wanted);
