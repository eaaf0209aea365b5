; What every Talkbench image has in common. core/rom/pcjr/directory.h is the other half: it fills
; in the descriptor, and appends the word table, the speech and the names to this code.

DESCRIPTOR_OFFSET equ 16

struc record                            ; one for each index, in the word table
    .offset:    resw 1                  ; in the image; on the card, page * 2000h + offset
    .length:    resw 1                  ; 0 in an empty slot
    .rate:      resw 1                  ; 0 for LPC, else a CVSD speed + 1, else a CVSD divisor
endstruc

N_SPEEDS        equ 6

%macro DESCRIPTOR 0
                times DESCRIPTOR_OFFSET - ($ - $$) db 0
                times 12 db 0           ; signature, version and layout
word_count:     dw 0
                dw 0                    ; where the word table starts
directory:      times 8 dw 0            ; offset and length of its piece in each page
%endmacro

; Replaces an index from 0 in BX with the address of its record.
%macro RECORD_ADDRESS 0
                shl bx, 1
                mov ax, bx
                shl bx, 1
                add bx, ax
                add bx, word_table
%endmacro

SPEECH_INT      equ 4Dh
RESET           equ 0                   ; AH
CVSD            equ 1
LPC_BACKGROUND  equ 2
LPC_FOREGROUND  equ 3
CVSD_PLAY       equ 1                   ; bits of AL for CVSD
CVSD_OWN_RATE   equ 2
LPC_STATUS      equ 0                   ; AL for LPC
LPC_INDEX       equ 1
LPC_BUFFER      equ 2

SUCCESS         equ 0                   ; AL on return
NO_FUNCTION     equ 1
STILL_SPEAKING  equ 2
LATCH_STUCK     equ 3
OUT_OF_RANGE    equ 4
BAD_SPEED       equ 5
TIMED_OUT       equ 6

SOUND_INT       equ 1Ah                 ; the PCjr's sound multiplexer
SOUND_TIMER     equ 8000h
SOUND_EXTERNAL  equ 8002h
