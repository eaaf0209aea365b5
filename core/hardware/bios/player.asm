; A DOS command that speaks the words stored after it through INT 4Dh, of IBM's BIOS or ours. It is
; a .COM file, or with -DCARTRIDGE the command SAY of a PCjr cartridge.
;
;       SAY             speaks every word
;       SAY 3 hello     speaks words by index or by name; _ stands for a space in a name
;
; The exit code is 0, or the return code of INT 4Dh, or 4 for an unknown word, or 1 with no card.

                cpu 8086

%include "image.inc"

DOS_INT         equ 21h
DOS_PRINT       equ 09h
DOS_EXIT        equ 4Ch
COMMAND_TAIL    equ 80h                 ; in the program segment prefix: a length, then the text
BIOS_SEGMENT    equ 0F000h
MODEL_BYTE      equ 0FFFEh
MODEL_PCJR      equ 0FDh

%ifdef CARTRIDGE
ORIGIN          equ 0
                org ORIGIN
                db 55h, 0AAh, 0         ; the length is filled in later
                jmp near power_on
                db 3, "SAY"
                jmp near main
                db 0                    ; no more commands
power_on:       retf
%else
ORIGIN          equ 100h
                org ORIGIN
                jmp near main
%endif
                DESCRIPTOR

; DS is the program segment prefix. From here on ES:DI is the command line, and BP is its end.
main:
                cld
                push ds
                xor ax, ax
                mov ds, ax
                mov bx, [SPEECH_INT * 4 + 2]
                pop es
                push cs
                pop ds
                mov al, NO_FUNCTION
                test bx, bx
                jz card_failed
                mov ah, RESET
                call call_card

                mov di, COMMAND_TAIL + 1
                mov al, [es:COMMAND_TAIL]
                xor ah, ah
                add ax, di
                mov bp, ax
                call find_argument
                jcxz .everything
.argument:      call parse_index
                jnc .found
                call find_name
.found:         cmp bx, [word_count]
                jae unknown_word
                add di, cx
                call speak
                call find_argument
                jcxz .done
                jmp .argument

.everything:    xor bx, bx
.word:          cmp bx, [word_count]
                jae .done
                push bx
                call speak
                pop bx
                inc bx
                jmp .word
.done:          mov al, SUCCESS
                jmp exit

; INT 4Dh, which ends the program if it fails.
call_card:
                int SPEECH_INT
                test al, al
                jnz card_failed
                ret

unknown_word:
                mov al, OUT_OF_RANGE
                mov dx, unknown_text
                jmp complain
card_failed:
                mov dx, failed_text
complain:
                push ax
                mov ah, DOS_PRINT
                int DOS_INT
                pop ax
exit:
                push ax
                mov ax, BIOS_SEGMENT
                mov ds, ax
                cmp byte [MODEL_BYTE], MODEL_PCJR
                jne .leave
                mov ax, SOUND_TIMER     ; gives the PCjr its beep back
                int SOUND_INT
.leave:         pop ax
                mov ah, DOS_EXIT
                int DOS_INT

; Speaks the word at position BX.
speak:
                RECORD_ADDRESS
                mov si, [bx + record.offset]
                add si, ORIGIN
                mov cx, [bx + record.length]
                mov bx, [bx + record.rate]
                jcxz .return
                mov ax, LPC_FOREGROUND << 8 | LPC_BUFFER
                test bx, bx
                jz call_card
                mov ax, CVSD << 8 | CVSD_PLAY | CVSD_OWN_RATE
                cmp bx, N_SPEEDS
                ja call_card
                dec bx
                mov al, CVSD_PLAY
                jmp call_card
.return:        ret

; Moves DI to the next argument and puts its length, or 0, in CX.
find_argument:
                xor cx, cx
.skip:          cmp di, bp
                jae .return
                cmp byte [es:di], ' '
                ja .start
                inc di
                jmp .skip
.start:         mov bx, di
.measure:       inc cx
                inc bx
                cmp bx, bp
                jae .return
                cmp byte [es:bx], ' '
                ja .measure
.return:        ret

; Reads the argument as a decimal index, and puts its position in BX. Sets carry if it is none.
parse_index:
                push cx
                mov si, di
                xor bx, bx
.digit:         mov ax, 10
                mul bx
                jc .return
                xchg bx, ax
                es lodsb
                sub al, '0'
                cmp al, 10
                cmc
                jc .return
                cbw
                add bx, ax
                jc .return
                loop .digit
                dec bx
.return:        pop cx
                ret

; Puts in BX the position of the first word that the argument names, or else the number of words.
find_name:
                mov si, [directory]
                add si, ORIGIN
                mov bx, -1              ; the title comes first
.skip:          lodsb
                test al, al
                jnz .skip
                inc bx
                cmp bx, [word_count]
                jae .return
                call compare_name
                jne .skip
.return:        ret

; Sets ZF if the argument is the name at SI.
compare_name:
                push si
                push di
                push cx
.letter:        lodsb
                call fold
                mov ah, al
                mov al, [es:di]
                inc di
                call fold
                cmp al, ah
                loope .letter
                jne .return
                cmp byte [si], 0
.return:        pop cx
                pop di
                pop si
                ret

; Makes AL upper case, and a space an underscore.
fold:
                cmp al, ' '
                jne .case
                mov al, '_'
.case:          cmp al, 'a'
                jb .return
                cmp al, 'z'
                ja .return
                sub al, 'a' - 'A'
.return:        ret

unknown_text:   db "No such word", 13, 10, "$"
failed_text:    db "The speech adapter does not answer", 13, 10, "$"

word_table:
