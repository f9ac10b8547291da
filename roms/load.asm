; LOAD, VERIFY and MERGE, once transfer_syntax.asm has read the statement and found the file.
; snapshot.asm loads snapshots.
;
; There is a routine for each statement and type of file. It is entered with the file open in the
; DFCA and its header already read. "request" has what the statement gave, and "found" has what the
; file says about itself.

; Loads, verifies or merges the file of the current entry, which is at HL, as "keyword" says. It
; chooses the routine before the first sector is read, so as to be in time for the second.
load_entry:
        call loaded_as
        ld b,a
        ld a,(keyword)
        ld hl,_loaders
        cp TOKEN_LOAD
        jr z,_look_up
        ld hl,_verifiers
        cp TOKEN_VERIFY
        jr z,_look_up
        ld hl,merge_program
        ld a,b
        cp TYPE_BASIC
        jr z,_open
        fail ERROR_MERGE
_look_up:
        ld a,b
        call find_handler
        jp nz,invalid_name
_open:  push hl                         ; Either RET below jumps to the chosen routine.
        call has_header
        push af
        call open_entry
        pop af
        ret nc
        ld de,HEADER_SIZE               ; read_block would take too long over the header.
        call claim_buffer
        ld de,found+UFIA_HEADER
        ldir
        ret
_loaders:
        handler TYPE_BASIC,load_program
        handler TYPE_NUMBERS,load_array
        handler TYPE_STRINGS,load_array
        handler TYPE_CODE,load_code
        handler TYPE_SNAPSHOT_48K,load_snapshot_48k
        handler TYPE_SNAPSHOT_128K,load_snapshot_128k
        last_handler TYPE_EXECUTE,sector_buffer ; Its one sector runs where it has been loaded.
_verifiers:
        handler TYPE_BASIC,verify_program
        handler TYPE_NUMBERS,verify_array
        handler TYPE_STRINGS,verify_array
        last_handler TYPE_CODE,verify_code

wrong_type:
        fail ERROR_WRONG_TYPE

; Returns A = the type in the byte at HL, without the bits that hide and protect. A screen counts as
; CODE. Changes only AF.
loaded_as:
        ld a,(hl)
        ; Falls through.
; Does the same for the type byte in A.
type_loaded_as:
        and TYPE_MASK
        cp TYPE_SCREEN
        ret nz
        ld a,TYPE_CODE
        ret

; Reads the file into BASIC's workspace, puts an end marker after it, and has BASIC merge it into
; the program.
merge_program:
        ld bc,(found+UFIA_LENGTH)
        push bc
        inc bc
        ld a,b
        or c
        jr z,wrong_type                 ; A length of FFFF leaves no room for the marker.
        call_basic BASIC_GROW_WORKSPACE
        ld (hl),END_MARKER
        ex de,hl
        pop de
        push hl
        call read_block
        pop hl
        ld de,(PROG)
        call_basic BASIC_MERGE
        ret

; Replaces the program and its variables with the file. If the file names a line to run, BASIC goes
; on there.
load_program:
        ld de,(PROG)
        call variables_end
        call reclaim_for_file
        ld (VARS),hl
        dec hl
        ld (DATADD),hl                  ; This is a RESTORE.
        inc hl
        call load_into_new_room
        ld hl,(PROG)
        ld bc,(found+UFIA_PROGRAM_LENGTH)
        add hl,bc
        ld (VARS),hl
        ld hl,(found+UFIA_AUTOSTART)
        ld a,h
        and 0C0h                        ; A number above 16383 means that there is no such line.
        jr nz,_no_autostart
        ld (NEWPPC),hl
        ld (NSPPC),a
        ret
_no_autostart:
        bit 7,(iy+PPC+1-ERR_NR)
        ret nz                          ; A direct command can go on.
        ld a,REPORT_OK                  ; The line that was running has gone, so BASIC must stop.
        jr stop_loading

; Removes any array of the same name, and loads the file as the last of the variables. The three
; bytes for its name and length are inserted only when its contents have loaded.
load_array:
        call find_array
        ex de,hl
        call reclaim_for_file
        call variables_end
        push hl
        call load_into_new_room
        pop hl
        push hl
        ld bc,3
        call_basic BASIC_MAKE_ROOM
        pop hl
        call array_name
        ld (hl),a
        ld de,(found+UFIA_LENGTH)
        inc hl
        ; Falls through.
; Stores DE at HL, and adds 1 to HL.
store_word:
        ld (hl),e
        inc hl
        ld (hl),d
        ret

; Removes BASIC's bytes from DE up to HL, which the file is to replace, and returns HL = that place.
; If the file would not fit even then, it removes nothing and reports "Out of memory".
reclaim_for_file:
        push de
        push hl
        or a
        sbc hl,de
        ex de,hl
        ld hl,(found+UFIA_LENGTH)
        sbc hl,de                       ; HL = how much longer the file is than what it replaces.
        jr c,_fits
        ld bc,5
        add hl,bc
        jr c,out_of_memory
        ld b,h
        ld c,l
        call_basic BASIC_TEST_ROOM
_fits:  pop hl
        pop de
        call_basic BASIC_RECLAIM_RANGE
        ret

; Stops with "Out of memory", which is a report of BASIC's and not a DOS error.
out_of_memory:
        ld a,REPORT_OUT_OF_MEMORY
        ; Falls through.
