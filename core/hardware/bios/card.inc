; The card's registers, and the few of the computer's that the BIOS touches.

PORT_A          equ 0FB98h
A_SPEAKING      equ 80h                 ; only a flag: a background word is in progress
A_NEXT_PAGE     equ 04h
A_PAGE          equ 0Ch
A_CVSD          equ 01h                 ; the audio source; 0 is LPC

PORT_B          equ 0FB99h              ; the TMS5220's data bus
TALKING         equ 80h
BUFFER_LOW      equ 40h
BUFFER_EMPTY    equ 20h
SPEAK_EXTERNAL  equ 60h
CHIP_RESET      equ 70h
FIFO_BYTES      equ 16
REFILL_BYTES    equ 8
START_BYTES     equ 9                   ; the chip waits for this many
MAX_LPC_BYTES   equ 0FFFh

PORT_C          equ 0FB9Ah
C_RECORD        equ 40h
C_WRITE         equ 20h
C_READ          equ 10h
C_FRAME         equ 04h
C_NO_INTERRUPT  equ 02h
C_BUSY          equ 01h

PORT_MODE       equ 0FB9Bh              ; a write clears all outputs, the page among them
MODE_NORMAL     equ 81h
MODE_STATUS     equ 83h                 ; port B is an input

TIMER_0         equ 0FB9Ch
TIMER_CONTROL   equ 0FB9Fh              ; a channel stands still from here until it has a count
BIT_CLOCK       equ 36h                 ; channel 0, square wave
FRAME_CLOCK     equ 74h                 ; channel 1, rate generator
PULSE           equ 0B2h                ; channel 2, one-shot
FRAME_BITS      equ 8
PULSE_CYCLES    equ 8

SHIFT_REGISTER  equ 0FF98h

LATCH           equ 0FF9Fh              ; reads back inverted
FIRST_LATCH     equ 079Fh
LATCH_STEP      equ 0800h
CHANNEL_ON      equ 01h
INTERRUPT_ON    equ 02h

PAGE_BYTES      equ 2000h

PIC_COMMAND     equ 20h
PIC_MASK        equ 21h
END_INTERRUPT   equ 20h
END_THIS_IRQ    equ 60h

NMI_PORT        equ 0A0h                ; the PCjr's; a read clears the keyboard's latch
NMI_ON          equ 80h
NMI_OFF         equ 10h

VIDEO_INT       equ 10h
TELETYPE        equ 0Eh

%ifdef PS2
TIMER_HZ        equ 4000000
IRQ             equ 7
%else
TIMER_HZ        equ 4772727
IRQ             equ 1
%endif

; The BIOS has no RAM but three interrupt vectors.
IRQ_VECTOR      equ (8 + IRQ) * 4
PASS_ON_INT     equ 4Eh                 ; the IRQ's own handler, while a background word has it
PROGRESS        equ 4Fh * 4             ; offset * 1000h + bytes left, then the segment

%macro OUTPUT 2
                mov dx, %1
                mov al, %2
                out dx, al
%endmacro
