; The command codes, by which machine code uses the DOS, and those of Interface 1's hooks that make
; sense on this board. A program calls one with RST 8 and a byte. docs/dos.md lists them, and
; random_access.asm has the ones that only Acolyte DOS has.
;
; A code returns with carry clear, or with carry set and the error's number in A. Most leave IX at
; the DFCA. Interrupts are off while the disk works, and afterwards as the caller had them.

FIRST_CODE              equ 1Bh         ; The bytes below this, and FF, are BASIC's reports.
FIRST_MICRODRIVE_HOOK   equ 22h
MICRODRIVE_HOOKS        equ 6           ; They go from opening a file to reading a random record.
FIRST_MGT_CODE          equ 33h         ; The codes below this are Interface 1's hooks.

; Works out why the Z80 has come to 0008: for a command code, for a BASIC report, or because BASIC
; has called a channel. HL = the return address, which is no longer on the stack. The caller's AF is
; on the stack, and its HL is in saved_hl.
decode_rst_8:
        if !DISCIPLE
        call initialise_once
        endif
        ld a,h
        cp high SCREEN
        ld a,(hl)
        jr nc,_have_code
        ld a,l
        cp low BASIC_CHANNEL_RETURN
        jr nz,_in_rom
        ld a,h
        cp high BASIC_CHANNEL_RETURN
        jp z,on_channel_call
_in_rom:
        call_basic BASIC_PEEK_HL        ; The board hides the byte, so BASIC has to fetch it.
_have_code:
        inc a                           ; This brings FF, BASIC's "OK", among the other reports.
        cp FIRST_CODE+1
        dec a
        jp c,on_basic_report
        ; It is a command code. The address after its byte goes on the stack, and the caller's AF
        ; comes off, so that H = the caller's A.
        inc hl
        ex (sp),hl
        ld l,a
        ld (code_and_a),hl
        ; Choose the way out now, by whether interrupts are enabled. LD A,I shows that in the P/V
        ; flag, but wrongly says no if an interrupt comes during it, so a no is checked again.
        ld hl,leave_with_interrupts
        ld a,i
        jp pe,_way_out_chosen
        ld a,i
        jp pe,_way_out_chosen
        inc hl                          ; This skips the EI.
_way_out_chosen:
        push hl
        call run_code
        di
        jp stop_catching                ; It returns to the way out that was pushed.

; Enables interrupts, pages the board out, and returns to the address on the stack.
leave_with_interrupts:
        ei
        jp leave-ROM

; Runs the code in code_and_a, and catches its errors. The code's routine gets the caller's A, BC,
; DE and HL, and IX = the DFCA. If it ends with a RET, the caller gets A = 0 and carry clear. To
; return anything else in AF, it jumps to return_a or return_af.
run_code:
        ld (error_sp),sp
        ld (code_ix),ix
        ld ix,dfca
        ld a,(code_and_a)
        ld hl,code_handlers
        call find_handler
        jr z,_found
        cp FIRST_MGT_CODE
        jr nc,invalid_code
        sub FIRST_MICRODRIVE_HOOK
        cp MICRODRIVE_HOOKS
        jr c,invalid_code
        ld hl,return_a                  ; The other hooks do nothing, as in GDOS and G+DOS.
_found: bit 7,h                         ; This is the BOARD_STACK bit.
        jr z,_run
        res 7,h
        di
        ld sp,board_stack
_run:   call enter_code
        xor a
        ; Falls through.
; Ends a code with AF as it stands. It works from any depth, and from the board's stack.
return_af:
        ld sp,(error_sp)
        ret

; Jumps to the routine at HL, with A and HL as the code's caller had them.
enter_code:
        push hl
        ld a,(code_and_a+1)
        ld hl,(saved_hl)
        ret

invalid_code:
        fail ERROR_INVALID_CODE

; Looks for A in the table at HL, whose rows the macros "handler" and "last_handler" have made.
; Returns Z and HL = the row's routine, or NZ if no row has A. Changes only HL and the flags.
find_handler:
        push de
_row:   cp (hl)
        inc hl
        ld e,(hl)
        inc hl
        ld d,(hl)
        inc hl
        jr z,_decided
        bit 6,d                         ; This is the LAST_HANDLER bit.
        jr z,_row
