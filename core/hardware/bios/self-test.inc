; The system's power-on test calls this once. A fault is shown as "ERROR J" and a code, and INT 4Dh
; is installed all the same. The codes are IBM's, but for the last.

PORT_A_FAULT    equ 01h
PORT_B_FAULT    equ 02h
FRAME_FAULT     equ 13h
RESET_FAULT     equ 20h                 ; plus the return code
PAGE_FAULT      equ 30h                 ; plus the page whose sum is wrong

power_on:
                pushf
                push ds
                push es
                push si
                push dx
                push cx
                push bx
                push ax
                cld
                xor ax, ax
                mov es, ax
                push cs
                pop ds
                mov word [es:SPEECH_INT * 4], speech_service
                mov [es:SPEECH_INT * 4 + 2], cs
                call self_test
                xchg bx, ax
                pushf
                call stop_cvsd
                popf
                jnc .return
                call show_fault
.return:        pop ax
                pop bx
                pop cx
                pop dx
                pop si
                pop es
                pop ds
                popf
                retf

; Returns with carry set and the code in AL at the first fault.
self_test:
                OUTPUT PORT_MODE, MODE_NORMAL
                mov dx, PORT_A
                call test_port
                mov al, PORT_A_FAULT
                jnz .fault
                inc dx
                call test_port
                mov al, PORT_B_FAULT
                jnz .fault

                xor bx, bx
.page:          OUTPUT PORT_A, bh
                xor si, si
                mov cx, PAGE_BYTES / 2
.sum:           lodsw
                add bl, al
                add bl, ah
                loop .sum
                test bl, bl
                jnz .page_fault
                add bh, A_NEXT_PAGE
                cmp bh, A_PAGE
                jbe .page

                mov bx, [divisors]
                call start_cvsd
                mov dx, PORT_C
                call await_frame
                mov al, FRAME_FAULT
                jc .return

                mov ah, RESET
                int SPEECH_INT
                test al, al
                jz .return
                add al, RESET_FAULT
.fault:         stc
.return:        ret

.page_fault:    mov al, bh
                times 2 shr al, 1
                add al, PAGE_FAULT
                jmp .fault

; Sets ZF if every bit of port DX can be set and cleared.
test_port:
                mov ah, 55h
                call .pattern
                jnz .return
                not ah
.pattern:       mov al, ah
                out dx, al
                in al, dx
                cmp al, ah
.return:        ret

; Shows the code BL, if there is a video BIOS to show it.
show_fault:
                cmp word [es:VIDEO_INT * 4 + 2], 0
                je .return
                mov dl, bl
                mov si, fault_text
                mov cx, fault_text.end - fault_text
.letter:        lodsb
                call .show
                loop .letter
                mov al, dl
                mov cl, 4
                shr al, cl
                call .digit
                mov al, dl
                and al, 0Fh
.digit:         add al, '0'             ; no code has a digit over 9
.show:          mov ah, TELETYPE
                mov bx, 7               ; page 0, white
                int VIDEO_INT
.return:        ret

fault_text:     db "ERROR J "
.end:
