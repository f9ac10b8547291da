; Saving the screen or a snapshot for the button's menu, and loading a snapshot for LOAD. A snapshot
; covers all of the Spectrum's RAM, so saving and loading run on the board's stack.
;
; A 48K snapshot file is the memory from 4000 up. A 128K one is the value of the paging port and
; then banks 0 to 7. The registers are in the directory entry and on the program's stack, as
; button.asm describes.

MEMORY_48K      equ 0C000h              ; The number of bytes from SCREEN to the top of memory.
BANK_WINDOW     equ 0C000h              ; A 128K pages its banks in at this address.
BANK_SIZE       equ 4000h
BANK_COUNT      equ 8
BANK_MARK       equ 0A75Ch              ; find_banks looks for this word. Any rare one would do.
LETTERS         equ 20                  ; A to T name the 20 entries of a directory track.

; Saves the screen as a SCREEN$ file. This is key 3.
save_screen_snapshot:
        ld a,TYPE_SCREEN
        call create_snapshot
        call request_screen
        ld h,l                          ; L is 0, the low byte of SCREEN_SIZE.
        ld (request+UFIA_PROGRAM_LENGTH),hl
        ld a,TYPE_CODE-1
        ld (request+UFIA_HEADER),a
        call write_header
        ld de,SCREEN_SIZE
        jr save_from_screen

; Saves a 48K snapshot. This is key 4.
save_snapshot_48k:
        ld a,TYPE_SNAPSHOT_48K
        call create_with_registers
        ld de,MEMORY_48K
        ; Falls through.
; Writes DE bytes from the start of the screen to the file, and closes it.
save_from_screen:
        ld hl,SCREEN
        jp write_and_close

; Saves a 128K snapshot. This is key 5. The paging port cannot be read, and find_banks can work out
; only the bank and the ROM. Its search leaves the normal screen selected, and the user then says
; with Y or N whether the picture changed. If it did, the program was showing the shadow screen.
save_snapshot_128k:
        call find_banks
_ask:   ld a,KEYS_SPACE_TO_B
        in a,(PORT_ULA)
        and 08h                         ; This is the N key.
        jr z,_screen_known
        ld a,KEYS_P_TO_Y
        in a,(PORT_ULA)
        and 10h                         ; This is the Y key.
        jr nz,_ask
        ld hl,banks
        set 3,(hl)                      ; This is BANKS_SHADOW_SCREEN.
_screen_known:
        ld bc,_save
        call try                        ; The program's bank has to come back after an error too.
        push af
        call restore_banks
        pop af
        ret nc
        jp raise_error
_save:  call restore_banks
        ld a,TYPE_SNAPSHOT_128K
        call create_with_registers
        ld a,(banks)
        call write_byte
        ld hl,write_block
        call for_each_bank
        jp close_file

; Pages in banks 0 to 7 in turn, with the port's other bits as in "banks". For each, it calls the
; routine at HL with HL = the bank's address and DE = its size.
for_each_bank:
        ld a,(banks)
        and -BANK_COUNT
_bank:  call page_banks
        push af
        push hl
        call _visit
        pop hl
        pop af
        inc a
        ld b,a
        and BANK_COUNT-1
        ld a,b
        jr nz,_bank
        ret
_visit: push hl                         ; The RET below jumps to the routine.
        ld hl,BANK_WINDOW
        ld de,BANK_SIZE
        ret

; Writes "banks" to the paging port.
restore_banks:
        ld a,(banks)
        ; Falls through.
; Writes A to the paging port. Changes only BC.
page_banks:
        ld bc,PORT_BANKS
        out (c),a
        ret

; Works out which bank and which ROM are paged in, and sets "banks" to match. It writes a mark into
; the bank that is paged in, looks for it in each of the eight, and then puts back the bank and the
; bytes that it covered. Fails unless just one bank has the mark: on a 48K, or with paging locked,
; all seem to have it. The stack may be in the bank, so none is used while another is paged in.
find_banks:
        di
        call is_editor_rom_paged
        ld de,0                         ; D is the port's value. E counts the banks with the mark.
        jr z,_rom_known
        ld d,BANKS_48_BASIC
