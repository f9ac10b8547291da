; Walking through the directory of the current drive, and finding files in it.
;
; A walk begins with start_search or start_full_walk. Each call of next_entry, in
; long_directory.asm, then makes one more entry "current", and reads the directory's sectors into
; the track buffer as they are needed. There is only one walk at a time. Each entry fills one page
; of memory, so L is an offset within it.

; Starts a walk that does much work on each entry. It reads a track at a time, because otherwise
; that work would cost a turn of the disk for every sector.
start_full_walk:
        ld a,1
        jr start_walk

; Selects the request's drive, and starts a search on it.
start_requested_search:
        call select_requested_drive
        ; Falls through.
; Starts a walk that reads a sector at a time. It suits a caller that is quick enough to catch the
; next sector, and that may stop early.
start_search:
        xor a
        ; Falls through.
; Starts a walk with read_ahead = A. It acts as if the second entry of a sector 0 were current, so
; that next_entry reads the first sector of track 0.
start_walk:
        ld hl,entry_number
        ld bc,WALK_SIZE
        call clear_memory
        ld h,a
        ld l,(high track_buffer)-1
        ld (entry_page),hl              ; This sets read_ahead too.
        ret

; Moves on to the next place for an entry, whatever it holds. Returns carry if there is none, and
; otherwise what current_entry returns.
step_entry:
        ld hl,entry_number
        inc (hl)
        inc hl
        jr nz,_counted
        inc (hl)
_counted:
        inc hl                          ; HL points at entry_page.
        inc (hl)
        if DISCIPLE
        ; A single-density sector holds only one entry, so there the odd pages are skipped.
        ld a,(sector_pages)
        and (hl)
        and 1
        add a,(hl)
        ld (hl),a
        endif
        bit 0,(hl)
        jr nz,current_entry             ; An odd page is the second half of a sector in memory.
        ld de,(entry_sector)
        inc e
        ld a,e
        cp SECTORS_PER_TRACK+1
        jr c,_same_track
        ld (hl),high track_buffer
        ld e,1
        inc d
        ld a,(extra_tracks)
        add a,DIRECTORY_TRACKS-1
        cp d
        ret c
_same_track:
        ld (entry_sector),de
        if !DISCIPLE
        ld a,(system_file_mark)         ; A system file in the track buffer must be spared.
        or a
        jr z,_page_chosen
        ld (hl),high spare_sector
_page_chosen:
        endif
        ld h,(hl)
        ld l,0
        if !DISCIPLE
        jr nz,_one_sector
        endif
        ld a,(read_ahead)
        or a
        jr z,_one_sector
        dec e
        call z,read_track_sectors       ; The whole track is read at its first sector.
        jr current_entry
_one_sector:
        call read_sector
        ; Falls through.
; Returns HL = the current entry, A = its type byte, and carry clear. Z is set if the entry is free,
; and the sign flag if the file is hidden. Changes only AF and HL.
current_entry:
        ld hl,(entry_page-1)            ; This loads entry_page into H.
        ld l,0
        ld a,(hl)
        or a
        ret

; Erases the file of the current entry, which is at HL, by setting its type to 0 on the disk.
erase_entry:
        ld (hl),l                       ; L is 0.
        ; Falls through.
; Writes the sector that holds the current entry back to the disk. Keeps BC.
write_entry:
        call current_entry
        res 0,h                         ; The sector starts on the even page.
        ld de,(entry_sector)
        jp write_sector

; Returns Z if the entry at HL matches the request's name. There "?" matches any character and "*"
; all the rest, and the case of letters does not matter. Changes only AF, B and DE.
match_name:
        push hl
        ld de,request+UFIA_NAME
        ld b,NAME_SIZE
_character:
        inc hl
        ld a,(de)
        inc de
        cp '*'
        jr z,_decided
        cp '?'
        jr z,_matches
        xor (hl)
        and 0DFh
        jr nz,_decided
_matches:
        djnz _character
_decided:
        pop hl
        ret

; Looks for the request's name on the request's drive. Returns carry if no file matches. Otherwise
; the first that does is current, and HL = its entry.
search_name:
        call start_requested_search
        ; Falls through.
; Goes on from the current entry to the next file that matches, and returns as search_name does.
search_next_name:
        call next_entry
        ret c
        jr z,search_next_name
        call match_name
        jr nz,search_next_name
        ret

; Returns Z if the request's device is "p" or "P", which asks for a file by number. Changes only AF.
is_request_by_number:
        ld a,(request+UFIA_DEVICE)
        or 20h
        cp 'p'
        ret

; Finds the requested file, by number or by name. Returns HL = its entry, which is current, or
; fails.
find_file:
        call is_request_by_number
        jr nz,find_named_file
        ld a,(request+UFIA_NUMBER)
        ld c,a
        ld b,0
        ; Falls through.
; Finds file number BC on the request's drive, and returns as find_file does.
find_numbered_file:
        push bc
        call start_requested_search
_next:  call next_entry
        jr c,not_found
        pop de
        push de
        ld hl,(entry_number)
        sbc hl,de
        jr nz,_next
        pop de
        call current_entry
        ret nz
not_found:
        fail ERROR_NOT_FOUND

; Finds the requested file by name. Returns HL = its entry, which is current, or fails.
find_named_file:
        call search_name
        jr c,not_found
        ret
