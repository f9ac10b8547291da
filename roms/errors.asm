; Where an error goes. Every DOS error passes through RST 20 and then raise_error.
;
; A routine catches errors by storing SP in error_sp as it starts. An error then returns from that
; routine with carry set and the number in A, and its caller calls stop_catching.

raise_error:
        ld hl,(error_sp)
        inc h
        dec h
        jr z,report_error
        ld sp,hl
        scf
        ret

; Keeps all registers.
stop_catching:
        push af
        xor a
        ld (error_sp+1),a
        pop af
        ret

; Fails if CAPS SHIFT and SPACE are down. Changes only AF.
test_break:
        ld a,KEYS_SPACE_TO_B
        in a,(PORT_ULA)
        rra
        ret c
        ld a,KEYS_CAPS_TO_V
        in a,(PORT_ULA)
        rra
        ret c
        fail ERROR_BREAK

; Shows DOS error A as BASIC shows its own reports.
report_error:
        ld c,a
        call end_statement
        ld a,REPORT_NONSENSE
        test_running
        jr z,raise_basic_report         ; the editor marks the place
        ld hl,(ERR_SP)
_unwind:
        ld sp,hl
        pop de
        ld hl,-BASIC_EDITOR_ERROR
        add hl,de
        ld a,h
        or l
        jr nz,_handler_found
        pop hl                          ; INPUT # was reading through the editor
        ld (ERR_SP),hl
        jr _unwind
_handler_found:
        bit FLAGS_128_BASIC,(iy+FLAGS-ERR_NR)
        jr nz,_under_128_basic
        ld a,d
        sub high OPENSE_MAIN_LOOP_ERROR
        dec e
        or e
        jr nz,_show
        ld a,(OPENSE_ON_ERROR)
        inc a
        jr z,_show
        dec sp                          ; ON ERROR takes it
        dec sp
        ld a,REPORT_LOADING_ERROR
        jr raise_basic_report

_under_128_basic:
        ld sp,(RAMTOP)
        inc sp
_show:  push bc
        ld hl,0
        ld (DEFADD),hl
        ld (iy+FLAGX-ERR_NR),h
        ld (iy+X_PTR+1-ERR_NR),h
        inc l
        ld (STRMS_0),hl
        ld (iy+0),REPORT_LOADING_ERROR  ; so that CONTINUE repeats the statement
        call_basic BASIC_CLEAR_EDIT_LINE
        call open_lower_screen
        pop bc
        call print_error
        ld hl,BASIC_REPORT_COMMA        ; hands over to the editor ROM
        bit FLAGS_128_BASIC,(iy+FLAGS-ERR_NR)
        jr nz,jump_to_basic
        call print_inline
        db ",",' '+LAST
        ld hl,BASIC_REPORT_LINE
        jr jump_to_basic

; Gives BASIC's report A at the current character.
raise_basic_report:
        ld hl,(CH_ADD)
        ld (X_PTR),hl
; Likewise, at the character that X_PTR marks.
raise_marked_report:
        ld l,a
        call end_statement
        ld de,BASIC_ERROR_L
        push de
        jp leave-ROM

jump_to_basic:
        push hl
        jp leave-ROM

; Prints the text of error C.
print_error:
        ld a,c
        cp ERROR_SECTOR
        jr nz,_text
        push af
        ld a,(failed_sector+1)
        call print_byte
        ld a,':'
        call print_char
        ld a,(failed_sector)
        call print_byte
        pop af
_text:  ld hl,error_messages
        jp print_nth_text