_rom_known:
        ld hl,(BANK_WINDOW)
        ld (saved_de),hl
        ld hl,BANK_MARK
        ld (BANK_WINDOW),hl
        ld bc,PORT_BANKS
_bank:  out (c),d
        ld hl,(BANK_WINDOW)
        ld a,h
        xor high BANK_MARK
        jr nz,_next
        ld a,l
        xor low BANK_MARK
        jr nz,_next
        inc e
        ld a,d
        ld (banks),a
_next:  inc d
        ld a,d
        and BANK_COUNT-1
        jr nz,_bank
        ld a,(banks)
        out (c),a
        ld hl,(saved_de)
        ld (BANK_WINDOW),hl
        dec e
        ret z
        fail ERROR_WRONG_TYPE

; Starts a file of type A as create_snapshot does, and puts the stopped program's registers in its
; entry.
create_with_registers:
        call create_snapshot
        ld hl,snapshot_registers
        ld de,dfca+CHANNEL_ENTRY+ENTRY_REGISTERS
        ld c,REGISTERS_SIZE             ; create_file has left B = 0.
        ldir
        ret

; Starts a file of type A on the current drive, and names it after the directory entry that it will
; take. Entries 1 to 20 give "Snap A" to "Snap T", the next twenty give "Snap1A" to "Snap1T", and so
; on. After the digit 9 come the characters from A on.
create_snapshot:
        push af
        call clear_request              ; This leaves a name that no file should have.
        if !DISCIPLE
        call test_caps_shift            ; On a +D, CAPS SHIFT chooses the other drive.
        jr c,_drive_chosen
        ld a,(drive)
        xor 3
        ld (request+UFIA_DRIVE),a
_drive_chosen:
        endif
        call build_free_map
        jp nc,name_used
        pop af
        ld (request+UFIA_TYPE),a
        ld de,snapshot_name
        ld c,4
        call request_name               ; DE = the space after "Snap".
        ld hl,(free_entry)
        dec hl
        ld bc,-LETTERS
        ld a,'0'
_round: add hl,bc
        jr nc,_letter
        inc a
        cp '9'+1
        jr nz,_store
        ld a,'A'
_store: ld (de),a
        jr _round
_letter:
        ld a,l
        add a,'A'+LETTERS
        inc de
        ld (de),a
        jp create_file

; Loads the open file as a 128K snapshot, and runs it. find_banks is called to refuse a machine that
; cannot page, before any memory is lost.
load_snapshot_128k:
        call find_banks
        ld bc,_banks
        jr load_snapshot
_banks: call read_byte
        push af
        and BANKS_48_BASIC              ; The value may lock the paging, so it is written last.
        ld (banks),a
        ld hl,read_block
        call for_each_bank
        pop af
        jp page_banks

; Fills the 48K of memory from the open file.
read_48k:
        ld hl,SCREEN
        ld de,MEMORY_48K
        jp read_block

; Loads the open file as a 48K snapshot, and runs it.
load_snapshot_48k:
        ld bc,read_48k
        ; Falls through.
; Calls the routine at BC to fill the memory from the open file, takes the registers from the file's
; entry, and runs the program. After an error in the routine, nothing is left of BASIC to report to,
; so BASIC starts afresh.
load_snapshot:
        di
        ld sp,board_stack
        ; The address of the error handler tells which BASIC is running. Look before it is lost.
        ld hl,(ERR_SP)
        ld a,(hl)
        cp low OPENSE_MAIN_LOOP_ERROR
        push af                         ; Z means OpenSE.
        call try
        jp c,restart_basic-ROM
        ld hl,dfca+CHANNEL_ENTRY+ENTRY_REGISTERS
        ld de,snapshot_registers
        ld bc,REGISTERS_SIZE
        ldir
        pop af
        call z,start_statement_again
        call set_basic_border
        ; A snapshot does not record the interrupt mode. As in GDOS and G+DOS, an I of 00 or 3F
        ; means IM 1, and any other means IM 2.
        im 1
        ld a,(snapshot_i)
        or a
        jr z,_resume
        cp BASIC_I
        jr z,_resume
        im 2
_resume:
        jp resume_program
