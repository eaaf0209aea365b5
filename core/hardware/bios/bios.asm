; An open BIOS for the IBM PCjr Speech Attachment and, with -DPS2, the PS/2 Speech Adapter.
;
; The card shows one of four ROM pages at a time, and speech is read through the same window that
; the code runs in. So this code starts every page. Only page 0 goes on with the word table.
;
; Routines that can fail return with carry set and a return code in AL. Any routine may change AX
; and DX. ES is 0 throughout.

                cpu 8086
                org 0

%include "image.inc"
%include "card.inc"

                db 55h, 0AAh, PAGE_BYTES / 512
                jmp near power_on
                DESCRIPTOR

; INT 4Dh. Changes only AL.
speech_service:
                sti
                cld
                push es
                push ds
                push bp
                push di
                push si
                push dx
                push cx
                push bx
                push ax
                xor dx, dx
                mov es, dx
                mov bp, ax              ; the function stays in BP
                call dispatch
                jc .return
                mov al, SUCCESS
.return:        pop bx
                mov ah, bh
                pop bx
                pop cx
                pop dx
                pop si
                pop di
                pop bp
                pop ds
                pop es
                iret

dispatch:
                cmp ah, CVSD
                jb reset
                je .cvsd
                cmp ah, LPC_FOREGROUND
                ja .undefined
                cmp al, LPC_BUFFER
                ja .undefined
                call check_idle
                jc .return
                mov ax, bp
                xor di, di              ; the value for port A: page 0
                cmp al, LPC_INDEX
                je speak_index
                ja .buffer
                clc
.return:        ret
.buffer:        jmp speak_lpc

.cvsd:          cmp al, CVSD_PLAY | CVSD_OWN_RATE
                ja .undefined
                call check_idle
                jc .return
                xor di, di
                jmp transfer_cvsd

.undefined:     mov al, NO_FUNCTION
                stc
                ret

; Silences the card and puts it in its normal state.
reset:
                cli
                mov dx, PORT_A
                in al, dx
                test al, A_SPEAKING
                jz .idle
                call end_background
.idle:          sti
                OUTPUT PORT_MODE, MODE_NORMAL
                call stop_cvsd
                call claim_channel
                jc .return
                call arm_pulse
                jmp recover_chip
.return:        ret

; Speaks word BX of the ROM. An empty slot succeeds in silence. A CVSD word, which IBM's ROM never
; holds, always plays in the foreground.
speak_index:
                dec bx
                cmp bx, [cs:word_count]
                jae out_of_range
                OUTPUT PORT_MODE, MODE_NORMAL   ; page 0
                push cs
                pop ds
                RECORD_ADDRESS
                mov si, [bx + record.offset]
                mov di, si
                and si, PAGE_BYTES - 1
                mov cl, 5
                rol di, cl              ; the page, from bits 14-13 to bits 3-2
                and di, A_PAGE
                mov cx, [bx + record.length]
                mov bx, [bx + record.rate]
                test bx, bx
                jnz .cvsd
                jmp speak_lpc
.cvsd:          mov bp, CVSD_PLAY | CVSD_OWN_RATE
                cmp bx, N_SPEEDS
                ja .play
                dec bx
                mov bp, CVSD_PLAY
.play:          jmp transfer_cvsd

out_of_range:
                mov al, OUT_OF_RANGE
                stc
                ret

; Fails while a background word is in progress. A word whose interrupt another program has switched
; off, by taking the audio channel, would never end; it is ended here.
check_idle:
                cli
                mov dx, PORT_A
                in al, dx
                test al, A_SPEAKING
                jz .return
                mov dx, LATCH
                in al, dx
                test al, INTERRUPT_ON
                mov al, STILL_SPEAKING
                stc
                jz .return
                call end_background
                call recover_chip
.return:        sti
                ret

; Takes the audio line from the 31 other attachments that may share it.
claim_channel:
                OUTPUT TIMER_CONTROL, PULSE     ; no pulse while the latch changes
                mov dx, FIRST_LATCH - LATCH_STEP
                xor al, al
.release:       add dx, LATCH_STEP
                out dx, al
                cmp dx, LATCH
                jne .release
                in al, dx
                test al, CHANNEL_ON
                jz .stuck
                mov al, CHANNEL_ON
                out dx, al
                in al, dx
                test al, CHANNEL_ON
                jnz .stuck
                ret
.stuck:         mov al, LATCH_STUCK
                stc
                ret

; Makes the card heard, with DI in port A, and brings SI under 16 so that no buffer wraps round.
open_channel:
                call claim_channel
                jc .return
%ifndef PS2
                mov ax, SOUND_EXTERNAL
                int SOUND_INT
%endif
                OUTPUT PORT_MODE, MODE_NORMAL
                mov dx, PORT_A
                mov ax, di
                out dx, al
                call normalise
                clc
.return:        ret

; Moves all but the low four bits of SI into DS.
normalise:
                mov ax, si
                times 4 shr ax, 1
                mov dx, ds
                add ax, dx
                mov ds, ax
                and si, 0Fh
                ret

; Gives the timer channel at port DX the count AX.
load_timer:
                out dx, al
                mov al, ah
                out dx, al
                ret

%include "lpc.inc"
%include "background.inc"
%include "cvsd.inc"
%include "self-test.inc"

word_table:
