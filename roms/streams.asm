; Files as BASIC streams: OPEN #, CLOSE # and CLEAR #, and the work behind PRINT #, INPUT # and
; INKEY$ #.
;
; A stream's file is opened in the DFCA, which is then copied in among BASIC's own channels, in the
; Spectrum's memory. The copy gives 0008 as the address of both its output and its input routine, so
; BASIC's calls to it page the board in. The printer channel uses the same trap.

STREAMS         equ 16
STANDARD_STREAMS equ 4                  ; Streams 0 to 3 are always open, but can be redirected.
DISK_LETTER     equ 'D'

; BASIC has called the output or input routine of the current channel. DE points at the high byte of
; that routine's address in the channel. HL = the return address, and BASIC's AF is on the stack,
; with any character to print in A. Keeps BC and IX, and returns to BASIC with interrupts enabled.
on_channel_call:
        ex (sp),hl                      ; The return address goes back, and H = BASIC's A.
        push bc
        push ix
        ld c,h
        ld ix,(CURCHL)
        call serve_channel
        pop ix
        pop bc
        jp leave_with_interrupts

; Does that work for the channel at IX. For output, C = the character. For input, it returns carry
; and A = the character, as BASIC expects. A channel that is not a file is the printer's.
serve_channel:
        call accept_disk_channel
        jp nz,print_to_printer
        ld a,(CURCHL)                   ; For output, DE points at the channel's second byte.
        inc a
        cp e
        jr nz,_input
        call require_writing
        push bc
        call ensure_free_map
        pop bc
        ld a,c
        jp write_byte
_input: res TV_FLAG_ECHO_LINE,(iy+TV_FLAG-ERR_NR)
        call require_open_file
        call bytes_left
        jp z,end_of_file
        call read_byte
        scf
        ret

; Returns HL = the entry of stream A in STRMS, and DE = the word there. That is 1 more than its
; channel's offset from CHANS, or 0 if the stream is closed. Keeps BC.
stream_entry:
        add a,a
        add a,low STRMS_0
        ld l,a
        ld h,high STRMS_0
        ld e,(hl)
        inc l
        ld d,(hl)
        dec l
        ret

; Returns Z and IX = the channel if stream A is a file, and otherwise NZ. Either way, it returns HL
; and DE as stream_entry does. Keeps BC.
find_disk_channel:
        call stream_entry
        ld ix,(CHANS)
        add ix,de
        dec ix
        ld a,(ix+0)                     ; The output routine must be the trap at 0008.
        sub rst_08-ROM
        or (ix+1)
        ret nz
        ; Falls through.
; Returns Z if the channel at IX is a file, and converts it if it has version 1 of the layout.
; Changes only AF.
accept_disk_channel:
        ld a,(ix+CHANNEL_LETTER)
        cp DISK_LETTER
        ret nz
        ld a,(ix+CHANNEL_MODE)
        add a,a                         ; Carry = MODE_VERSION_2.
        call nc,convert_channel
        xor a
        ret

; Converts the channel at IX from version 1 of the layout, which a snapshot may have brought with
; it. A = twice its old mode. Changes only AF.
convert_channel:
        push bc
        push de
        push hl
        add a,a                         ; Bits 0 and 1 become MODE_WRITING and MODE_READING.
        or (ix+V1_DOUBLE_DENSITY)
        xor 1 << MODE_VERSION_2 | 1 << MODE_SINGLE_DENSITY
        ld (ix+CHANNEL_MODE),a
        ld c,(ix+V1_DRIVE)
        ld (ix+CHANNEL_DRIVE),c
        and 1 << MODE_READING
        jr z,_converted
        call channel_entry              ; HL = V1_LENGTH, which is at the same offset.
        ld d,h
        ld e,l
        dec de
        dec de                          ; DE = CHANNEL_LENGTH, which the name follows.
        ld c,3
        ldir
        ld c,V1_NAME-(V1_LENGTH+3)
        add hl,bc
        ld c,NAME_SIZE
        ldir
        ; CHANNEL_VISITED comes next. It starts empty, so a chain that loops is caught a lap later.
        ex de,hl
        ld c,VISITED_SIZE
        call clear_memory
_converted:
        pop hl
        pop de
        pop bc
        ret

; Returns Z and IX = the channel if stream A is a file on the current drive.
find_channel_on_drive:
        call find_disk_channel
        ret nz
        ld a,(drive)
        cp (ix+CHANNEL_DRIVE)
        ret

; Serves OPEN #stream;d1"name" [IN|OUT]. The request's file number is not needed for this, so it
; holds the direction: the token IN or OUT, or NOT_GIVEN.
open_statement:
        call parse_stream
        call expect_separator
        call parse_file
        cp TOKEN_IN
        jr z,_direction
        cp TOKEN_OUT
        jr nz,_parsed
_direction:
        ld (request+UFIA_NUMBER),a
        next_char
_parsed:
        call expect_end
        ld a,TYPE_OPENTYPE
        ld (request+UFIA_TYPE),a
        ; Falls through.