_decided:
        res 6,d
        ex de,hl
        pop de
        ret

; Added to a routine's address, this makes the code run on the board's stack, because loaders often
; leave little room on their own. It suits only a code that never calls BASIC, since the board's RAM
; is paged out during such a call.
BOARD_STACK     equ 8000h

; The table is searched in order, so the two codes that are called for every byte come first.
code_handlers:
        handler 3Ch,code_lbyt+BOARD_STACK
        handler 36h,code_sbyt+BOARD_STACK
        handler 33h,code_hxfer+BOARD_STACK
        handler 37h,code_hsvbk+BOARD_STACK
        handler 38h,code_cfsm+BOARD_STACK
        handler 3Bh,code_hgfle+BOARD_STACK
        handler 3Dh,code_hldbk+BOARD_STACK
        handler 3Eh,code_wsad+BOARD_STACK
        handler 3Fh,code_rsad+BOARD_STACK
        handler 40h,code_rest+BOARD_STACK
        handler 41h,code_heraz+BOARD_STACK
        handler 44h,code_hrsad+BOARD_STACK
        handler 45h,code_hwsad+BOARD_STACK
        handler 60h,code_rndpos+BOARD_STACK
        handler 61h,code_lenfil+BOARD_STACK
        handler 62h,code_bytpos+BOARD_STACK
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
        handler 2Bh,invalid_code        ; This hook would open a Microdrive's channel.
        if !DISCIPLE
        handler 32h,hook_call_shadow
        endif
        last_handler 31h,hook_make_variables

; Copies the UFIA at the caller's IX to the request, and selects its drive. Returns A = shown_drive.
take_request:
        ld hl,(code_ix)
        call copy_to_request
        jp select_requested_drive

; OFSM (34) opens the file of the UFIA at IX for writing.
code_ofsm:
        call take_request
        call open_for_writing
        jr fail_if_kept

; HOFLE (35) opens the file of the UFIA at IX for writing, and writes its header.
code_hofle:
        call take_request
        call open_with_header
        ; Falls through.
; Fails on NZ, which means that the user would not have the old file overwritten.
fail_if_kept:
        ret z
name_used:
        fail ERROR_NAME_USED

; Hook 21 selects drive A, and returns A not 0 and B = shown_drive. For a number other than 1 or 2
; it only returns A = 0, with no error, because programs for Interface 1 pass 0 to stop a motor.
hook_select_drive:
        dec a
        cp 2
        ret nc
        inc a
        call select_drive
        ld b,a
        if DISCIPLE
        or LATCH_IGNORE_INHIBIT         ; Drive 2 is shown as 0, but A must not be 0.
        endif
        jr return_a

; HXFER (33) takes the UFIA at IX as the request, and selects its drive.
code_hxfer:
        call take_request
        jr return_a

; Hook 1B waits for a key, and returns it in A.
hook_console_in:
        call await_key
        jr return_a

; PNTP (39) sends A to the printer unchanged.
code_pntp:
        call send_to_printer
        jr return_a

; SBYT (36) writes A to the open file.
code_sbyt:
        call write_byte
        jr return_a

; LBYT (3C) returns the open file's next byte in A.
code_lbyt:
        call read_byte
        ; Falls through.
; Ends a code with A as it stands, and carry clear.
return_a:
        or a
        ; Falls through.
; Ends a code as return_af does, for the routines that are near enough for a JR.
return_flags:
        jp return_af

; Hook 20 returns carry if any key is down.
hook_test_keyboard:
        xor a                           ; A high byte of 0 reads all the rows at once.
        in a,(PORT_ULA)
        cpl
        and 1Fh
        ret z
        scf
        jr return_flags

; HSVBK (37) writes BC bytes from DE to the open file.
code_hsvbk:
        ex de,hl
        ld d,b
        ld e,c
        jp write_block

; HLDBK (3D) reads BC bytes of the open file to DE.
code_hldbk:
        ex de,hl
        ld d,b
        ld e,c
        jp load_block

