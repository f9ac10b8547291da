; RST 8: the command codes, and those of Interface 1's hooks that make sense here.
;
; A code returns with carry clear, or with carry set and the error in A. Most leave IX at the DFCA.
; Interrupts are off while the disk works, and afterwards as the caller had them.

FIRST_CODE      equ 1Bh

; HL = the return address, and AF is on the stack.
decode_rst_8:
        if !DISCIPLE
        call initialise_once
        endif
        ld a,h
        cp high SCREEN
        ld a,(hl)
        jr nc,_have_code
        push hl
        push de
        ld de,-BASIC_CHANNEL_RETURN
        add hl,de
        ld a,h
        or l
        pop de
        pop hl
        jp z,on_channel_call
        call_basic BASIC_PEEK_HL
_have_code:
        inc a                           ; FF is BASIC's OK
        cp FIRST_CODE+1
        dec a
        jp c,on_basic_report
        inc hl
        ex (sp),hl
        ld l,a
        ld (code_and_a),hl
        ld hl,leave_with_interrupts
        ld a,i
        jp pe,_way_out_chosen
        ld a,i                          ; an interrupt during the first reading spoils it
        jp pe,_way_out_chosen
        inc hl
_way_out_chosen:
        push hl
        call run_code
        di
        jp stop_catching

leave_with_interrupts:
        ei
        jp leave-ROM

run_code:
        ld (error_sp),sp
        ld (code_ix),ix
        ld ix,dfca
        ld a,(code_and_a)
        ld hl,disk_codes
        call find_handler
        jr nz,_other_code
        di
        ld sp,board_stack
        jr _run
_other_code:
        ld hl,other_codes
        call find_handler
        jr nz,invalid_code
_run:   call enter_code
        xor a
; Ends a code with AF as it stands.
return_af:
        ld sp,(error_sp)
hook_make_variables:                    ; the DOS keeps nothing among BASIC's variables
        ret

enter_code:
        push hl
        ld a,(code_and_a+1)
        ld hl,(saved_hl)
        ret

invalid_code:
        fail ERROR_INVALID_CODE

; Looks for key A in the table at HL, which ends with 0. Returns Z and HL = its routine, or NZ.
find_handler:
        cp (hl)
        inc hl
        jr z,_present
        inc hl
        inc hl
        push af
        ld a,(hl)
        or a
        jr z,_absent
        pop af
        jr find_handler
_absent:
        pop af
        ret
_present:
        push af
        ld a,(hl)
        inc hl
        ld h,(hl)
        ld l,a
        pop af
        ret

; These never call BASIC, so they can use the board's stack. Loaders often have little of their own.
disk_codes:
        handler 3Ch,code_lbyt           ; the two that are called for every byte come first
        handler 36h,code_sbyt
        handler 33h,code_hxfer
        handler 37h,code_hsvbk
        handler 38h,close_file          ; CFSM
        handler 3Bh,code_hgfle
        handler 3Dh,code_hldbk
        handler 3Eh,code_wsad
        handler 3Fh,code_rsad
        handler 40h,code_rest
        handler 41h,code_heraz
        handler 44h,code_hrsad
        handler 45h,code_hwsad
        handler 60h,code_rndpos
        handler 61h,code_lenfil
        handler 62h,code_bytpos
        db 0
other_codes:
        handler 34h,code_ofsm
        handler 35h,code_hofle
        handler 39h,code_pntp
        handler 3Ah,dump_screen         ; COPS
        handler 42h,dump_large_screen   ; COPS2
        handler 43h,print_catalogue     ; PCAT
        handler 46h,code_otfoc
        handler 47h,code_patch
        handler 63h,code_rawio
        handler 1Bh,hook_console_in
        handler 1Ch,hook_console_out
        handler 1Fh,hook_printer_out
        handler 20h,hook_test_keyboard
        handler 21h,hook_select_drive
        handler 31h,hook_make_variables
        handler 32h,hook_call_shadow
        db 0

code_hxfer:
        call take_request
        ld a,(drive)
        cp a
        jp return_af

take_request:
        ld hl,(code_ix)
        ld de,request
        ld bc,UFIA_SIZE
        ldir
        jp select_requested_drive

code_ofsm:
        call take_request
        call open_for_writing
        jr fail_if_kept
code_hofle:
        call take_request
        call open_with_header
fail_if_kept:
        ret z
name_used:
        fail ERROR_NAME_USED

code_pntp:
        call send_to_printer
        jr return_a
code_sbyt:
        call write_byte
        jr return_a
code_lbyt:
        call read_byte
; Ends a code that has a result in A.
return_a:
        or a
        jp return_af

code_hsvbk:
        call block_arguments
        jp write_block
code_hldbk:
        call block_arguments
        jp load_block
block_arguments:
        ex de,hl
        ld d,b
        ld e,c
        ret

code_hgfle:
        call take_request
        call open_requested_file
        call is_request_by_number
        ret nz
        push de                         ; the caller has no other way to learn what it opened
        ld hl,found+UFIA_TYPE
        ld de,request+UFIA_TYPE
        ld bc,UFIA_SIZE-UFIA_TYPE
        ldir
        pop de
        ret

code_heraz:
        call take_request
        call find_named_file
        jp erase_entry

code_wsad:
        ld hl,sector_buffer
        call write_sector
        jp rewind_buffer
code_rsad:
        ld hl,sector_buffer
        call read_sector
        res MODE_READING,(ix+CHANNEL_MODE)
        bit MODE_WRITING,(ix+CHANNEL_MODE)
        jp z,attach_channel
        jp rewind_buffer

code_rest:
        ld de,1
        call prepare_drive
        jp restore_head

code_hrsad:
        call select_drive
        ld hl,(code_ix)
        call read_sector
        jr point_past_sector
code_hwsad:
        call select_drive
        ld hl,(code_ix)
        call write_sector
point_past_sector:
        ld a,(sector_pages)
        add a,h
        ld h,a
        push hl
        pop ix
        ret

; A = 0 opens the stream of the UFIA that HXFER took; any other A is a stream to close.
code_otfoc:
        or a
        jp nz,close_stream
        jp open_stream

; Returns with the board paged in, for the caller to page out.
code_patch:
        pop hl                          ; the returns to run_code, its caller and the way out
        pop hl
        pop hl
        call stop_catching
        xor a
        ld (paged_in+1),a
        ld hl,DISCIPLE
        ret

hook_console_in:
        call await_key
        jp return_a

hook_console_out:
        ld c,0FEh                       ; the stream that is always the upper screen
        jr print_to_stream
hook_printer_out:
        ld c,3
print_to_stream:
        push af
        ld a,c
        call_basic BASIC_SELECT_STREAM
        ld (iy+SCR_CT-ERR_NR),0FFh      ; no "scroll?"
        pop af
        jp print_char

; Returns carry if a key is down.
hook_test_keyboard:
        xor a
        in a,(PORT_ULA)
        cpl
        and 1Fh
        ret z
        scf
        jp return_af

hook_select_drive:
        dec a
        cp 2
        ret nc                          ; 0 stops a Microdrive's motor
        inc a
        jp select_drive

hook_call_shadow:
        ld hl,(HD_11)
        call jump_to_hl
        jp return_af

jump_to_hl:
        jp (hl)
