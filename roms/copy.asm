; Copying files, with SAVE ... TO and MOVE.
;
; A copy needs two open files, and the board has only one channel. So the source's channel is moved
; to the start of BASIC's free memory, and the rest of that memory holds the data on its way. While
; files are copied, the request describes the source and other_request the target.

COPY_STACK_ROOM equ 200                 ; This much of the free memory is left for the stack.
COPY_LEAST_ROOM equ CHANNEL_SIZE+512+COPY_STACK_ROOM

; Serves SAVE d1"mask" TO d2["name"]. transfer_statement comes here with CH_ADD at TO, and with the
; source in the request.
copy_statement:
        call is_saving
        jp nz,nonsense
        call copy_request
        next_char
        ; Falls through.
; Reads the target's device and name, and copies every file that matches the source. A = the current
; character, and other_request holds the source.
copy_to_device:
        call parse_device
        ld hl,request+UFIA_NAME
        ld (hl),'*'                     ; If no name follows, each copy has its source's.
        call nz,parse_separated_name
        call expect_end
        call swap_requests
        call find_named_file
_file:  ld hl,(entry_number)
        ld (last_copied),hl
        call copy_entry
        ; Writing the copy has walked the directory too, so search from the start for the first
        ; match after the one just copied.
        call search_name
_skip:  ret c
        ld hl,(last_copied)
        ld de,(entry_number)
        sbc hl,de
        jr c,_file
        call search_next_name
        jr _skip

; Serves the three forms of MOVE: from a file to a file, from a file to a stream, and from a stream
; that is reading a file to another stream.
move_statement:
        cp '#'
        jr z,_from_stream
        call parse_file
        call expect_to
        cp '#'
        jr z,_to_stream
        call copy_request
        get_char
        jr copy_to_device
_from_stream:
        call skip_and_parse_stream
        push bc                         ; C = the source's stream.
        call expect_to
        cp '#'
        jp nz,nonsense
        call _select_target
        pop bc
        ld a,c
        call find_disk_channel
        jp nz,invalid_device
        call require_open_file
        jr _byte
        ; Reads the target's stream, which ends the statement, and makes it current.
_select_target:
        call skip_and_parse_stream
        call expect_end
        jp select_requested_stream
_to_stream:
        call _select_target
        call open_requested_file
        ; Print the rest of the file whose channel is at IX.
_byte:  call test_break
        call bytes_left
        ret z
        call read_byte
        ei
        call print_char
        jr _byte

; Returns Z if the two disks have to take turns in one drive. That is so in a SAVE from a drive to
; itself; MOVE never asks for disks. Keeps BC and DE.
is_swapping_disks:
        call is_saving
        ret nz
        ; Falls through.
; Returns A = the drive of other_request, and Z if the request has the same. Keeps BC and DE.
is_same_drive:
        ld a,(other_request+UFIA_DRIVE)
        ld hl,request+UFIA_DRIVE
        cp (hl)
        ret

; Copies the file of the current entry. All its sectors are copied, since some files are longer than
; their header says. If disks have to be swapped, the whole file must fit in the free memory.
copy_entry:
        ld bc,COPY_LEAST_ROOM
        call_basic BASIC_TEST_ROOM
        xor a                           ; Type 0 makes the length count whole sectors.
        call open_entry_as
        ld hl,dfca
        ld de,(STKEND)
        ld bc,CHANNEL_SIZE
        ldir
        call read_piece
        push de                         ; The piece's length and address wait on the stack.
        push hl
        call is_swapping_disks
        jr nz,_create
        call bytes_left
        jp nz,out_of_memory             ; A swap in mid-file could overwrite the wrong disk.
        call begin_question
        db WORD_INSERT,"TARGE",'T'+LAST
        call await_disk
_create:
        call open_target
        jr nz,_kept
_piece: pop hl
        pop de
        ld ix,dfca
        call write_block
        call read_piece
        push de
        push hl
        ld a,d
        or e
        jr nz,_piece
        ; The end of the source's entry, with its header and any registers, goes to the copy's.
        ld c,CHANNEL_ENTRY+ENTRY_BLOCKS
        call channel_field
        ld de,dfca+CHANNEL_ENTRY+ENTRY_BLOCKS
        ld c,256-ENTRY_BLOCKS
        ldir
        ld ix,dfca
        call close_file
_kept:  pop hl
        pop de
        call is_swapping_disks
        ret nz
        call begin_question
        db WORD_INSERT,"SOURC",'E'+LAST
        ; Falls through.
; Ends the request for a disk, and waits for a key.
await_disk:
        call print_inline
        db " disc - press ",WORD_SPACE+LAST
        jp await_answer

; Reads as much of the rest of the source as fits between its channel and the stack. Returns HL =
; the address of that piece, DE = its length, which is 0 at the end of the file, and IX = the
; source's channel.
read_piece:
        ld ix,(STKEND)
        call bytes_left
        ld bc,CHANNEL_SIZE
        call channel_plus_bc
        push hl
        ld b,h
        ld c,l
        ld hl,-COPY_STACK_ROOM
        add hl,sp
        or a
        sbc hl,bc                       ; HL = the room that there is.
        sbc hl,de
        jr nc,_fits
        add hl,de
        ex de,hl
_fits:  pop hl
        push hl
        push de
        call read_block
        pop de
        pop hl
        ret

; Opens the copy for writing, with the source's type. Where the target's name has wildcards, the
; source's characters stay. Returns Z, or NZ if the user keeps an old file of that name. The request
; is the same afterwards.
open_target:
        ld de,copy_source
        call copy_request_to
        ld a,(other_request+UFIA_DRIVE)
        ld (request+UFIA_DRIVE),a
        call request_found_file
        ld hl,other_request+UFIA_NAME
        ld de,request+UFIA_NAME
        ld b,NAME_SIZE
_character:
        ld a,(hl)
        cp '*'
        jr z,_named
        cp '?'
        jr z,_next
        ld (de),a
_next:  inc hl
        inc de
        djnz _character
_named: call open_for_writing
        ld hl,copy_source
        jp copy_to_request
