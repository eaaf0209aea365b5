; LPC speech by interrupt. The card borrows its IRQ for the length of a word, and passes on what
; is not its own: on the PCjr, the keyboard.

; Leaves the rest of a started word, CX bytes at DS:SI, to the interrupt handler.
begin_background:
                cli
                call serve_chip         ; a pending interrupt would give the one-shot no edge
                jbe .return
                call save_progress
                mov bx, irq_was_open
                in al, PIC_MASK
                test al, 1 << IRQ
                jz .hook
                mov bx, irq_was_masked
.hook:          and al, ~(1 << IRQ)
                out PIC_MASK, al
                mov ax, [es:IRQ_VECTOR]
                mov [es:PASS_ON_INT * 4], ax
                mov ax, [es:IRQ_VECTOR + 2]
                mov [es:PASS_ON_INT * 4 + 2], ax
                mov [es:IRQ_VECTOR], bx
                mov [es:IRQ_VECTOR + 2], cs

                mov ax, di
                or al, A_SPEAKING
                mov dx, PORT_A
                out dx, al
                OUTPUT LATCH, CHANNEL_ON | INTERRUPT_ON
                call arm_pulse
                clc
.return:        sti
                ret

; Lets timer channel 2 turn each interrupt of the chip into a pulse on the IRQ line.
arm_pulse:
                mov dx, TIMER_0 + 2
                mov ax, PULSE_CYCLES
                jmp load_timer

; Gives the IRQ back as it was found. Interrupts must be off.
end_background:
                OUTPUT TIMER_CONTROL, PULSE
                mov dx, LATCH
                in al, dx
                not al
                and al, CHANNEL_ON
                out dx, al
                OUTPUT PORT_A, 0
                cmp word [es:IRQ_VECTOR], irq_was_masked
                jne .unhook
                in al, PIC_MASK
                or al, 1 << IRQ
                out PIC_MASK, al
.unhook:        mov ax, [es:PASS_ON_INT * 4]
                mov dx, [es:PASS_ON_INT * 4 + 2]
                mov [es:IRQ_VECTOR], ax
                mov [es:IRQ_VECTOR + 2], dx
                ret

save_progress:
                call normalise
                mov ax, si
                times 4 ror ax, 1
                or ax, cx
                mov [es:PROGRESS], ax
                mov [es:PROGRESS + 2], ds
                ret

; There is no other bit of RAM, so the choice of entry point remembers the IRQ's mask.
irq_was_masked:
                nop
irq_was_open:
                push ax
                push dx
                push es
                xor ax, ax
                mov es, ax
                mov dx, PORT_C
                in al, dx
                test al, C_NO_INTERRUPT
                jnz .pass_on
%ifndef PS2
                ; The PCjr's keyboard calls this vector from its NMI, whatever else is going on. If
                ; the card's request is still waiting at the controller, this call is a key.
                in al, PIC_COMMAND
                cmp al, 0FFh            ; an open bus tells nothing
                je .take
                test al, 1 << IRQ
                jnz .pass_on
%endif
.take:          xor ax, ax
                xchg ax, [es:PROGRESS + 2]      ; a call that finds 0 has broken into this handler
                test ax, ax
                jz .pass_on

                push bx
                push cx
                push si
                push ds
                cld
                mov ds, ax
                mov cx, [es:PROGRESS]
                mov si, cx
                times 4 rol si, 1
                and si, 0Fh
                and cx, MAX_LPC_BYTES
                call serve_chip
                jbe .ended
                call save_progress
                jmp .served
.ended:         call end_background
.served:        mov al, END_INTERRUPT
                out PIC_COMMAND, al
                pop ds
                pop si
                pop cx
                pop bx
                pop es
                pop dx
                pop ax
                iret

.pass_on:       pop es
                pop dx
                pop ax                  ; the PCjr passes the scan code in AL
                int PASS_ON_INT
%ifndef PS2
                ; Its keyboard handler never ends an IRQ, so a stray pulse would block the line.
                push ax
                mov al, END_THIS_IRQ + IRQ
                out PIC_COMMAND, al
                pop ax
%endif
                iret
