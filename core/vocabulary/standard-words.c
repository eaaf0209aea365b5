#include "core/vocabulary/standard-words.h"

/* clang-format off */
const char *const tb_standard_words[TB_N_STANDARD_WORDS] = {
    /*   1 */ "danger", "time has expired", "laughing", "get ready", "go", "up", "down", "left",
    /*   9 */ "right", "warning", "well done", "gotcha", "zero", "one", "two", "three", "four",
    /*  18 */ "five", "six", "seven", "eight", "nine", "ten", "a", "b", "c", "d", "e", "f", "g",
    /*  31 */ "h", "i", "j", "k", "l", "m", "n", "o", "p", "q", "r", "s", "t", "u", "v", "w", "x",
    /*  48 */ "y", "z", "an", "again", "all", "add", "am", "are", "a.m.", "ahead", "answer", "back",
    /*  60 */ "by", "brake", "at", "as", "and", "code", "computer", "cent", "control", "date",
    /*  70 */ "disk", "day", "dollar", "down", "do", "excellent", "eleven", "-ez", "-ed", "echo",
    /*  80 */ "equals", "enter", "end", "first", "from", "false", "file", "fif-", "function", "go",
    /*  90 */ "green", "good", "hundred", "hold", "hour", "home", "is", "it", "key", "last", "lose",
    /* 101 */ "list", "less", "left", "ok", "or", "period", "plus", "please", "program", "press",
    /* 111 */ "p.m.", "per", "point", "run", "read", "red", "right", "release", "start", "stop",
    /* 121 */ "-s", "save", "second", "sorry", "screen", "score", "select", "-th", "third", "thir-",
    /* 131 */ "-teen", "true", "to", "-ty", "this", "twelve", "thousand", "that", "than", "then",
    /* 141 */ "time", "type", "thing", "try", "turn", "the", "twenty", "word", "white", "wait",
    /* 151 */ "wrong", "what", "yes", "you", "yellow", "year", "your", "space", "delete", "page",
    /* 161 */ "cursor", "name", "letter", "board", "any", "sign", "spell", "win", "pause", "bar",
    /* 171 */ "insert", "look", "lock", "3 frames of silence", "minus", "million", "month",
    /* 178 */ "minute", "move", "no", "negative", "number", "not", "alternate", "up", "-ing",
    /* 187 */ "chime 1", "bat hitting ball", "ball being caught", "gunshot", "laser", "phaser",
    /* 193 */ "buzz", "tic", "toc", "fast chime",
};
/* clang-format on */
