; SAVE of a program, an array, code, a screen or an execute file, once transfer_syntax.asm has read
; the statement into the request.

EXECUTE_SIZE    equ 510                 ; This is the payload of one double-density sector.

; Returns HL = the length of the BASIC program without its variables, with Z if that is 0, and DE =
; its start. Keeps A, and clears carry.
program_length:
        ld hl,(VARS)
        ld de,(PROG)
        or a
        sbc hl,de
        ret

; Completes the request's header, and writes the file, whose type is C. An execute file has no
; header. If the user keeps an old file of that name, nothing is written.
save_file:
        ld a,c
        cp TYPE_EXECUTE
        jr z,_execute
        dec a                           ; A = the type that a tape gives a program or an array.
        jr z,_program
        cp TYPE_CODE-1
        jr nc,_code
        push af
        call array_contents
        pop af
        jr _located
_program:
        call program_length
        ld (request+UFIA_PROGRAM_LENGTH),hl
        call variables_end
        sbc hl,de                       ; The file includes the variables.
        ex de,hl
_located:                               ; The data has DE bytes at HL.
        ld (request+UFIA_START),hl
        ld (request+UFIA_LENGTH),de
        jr _write
_code:  ld a,TYPE_CODE-1                ; On a tape, a screen is CODE too.
_write: ld (request+UFIA_HEADER),a
        call open_with_header
        ld de,(request+UFIA_LENGTH)
        jr _opened
_execute:
        call open_for_writing
        ld de,EXECUTE_SIZE
_opened:
        ret nz
        ld hl,(request+UFIA_START)
        call write_and_close
        jr catalogue_if_capital
