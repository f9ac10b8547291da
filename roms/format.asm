; FORMAT, and FORMAT ... TO, which formats a disk and copies another to it sector by sector.
;
; The WD1772 formats a track by writing every byte of it, with the gaps and marks, in one turn. That
; is about 6,250 bytes, so the DOS keeps them packed, as runs of equal bytes.

; This many sectors pass while the head steps and settles. Each track's sector 1 comes that much
; later than the last one's, so that a file can be read on without waiting for a whole turn.
SKEW            equ 2

; Serves FORMAT d1, FORMAT d1 TO 2 and, on a DISCiPLE, FORMAT sd1 for single density.
format_statement:
        ld b,2                          ; B = sector_pages for the new disk.
        if DISCIPLE
        or 20h
        cp 's'
        jr nz,_device
        dec b
        next_char
_device:
        get_char
        endif
        push bc
        call parse_device
        jr z,_format
        cp TOKEN_TO
        jr nz,_name
        ; The first drive is the target, and the one after TO is the source. After swap_requests the
        ; request has the target, and other_request the source.
        call copy_request
        next_char
        call parse_drive
        call confirm_format
        pop af
        call swap_requests
        call is_same_drive
        jp z,wrong_drive
        call select_drive
        if !DISCIPLE
        xor a                           ; The copy needs the whole track buffer.
        ld (system_file_mark),a
        endif
        ld d,0
        call read_track_sectors         ; Nothing is destroyed unless the source can be read.
        ld a,(sector_pages)             ; The target gets the source's density.
        call format_disk
        ld d,DIRECTORY_TRACKS           ; The directory goes last, when all that it lists is there.
_track: call test_break
        ld a,(other_request+UFIA_DRIVE)
        call select_drive
        call read_track_sectors
        call select_requested_drive
        call write_track_sectors
        call next_track
        jr nz,_more
        ld d,0
_more:  ld a,d
        cp DIRECTORY_TRACKS
        jr nz,_track
        ret

_name:  call parse_separated_name       ; A Microdrive cartridge has a name. A disk ignores it.
_format:
        call confirm_format
        pop af                          ; A = the pages that were in B.
        ; Falls through.
; Formats the request's drive with sectors of A pages, 2 or 1, and reads each track back to check
; it.
format_disk:
        push af
        call select_requested_drive
        pop af
        ld (sector_pages),a
        call home_head                  ; A blank disk has no IDs that confirm where the head is.
_side:  ld c,1                          ; C = the sector that comes first on the track.
_track: push bc
        call lay_out_track
        push de
        call seek_track
        call start_write_track
        ld hl,sector_buffer
        call write_track_runs
        pop de
        call test_transfer
        jr nz,_lost
        call read_track_sectors
        pop bc
        call next_track
        ret z
        ld a,d
        cp DIRECTORY_TRACKS
        call nc,test_break              ; BREAK does not count while old directory entries remain.
        ld a,d
        add a,a
        jr z,_side                      ; Track 128 starts side 1.
        ld a,c
        sub SKEW
        jr nc,_skewed
        add a,SECTORS_PER_TRACK
_skewed:
        ld c,a
        jr _track
_lost:  fail ERROR_FORMAT_LOST

; Expects the end of the statement, and asks whether the user is sure. It returns only if the
; statement is running and the answer is Y; otherwise it goes to statement_done.
confirm_format:
        call expect_end
        call begin_question
        db "Are you SURE ",'?'+LAST
        call await_yes_or_no
        ret z
        jp statement_done

; Starts FDC_WRITE_TRACK once the motor is at full speed, and returns BC as start_command does. The
; chip wants its first byte within 96 microseconds of starting work; FDC_SETTLE delays that start,
; and so gives the caller time.
start_write_track:
        call await_full_speed
        ld a,FDC_WRITE_TRACK+FDC_NO_SPIN_UP+FDC_SETTLE
        jp start_command

; Puts the runs for track D in the sector buffer, for write_track_runs. C = the sector that comes
; first. Keeps DE, and changes IX.
lay_out_track:
        ld hl,double_density_track
        if DISCIPLE
        ld a,(sector_pages)
        dec a
        jr nz,_layout_chosen
        ld hl,single_density_track
_layout_chosen:
        endif
        ld ix,sector_buffer
        call _copy_runs
        ld b,SECTORS_PER_TRACK
_sector:
        push hl                         ; The layout's middle part is used once for each sector.
        call _copy_runs
        ld a,c
        cp SECTORS_PER_TRACK            ; C goes up by one, or from 10 to 1.
        sbc a,a
        and c
        ld c,a
        inc c
        dec b
        jr z,_tail
        pop hl
        jr _sector
_tail:  pop af                          ; Drop that part's address, and copy the last part.
        ; Copies one part of the layout from HL to IX, filling in the sector's ID, and returns.
_copy_runs:
        ld a,(hl)
        inc hl
        cp PART_END
        ret z
        cp ID_SECTOR
        jr nz,_not_sector
        ld a,c
_not_sector:
        cp ID_SIDE
        jr nz,_not_side
        ld a,d
        rlca
        and 1
_not_side:
        cp ID_CYLINDER
        jr nz,_store
        ld a,d
        and 7Fh
_store: ld (ix+0),a
        inc ix
        jr _copy_runs

; A layout has three parts, each of which ends with PART_END: the lead-in, one sector, and the gap
; up to the index pulse. Apart from the track's first two bytes, each part is pairs of a count (0
; means 256) and a byte. The three ID_ codes after PART_END stand for the numbers in a sector's ID.
PART_END        equ 0E0h
ID_CYLINDER     equ 0E1h
ID_SIDE         equ 0E2h
ID_SECTOR       equ 0E3h
WRITE_SYNC      equ 0F5h                ; For this byte the chip writes an A1 synchronising mark.
WRITE_CRC       equ 0F7h                ; For this byte it writes the two bytes of the CRC.
DATA_MARK       equ 0FBh
ID_MARK         equ 0FEh

; The first line of a sector is its ID, whose last number gives its size. The second is its data.
double_density_track:
        db 4Eh,4Eh, 58,4Eh, PART_END
        db 12,0, 3,WRITE_SYNC, 1,ID_MARK, 1,ID_CYLINDER, 1,ID_SIDE, 1,ID_SECTOR, 1,2, 1,WRITE_CRC
        db 22,4Eh, 12,0, 3,WRITE_SYNC, 1,DATA_MARK, 0,0, 0,0, 1,WRITE_CRC, 24,4Eh, PART_END
        db 0,4Eh, 0,4Eh, PART_END

        if DISCIPLE
single_density_track:
        db 0FFh,0FFh, 38,0FFh, PART_END
        db 6,0, 1,ID_MARK, 1,ID_CYLINDER, 1,ID_SIDE, 1,ID_SECTOR, 1,1, 1,WRITE_CRC
        db 11,0FFh, 6,0, 1,DATA_MARK, 0,0, 1,WRITE_CRC, 10,0FFh, PART_END
        db 0,0FFh, PART_END
        endif
