; A card BIOS that shares nothing with ours, for the reader of other people's ROMs. It has only the
; polled call by index, strobes by bit set and reset, and feeds the chip until it stops talking.
; Its table is of IBM's kind: a run of offsets for each page, with the page's end after it.

                cpu 8086
                org 0

TABLE           equ 0401h               ; the test fills these in
PAGE_COUNTS     equ 0300h

                db 55h, 0AAh, 10h
                push ds
                xor ax, ax
                mov ds, ax
                mov word [4Dh * 4], service
                mov [4Dh * 4 + 2], cs
                pop ds
                retf

service:        cmp ax, 0301h
                mov al, 1
                jne .return
                mov si, TABLE
                xor bp, bp
                xor ch, ch
                dec bx
.page:          mov cl, [cs:PAGE_COUNTS + bp]
                cmp bx, cx
                jb .found
                sub bx, cx
                inc cx
                add si, cx
                add si, cx
                inc bp
                cmp bp, 4
                jb .page
                mov al, 4
.return:        iret

.found:         shl bx, 1
                mov cx, [cs:si + bx + 2]
                mov si, [cs:si + bx]
                sub cx, si
                times 2 shl bp, 1
                mov al, 81h
                call set_mode
                mov al, 60h
                call write
.byte:          cs lodsb
%ifdef INVERTED
                not al
%endif
                call write
                loop .byte
                xor al, al
                call write

                mov al, 83h
                call set_mode
.talking:       mov al, 09h
                call strobe
                mov dl, 99h
                in al, dx
                shl al, 1
                mov al, 08h
                mov dl, 9Bh
                out dx, al
                jc .talking
                mov al, 81h
                xor bp, bp
                call set_mode
                iret

set_mode:       mov dx, 0FB9Bh
                out dx, al
                mov dl, 98h
                mov ax, bp
                out dx, al
                ret

write:          mov dl, 99h
                out dx, al
                mov al, 0Bh
                call strobe
                mov al, 0Ah
                inc dx
                out dx, al
                ret

strobe:         mov dl, 9Bh
                out dx, al
                dec dx
.busy:          in al, dx
                test al, 1
                jnz .busy
                ret