; HGFLE (3B) opens the file of the UFIA at IX for reading, and returns DE = its first sector.
code_hgfle:
        call take_request
        call open_requested_file
        call is_request_by_number
        push de
        call z,request_found_file       ; The caller has no other way to learn what it opened.
        pop de
        jr point_at_buffer

; CFSM (38) closes the file that is being written, and enters it in the directory.
code_cfsm:
        call close_file
        jr rewind_and_point

; HERAZ (41) erases the first file that matches the UFIA at IX.
code_heraz:
        call take_request
        call find_named_file
        call erase_entry
        jr point_at_buffer

; WSAD (3E) writes the sector buffer to sector DE of the current drive.
code_wsad:
        call select_current_drive
        call write_sector
        jr rewind_and_point

; RSAD (3F) reads sector DE of the current drive into the sector buffer. Unless a file is being
; written, it also ties the DFCA to that drive, so that LBYT can follow the chain from there.
code_rsad:
        call select_current_drive
        call read_sector
        bit MODE_WRITING,(ix+CHANNEL_MODE)
        ld a,0                          ; The mode is 0. XOR A would change the Z flag.
        call z,attach_channel
        ; Falls through.
; Ends a code with RPT = 0 and HL = the sector buffer.
rewind_and_point:
        call rewind_buffer
        jr point_at_buffer

; Selects the drive that shown_drive names, and returns HL = the sector buffer. Keeps BC and DE.
select_current_drive:
        ld a,'*'
        call select_drive
        ; Falls through.
; Returns HL = the sector buffer.
point_at_buffer:
        ld hl,sector_buffer
        ret

; REST (40) moves the head of the current drive to track 0.
code_rest:
        call select_current_drive
        ; Falls through.
; Selects side 0 and moves the head to track 0. Returns DE = the disk's first sector.
home_head:
        ld de,1
        call prepare_drive
        jp restore_head

; HRSAD (44) reads sector DE of drive A to the address in IX.
code_hrsad:
        call select_drive
        ld hl,(code_ix)
        call read_sector
        jr point_past_sector

; HWSAD (45) writes sector DE of drive A from the address in IX.
code_hwsad:
        call select_drive
        ld hl,(code_ix)
        call write_sector
        ; Falls through.
; Returns IX = the address after the sector at HL.
point_past_sector:
        ld a,(sector_pages)
        add a,h
        ld h,a
        push hl
        pop ix
        ret

; PATCH (47) returns straight to the caller with the board still paged in, and the caller has to
; page it out. Returns HL = 0 on a +D and 1 on a DISCiPLE.
code_patch:
        ; Drop the returns to run_code and to decode_rst_8, and the way out.
        pop hl
        pop hl
        pop hl
        ld hl,DISCIPLE                  ; H is 0, so storing the result also clears both of these.
        ld (error_sp),hl
        ld (paged_in),hl
        or a
        ret

; Hook 1C prints A on the screen.
hook_console_out:
        ld c,0FEh                       ; Stream -2 is always the upper screen.
        jr print_to_stream

; Hook 1F prints A to stream 3, the printer.
hook_printer_out:
        ld c,3
        ; Falls through.
; Makes stream C current, and prints A to it.
print_to_stream:
        push af
        ld a,c
        call_basic BASIC_SELECT_STREAM
        ld (iy+SCR_CT-ERR_NR),0FFh      ; BASIC is not to ask "scroll?".
        pop af
        jp print_char

; Hook 31 makes room for Interface 1's system variables, unless the channels have already moved up
; for them. They start as zeros, and programs go on to fill them in.
hook_make_variables:
        ld a,(CHANS)
        cp low INTERFACE_1_VARIABLES
        ret nz
        ld hl,INTERFACE_1_VARIABLES-1
        ld bc,INTERFACE_1_SIZE
        push bc
        call_basic BASIC_MAKE_ROOM
        pop bc
        ld l,low INTERFACE_1_VARIABLES
        jp clear_memory

        if !DISCIPLE
; Hook 32 calls the routine at DE with the board paged in, and returns that routine's AF. Interface
; 1 takes the address from its variable HD_11 instead, and GDOS does nothing.
hook_call_shadow:
        ld h,d
        ld l,e
        call jump_to_hl
        jp return_af
        endif
