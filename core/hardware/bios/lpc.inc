; The TMS5220, which has no ROM of its own here: the processor feeds it every byte.

STATUS_POLLS    equ 4096                ; outlast a FIFO full of silent frames
QUIET_POLLS     equ 256                 ; of the interrupt line, between two reads of the status

; Speaks CX bytes at DS:SI, with DI for port A, in the manner that BP asks for.
speak_lpc:
                cmp cx, MAX_LPC_BYTES
                jbe .fits
                jmp out_of_range
.fits:          clc
                jcxz .return
                call open_channel
                jc .return
                call start_word
                jc .close
                cmp bp, LPC_FOREGROUND << 8
                jae .progress
                jmp begin_background

.progress:      mov bp, STATUS_POLLS
.wait:          push cx
                mov cx, QUIET_POLLS
                mov dx, PORT_C
.poll:          in al, dx
                test al, C_NO_INTERRUPT
                loopnz .poll
                pop cx
                mov di, cx
                call serve_chip
                jbe .close
                cmp di, cx
                jne .progress
                dec bp
                jnz .wait
                mov al, TIMED_OUT
                stc
.close:         push ax
                OUTPUT PORT_A, 0
                pop ax
.return:        ret

; Fills the FIFO from DS:SI. From here on CX counts one more byte than the word has: a closing
; zero, which keeps the FIFO from running empty on the stop frame.
start_word:
                mov al, CHIP_RESET      ; so that a word sounds the same every time
                call write_chip
                jc .return
                mov al, SPEAK_EXTERNAL
                call write_chip
                jc .return
                inc cx
                mov bl, FIFO_BYTES
                call feed_chip
                jc .return
.pad:           cmp bl, FIFO_BYTES - START_BYTES
                jbe .started
                dec bl
                xor al, al
                call write_chip
                jnc .pad
                ret
.started:       clc
.return:        ret

; Reads the status and refills the FIFO if it is low. Sets ZF once the word has ended.
serve_chip:
                call read_status
                jc .return
                test al, TALKING
                jz .return
                test al, BUFFER_EMPTY
                jz .in_time
                xor cx, cx              ; too late: more bytes would be read out of step
.in_time:       test al, BUFFER_LOW
                jz .talking
                mov bl, REFILL_BYTES
                call feed_chip
                jc .return
.talking:       or al, TALKING
.return:        ret

; Sends up to BL of the CX bytes that are left, and counts both down.
feed_chip:
                clc
                jcxz .return
                xor al, al
                dec cx
                jz .send
                lodsb
.send:          call write_chip
                jc .return
                dec bl
                jnz feed_chip
.return:        ret

; Writes AL to the chip.
write_chip:
                mov dx, PORT_B
                out dx, al
                mov al, C_WRITE
                call strobe
                mov al, 0
                out dx, al
                mov al, TIMED_OUT
                ret

; Reads the status into AL, which releases the chip's interrupt.
read_status:
                push bx
                mov dx, PORT_A
                in al, dx
                mov bl, al
                mov al, MODE_STATUS
                call set_mode
                mov al, C_READ
                call strobe
                mov bh, TIMED_OUT
                jc .release
                mov dx, PORT_B
                in al, dx
                mov bh, al
.release:       OUTPUT PORT_C, 0        ; before port B drives the bus again
                mov al, MODE_NORMAL
                call set_mode
                mov al, bh
                pop bx
                ret

; Sets mode AL and puts BL back in port A. Keeps the flags.
set_mode:
                mov dx, PORT_MODE
                out dx, al
                OUTPUT PORT_A, bl
                ret

; Raises strobe AL and waits for READY. Leaves DX at port C.
strobe:
                push cx
                mov dx, PORT_C
                out dx, al
                xor cx, cx
.poll:          in al, dx
                test al, C_BUSY
                loopnz .poll
                pop cx
                jz .return
                stc
.return:        ret

; Resets the chip from any state. During a word it takes every byte for data, so it is first given
; stop frames, and time to reach them.
recover_chip:
                push cx
                mov cx, START_BYTES
.stop:          mov al, 0FFh
                call write_chip
                jc .return
                loop .stop
.wait:          call read_status
                jc .return
                test al, TALKING
                loopnz .wait
                mov al, CHIP_RESET
                call write_chip
.return:        pop cx
                ret
