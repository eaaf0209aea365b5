; CVSD, a byte for each pulse of FRAME. At the top speed a pulse lasts 26 microseconds, so nothing
; may interrupt: the time of day stands still, and keys are lost.

MIN_DIVISOR     equ 2                   ; the least that the timer accepts

divisors:
%assign bit_rate 14400
%rep N_SPEEDS
                dw (TIMER_HZ + bit_rate / 2) / bit_rate
%assign bit_rate bit_rate + 4800
%endrep

; Polls port DX while FRAME is low (z) or high (nz), and gives up when CX runs out.
%macro WHILE_FRAME 1
%%poll:         in al, dx
                test al, C_FRAME
                loop%1 %%poll
                jcxz no_frame
%endmacro

; Plays or records CX bytes at DS:SI, as BP asks, at speed BL or divisor BX. DI holds the page.
transfer_cvsd:
                test bp, CVSD_OWN_RATE
                jnz .divisor
                cmp bl, N_SPEEDS
                jae .bad_speed
                xor bh, bh
                shl bx, 1
                mov bx, [cs:divisors + bx]
.divisor:       cmp bx, MIN_DIVISOR
                jae .open
.bad_speed:     mov al, BAD_SPEED
                stc
.return:        ret

.open:          jcxz .return
                test bp, CVSD_PLAY
                jz .source_chosen       ; the microphone is kept from the speaker
                or di, A_CVSD
.source_chosen: call open_channel
                jc .return
                cli
%ifndef PS2
                mov al, NMI_OFF
                out NMI_PORT, al
%endif
                call start_cvsd
                mov bx, cx
                mov dx, PORT_C
                mov di, SHIFT_REGISTER
                call move_bytes
                pushf
                call stop_cvsd
%ifndef PS2
                in al, NMI_PORT         ; forget half a key
                mov al, NMI_ON
                out NMI_PORT, al
%endif
                popf
                sti
                mov al, TIMED_OUT
                ret

; Moves BX bytes between DS:SI and port DI.
move_bytes:
                test bp, CVSD_PLAY
                jnz play_bytes
                mov al, C_RECORD
                out dx, al
.next:          xor cx, cx
                WHILE_FRAME z
                WHILE_FRAME nz
                xchg dx, di
                in al, dx
                xchg dx, di
                mov [si], al
                inc si
                dec bx
                jnz .next
                ret

no_frame:
                stc
                ret

play_bytes:
                xor cx, cx
                WHILE_FRAME nz
                WHILE_FRAME z
                xchg dx, di
                lodsb
                out dx, al
                xchg dx, di
                dec bx
                jnz play_bytes
                call await_frame        ; the last byte moves into the shift register,
                jc no_frame             ; and then out of it
await_frame:
                xor cx, cx
                WHILE_FRAME nz
                WHILE_FRAME z
                ret

; Starts the bit clock with divisor BX.
start_cvsd:
                call stop_clocks
                mov dx, TIMER_0
                mov ax, bx
                jmp load_timer

; Leaves the codec with no clock, or it would go on playing the last byte.
stop_cvsd:
                OUTPUT PORT_C, 0
                OUTPUT PORT_A, 0
stop_clocks:
                OUTPUT TIMER_CONTROL, BIT_CLOCK
                mov al, FRAME_CLOCK
                out dx, al
                mov dx, TIMER_0 + 1
                mov ax, FRAME_BITS
                jmp load_timer