; Stops with BASIC's report A.
stop_loading:
        jp raise_basic_report

; Makes room at HL for the file, and reads it there. After an error it removes the room again before
; the report, since BASIC would crash on half a program or array.
load_into_new_room:
        ld bc,(found+UFIA_LENGTH)
        push bc
        push hl
        call_basic BASIC_MAKE_ROOM
        pop hl
        pop de
        push de
        push hl
        ld bc,read_block
        call try
        pop hl
        pop bc
        ret nc
        push af
        call_basic BASIC_RECLAIM
        pop af
        jp report_error

; Returns A = the array's name: the one that the statement gave, or else the one in the file's
; header. Changes only AF.
array_name:
        ld a,(request+UFIA_PROGRAM_LENGTH)
        cp NOT_GIVEN
        ret nz
        ld a,(found+UFIA_PROGRAM_LENGTH)
        ret

; Looks among the variables for the array that array_name gives, or for a simple string of that
; name. Returns HL = its start and DE = its end. If there is neither, it returns carry, and both are
; the end of the variables.
find_array:
        ld hl,(VARS)
_variable:
        ld d,h
        ld e,l
        ld a,(hl)
        cp END_MARKER
        scf
        ret z
        call_basic BASIC_NEXT_VARIABLE
        ld b,(hl)
        set 7,b                         ; A simple string's name now looks like a string array's.
        call array_name
        cp b
        ret z
        ex de,hl
        jr _variable

; Returns HL = the address of the array's contents, after its name and length, and DE = their
; length. Fails if there is no such array, or if it is a simple string.
array_contents:
        call find_array
        jr c,_absent
        bit 7,(hl)
        jp z,nonsense
        inc hl
        ld e,(hl)
        inc hl
        ld d,(hl)
        inc hl
        ret
_absent:
        fail ERROR_NO_VARIABLE

; Returns HL = the address for a CODE file, which is the statement's if it gave one and otherwise
; the file's own, and DE = the file's length. Fails if the file is longer than a length that the
; statement gave. A length of 0 sets no limit, and nor does NOT_GIVEN, which makes FFFF.
code_destination:
        ld de,(found+UFIA_LENGTH)
        ld hl,(request+UFIA_LENGTH)
        ld a,h
        or l
        jr z,_long_enough
        sbc hl,de
        jr c,_too_long
_long_enough:
        ld hl,(request+UFIA_START)
        call is_address_given
        ret nz
        ld hl,(found+UFIA_START)
        ret
_too_long:
        ld a,(keyword)
        cp TOKEN_VERIFY
        jr z,verify_failed
        fail ERROR_CODE

; Returns Z if HL is 0 or FFFF, which both stand for no address. Changes only AF.
is_address_given:
        ld a,h
        and l
        inc a
        ret z
        ld a,h
        or l
        ret

; Loads a CODE file or a screen. If its header has an address to run, this then calls that address
; with the BASIC ROM paged in.
load_code:
        call code_destination
        ld (basic_sp),sp                ; The file may reach up to BASIC's stack.
        ld sp,board_stack
        call load_block
        ld sp,(basic_sp)
        ld hl,(found+UFIA_AUTOSTART)
        call is_address_given
        ret z
        ld b,h                          ; The code finds its address in BC, as it does after USR.
        ld c,l
        ei
        call_basic BASIC_JUMP_HL
        ld iy,ERR_NR
        ret

; load_block does what read_block does, for an address that a program has chosen. On a DISCiPLE that
; address may be in the RAM's copy of the low page, which then has to be repaired.
        if DISCIPLE
load_block:
        ld a,h
        cp (high LOW_PAGE_SIZE)+1
        jp nc,read_block
        call read_block
        push hl
        call restore_low_page
        pop hl
        ld d,b                          ; DE = 0, as read_block returns it.
        ld e,c
        ret
        else
load_block equ read_block
        endif

; Compares the file with the program and its variables. Only the file's length is compared, so
; variables that were added after the SAVE do not count.
verify_program:
        ld hl,(PROG)
        ld de,(found+UFIA_LENGTH)
        jr verify_block

; Compares the file with the array, which must have the same length.
verify_array:
        call array_contents
        push hl
        ld hl,(found+UFIA_LENGTH)
        or a
        sbc hl,de
        pop hl
        jr z,verify_block
verify_failed:
        fail ERROR_VERIFY

; Compares a CODE file or a screen with the memory that it would be loaded to.
verify_code:
        call code_destination
        ; Falls through.
; Compares the file's next DE bytes with those at HL, and fails if they differ. It reads them into
; the track buffer, as many at a time as fit.
verify_block:
        ld a,d
        or e
        ret z
        push hl
        ld hl,-TRACK_BUFFER_SIZE
        add hl,de
        jr c,_full_buffer
        ld hl,0
        jr _read
_full_buffer:
        ld de,TRACK_BUFFER_SIZE
        ; DE = the bytes of this round, and HL = those left for later, which wait on the stack.
_read:  ex (sp),hl
        push hl
        push de
        ld hl,track_buffer
        call read_block
        pop bc
        pop hl
        ld de,track_buffer
_compare:
        ld a,(de)
        inc de
        cpi
        jr nz,verify_failed
        jp pe,_compare
        pop de
        jr verify_block
