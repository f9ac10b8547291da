; The long directories of Beta DOS and MasterDOS, which go on past track 3. next_entry stands on
; step_entry in directory.asm, and decides which of the entries that it reads are real.
;
; The first entry's last byte gives the number of extra tracks. No file's map covers them. On an
; ordinary disk that byte may be junk, and G+DOS writes files over the extra tracks of a real long
; directory. So the byte is only a claim, and each extra sector is judged by what is in it:
;   - A sector that a file owns, or an entry that no DOS would write, is junk and is passed over.
;   - After any junk, free entries are passed over too, so that no new file is entered there.
;   - If the extra tracks hold junk and no file, the claim is false, and they are ordinary space.
; Every walk starts afresh, so nothing is remembered from another disk or drive.

MOST_EXTRA_TRACKS equ 35
MOST_SECTORS_HIGH equ 6                 ; This is the high byte of the 1,560 sectors of a disk.

; Ends a walk, and sets extra_tracks to 0 if the claim was false. Returns carry.
end_walk:
        ld hl,(has_junk)                ; This loads has_extra_file into H.
        ld a,h
        cp l
        ccf
        ret c
        ld (extra_tracks),a             ; A is 0.
        scf
        ret

; Starts the walk again a track at a time, since the work on each entry of a long directory takes
; longer than the gap between two sectors.
restart_walk:
        call start_full_walk
        ; Falls through.
; Moves on to the next entry. Returns carry if there is none, and otherwise what current_entry
; returns.
next_entry:
        call step_entry
        jr c,end_walk
        ld de,(entry_number)
        dec de
        if DISCIPLE
        ld a,(sector_pages)             ; Neither DOS has single density, where this is odd.
        and 1
        or d
        else
        ld a,d
        endif
        or e
        jr nz,_length_known             ; Only the first entry describes the disk.
        dec l                           ; L = ENTRY_EXTRA_TRACKS.
        ld a,(hl)
        cp MOST_EXTRA_TRACKS+1
        sbc a,a
        and (hl)
        ld e,a
        ld l,ENTRY_DISK_ID
        ld a,(hl)
        inc l
        or (hl)
        ld d,a
        ld (extra_tracks),de            ; This sets masterdos_mark too.
_length_known:
        ld de,(read_ahead)              ; This loads extra_tracks into D.
        ld a,d
        or a
        jr z,_accept
        dec e
        jr nz,restart_walk
        ld a,(entry_sector+1)
        cp DIRECTORY_TRACKS
        jr nc,_extra
        call current_entry
        ld de,owned_map
        ld b,OWNED_MAP_SIZE
        ld l,ENTRY_MAP
        call nz,merge_maps
_accept:
        jp current_entry

        ; At the first entry of each extra sector, that sector's bit moves into sector_owned.
_extra: bit 0,h
        jr nz,_judge
        ld hl,owned_map+OWNED_MAP_SIZE-1
        ld b,OWNED_MAP_SIZE+1
_shift: rr (hl)
        dec hl
        djnz _shift
_judge: ld a,(sector_owned)
        ld e,a                          ; At _no_file, E is 0 for a free entry and not 0 for junk.
        rla
        jr c,_no_file
        call current_entry
        ld e,a
        jr z,_no_file
        ld l,ENTRY_FIRST+1
        and TYPE_MASK
        cp TYPE_SAM_DIRECTORY           ; It has no sectors, and so no first one.
        jr z,_first_sector_right
        ld a,(hl)
        dec a
        cp SECTORS_PER_TRACK
        jr nc,_no_file
_first_sector_right:
        inc l                           ; L = ENTRY_MAP. Of track 4, a file can own only sector 1.
        ld a,1
        cp (hl)
        jr c,_no_file
        ld l,ENTRY_SECTORS
        ld a,(hl)
        cp MOST_SECTORS_HIGH+1
        jr nc,_no_file
        sbc a,a
        ld (has_extra_file),a
        jr _accept

        ; MasterDOS leaves sector 1 of track 4 out of the directory, and out of its numbering.
_no_file:
        ld hl,(entry_sector)
        ld a,h
        add a,l
        cp DIRECTORY_TRACKS+1+1         ; The track and sector of any other add up to more.
        sbc a,a
        ld hl,masterdos_mark
        and (hl)
        jr z,_numbered
        ld l,low entry_number
        dec (hl)
        jr _pass_over
_numbered:
        inc hl                          ; HL points at has_junk.
        ld a,e
        or (hl)
        ld (hl),a
        jr z,_accept
_pass_over:
        jp next_entry
