; All the system ROM that the modelled computer has, at F000:0000. core/hardware/pcjr/system.h
; names the same offsets.

                cpu 8086
                org 0

KEYBOARD_INT    equ 09h
SCAN_CODE_PORT  equ 60h
NMI_PORT        equ 0A0h

; Vector n starts out pointing at offset n. The model does the service when it gets there.
                times 100h iret

; Every call returns here, at offset 100h.
idle:           sti
                hlt
                jmp idle

; The PCjr reads its keyboard in the NMI, and hands the scan code on in AL. At offset 104h.
keyboard_nmi:   push ax
                in al, SCAN_CODE_PORT
                int KEYBOARD_INT
                in al, NMI_PORT
                pop ax
                iret