; Opens the requested file, and attaches it to the request's stream. With no direction, the file is
; read if it exists and otherwise written. Fails if the stream is in use, or if another stream has
; the file open. If the user will not have an old file overwritten, the stream stays as it was.
open_stream:
        ld a,(request+UFIA_STREAM)
        and STREAMS-1
        ld b,a
        call find_disk_channel
        jr z,_in_use
        push hl                         ; The stream's entry in STRMS stays on the stack.
        ld a,b
        cp STANDARD_STREAMS
        jr c,_available
        ld a,d
        or e
        jr z,_available
_in_use:
        fail ERROR_STREAM_USED
_available:
        call select_requested_drive
        ld hl,refuse_if_open
        call for_each_stream
        ld bc,CHANNEL_SIZE
        call_basic BASIC_TEST_ROOM
        ld a,(request+UFIA_NUMBER)
        cp TOKEN_OUT
        jr z,_write
        call search_name
        jr nc,_read
        ld a,(request+UFIA_NUMBER)
        cp TOKEN_IN
        jp z,not_found
_write: call open_for_writing
        jr z,_make_channel
        pop hl
        ret
_read:  call open_entry
        ; Make the DFCA look like a BASIC channel, and insert a copy of it after the last one.
_make_channel:
        ld hl,rst_08-ROM
        ld (dfca),hl
        ld (dfca+2),hl
        ld (ix+CHANNEL_LETTER),DISK_LETTER
        ld hl,(PROG)
        dec hl                          ; HL = the marker that ends the channels.
        push hl
        ld bc,CHANNEL_SIZE
        push bc
        call_basic BASIC_MAKE_ROOM
        pop bc
        pop de
        push de
        ld hl,dfca
        ldir
        ld (ix+CHANNEL_MODE),c          ; C = 0 closes the DFCA. The file belongs to the copy.
        pop hl
        push hl
        pop ix
        ld de,(CHANS)                   ; Point the stream's entry at the copy.
        or a
        sbc hl,de
        inc hl
        ex de,hl
        pop hl
        jp store_word

; Fails if stream A has a file open on the current drive that matches the request's name.
refuse_if_open:
        call find_channel_on_drive
        ret nz
        call channel_entry
        call match_name
        ret nz
        fail ERROR_CHANNEL_USED

; Serves CLOSE #stream and CLOSE #*stream, which close one stream, and CLOSE #*, which closes all.
close_statement:
        cp '*'
        jr nz,_one_stream
        next_char
        get_char
        jr z,_all_streams
_one_stream:
        call parse_stream
        call expect_end
        ld a,c
        jr close_stream
_all_streams:
        call expect_end
        ld hl,close_stream
        jr for_each_stream

; Serves CLEAR #, which discards every stream. Files that were being written are lost.
clear_statement:
        call expect_hash_and_end
        ld hl,discard_stream
        ; Falls through.
; Calls the routine at HL once for each stream, from 15 down to 0, with A = the stream's number.
for_each_stream:
        ld a,STREAMS
_next:  dec a
        push af
        push hl
        call jump_to_hl
        pop hl
        pop af
        jr nz,_next                     ; The flags are still those of the DEC.
        ret

; OTFOC (46) with A = 0 opens the stream and the file of the UFIA that HXFER took. With any other A,
; it closes that stream.
code_otfoc:
        or a
        jp z,open_stream
        ; Falls through.
; Closes stream A. If it is writing a file, this completes the file and enters it in the directory.
; After an error the stream stays open but can no longer write, and closing it again discards it.
close_stream:
        and STREAMS-1
        push af
        call find_disk_channel
        jr nz,_closed
        bit MODE_WRITING,(ix+CHANNEL_MODE)
        jr z,_closed
        ; The position is the file's length. Its top byte goes to ENTRY_BLOCKS, and the rest to the
        ; length in the entry's header.
        call file_position
        ex de,hl
        ld c,CHANNEL_ENTRY+ENTRY_BLOCKS
        call channel_field
        ld (hl),a
        inc hl
        inc hl
        call store_word
        call close_file
_closed:
        pop af
        ; Falls through.
; Resets stream A. If it is a file, this also removes its channel, and writes nothing to the disk.
discard_stream:
        call find_disk_channel
        push af
        push de
        call_basic BASIC_RESET_STREAM
        pop de
        pop af
        ret nz
        ld (removed_channel),de
        push ix
        pop hl
        ld bc,CHANNEL_SIZE
        call_basic BASIC_RECLAIM
        ld hl,_follow_channel
        jr for_each_stream
        ; The channels after the one that was removed have moved down. This corrects the entry of
        ; stream A if its channel is one of them.
_follow_channel:
        call stream_entry
        push hl
        ld hl,(removed_channel)
        or a
        sbc hl,de
        ld hl,-CHANNEL_SIZE
        jr nc,_unmoved
        add hl,de
        ex de,hl
_unmoved:
        pop hl
        jp store_word
