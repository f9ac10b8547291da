; Creating a file, finding sectors for it, writing it and closing it. A file is always opened in the
; DFCA. It is then written through the channel at IX, which is the DFCA or a stream's copy of it.
;
; A disk has no list of free sectors. Each directory entry has a map of the sectors that its file
; owns, and opening a file for writing combines them all into the free map.
;
; The directory learns of a file only when it is closed, and an error takes the channel out of
; writing mode. So a file that fails never appears, and its sectors stay free.

; Opens the requested file for writing. If a file has that name, this asks the user whether to erase
; it. Returns Z and IX = the DFCA if the new file is open, or NZ if the user keeps the old one.
open_for_writing:
        call build_free_map
        jr c,create_file
        call begin_question
        db "OVERWRITE ",CHAR_QUOTE+LAST
        call print_name
        call print_inline
        db CHAR_QUOTE+LAST
        call await_yes_or_no
        ret nz
        call search_name                ; The user may have changed the disk meanwhile.
        call nc,erase_entry
        jr open_for_writing

directory_full:
        fail ERROR_DIRECTORY_FULL

; Starts the requested file in the DFCA, and gives it its first sector. build_free_map must have
; been called. Returns Z, IX = the DFCA, and B = 0.
create_file:
        ld hl,(free_entry)
        ld a,h
        or l
        jr z,directory_full
        ld hl,request+UFIA_TYPE
        ld de,dfca+CHANNEL_ENTRY
        ld bc,1+NAME_SIZE
        ldir
        ex de,hl
        ld c,256-(1+NAME_SIZE)
        call clear_memory
        ld a,1 << MODE_VERSION_2        ; MODE_WRITING is set last, in case the disk is full.
        call attach_channel
        call clear_base
        inc h                           ; Offset L = 0 and mask H = 1 are the map's first bit.
        ld (dfca+CHANNEL_MAP_OFFSET),hl
        ld de,DIRECTORY_TRACKS*256+1
        ; The free map does not show a long directory. Only the first sector has to be kept out of
        ; it, since the file's other sectors come later on the disk.
        ld a,(extra_tracks)
        add a,d
        ld b,a
        call allocate_from
        ld l,d
        ld h,e
        ld (dfca+CHANNEL_ENTRY+ENTRY_FIRST),hl
        xor a
        jp resume_writing

; Opens the requested file as open_for_writing does, and if that returns Z, writes the header.
open_with_header:
        call open_for_writing
        ret nz
        ; Falls through.
; Writes the request's header to the file in the DFCA and to its entry. Returns Z.
write_header:
        ld hl,request+UFIA_HEADER
        ld de,dfca+CHANNEL_ENTRY+ENTRY_HEADER
        ld bc,HEADER_SIZE
        push hl
        push bc
        ldir
        pop de
        pop hl
        jp write_block

; Builds the free map of the request's drive from its directory and from the streams that are
; writing to it, and sets free_entry. Any file that was open in the DFCA is abandoned. Returns carry
; when the map is complete. If a file has the request's name, this stops there with carry clear, and
; that file's entry is current.
build_free_map:
        call select_requested_drive
        xor a
        ld (dfca+CHANNEL_MODE),a
        ; Falls through.
; Does the same for the current drive, but leaves the DFCA's mode alone.
map_current_drive:
        ld a,(drive)
        ld hl,map_drive
        cp (hl)
        ld (hl),a
        ld hl,free_map
        ld bc,MAP_SIZE
        push hl
        push bc
        jr z,_clear
        ld de,other_free_map            ; A stream may still be writing to the other drive.
        ldir
_clear: pop bc
        pop hl
        call clear_memory
        call start_full_walk
        ; Falls through.
; This is the loop over the directory.
map_next_entry:
        call next_entry
        jr c,map_streams
        jr z,note_free_entry
        call match_name
        ret z
        ; Falls through.
; Adds the sectors of the entry at HL to the map, and goes on with the loop.
map_from_entry:
        ld l,ENTRY_MAP
        call add_to_free_map
        ; A Microdrive file of Uni-DOS has records of two sectors, and its map may lack the second.
        ; So the entry in the track buffer gets type 0 and a map one sector on, and is added again.
        ld l,b
        ld a,(hl)
        and TYPE_MASK
        xor TYPE_MICRODRIVE
        jr nz,map_next_entry
        ld (hl),a
        ld l,ENTRY_MAP
        ld b,MAP_SIZE
_shift: rl (hl)
        inc l
        djnz _shift
        jr map_from_entry

; Stores the current entry's number in free_entry if that is still 0, and goes on with the loop.
note_free_entry:
        ld hl,(free_entry)
        ld a,h
        or l
        jr nz,map_next_entry
        ld hl,(entry_number)
        ld (free_entry),hl
        jr map_next_entry

; Ends the map by adding the files that streams are writing, which the directory does not list yet.
map_streams:
        ld hl,add_stream_to_free_map
        call for_each_stream
        scf
        ret

; Makes sure that there is a free map for the stream whose channel is at IX. A snapshot brings a
; stream back without its map, so the map is built again if it lacks the sector that the stream is
; filling. Keeps IX.
ensure_free_map:
        call map_position
        ld a,(hl)
        and c
        ret nz
        push ix
        call select_channel_drive
        call map_current_drive
_rest:  call nc,map_from_entry          ; A file with the request's name is no reason to stop.
        jr nc,_rest
        pop ix
        ret

; If stream A is writing a file to the current drive, marks that file's sectors as used.
add_stream_to_free_map:
        call find_channel_on_drive
        ret nz
        bit MODE_WRITING,(ix+CHANNEL_MODE)
        ret z
        ld c,CHANNEL_ENTRY+ENTRY_MAP
        call channel_field
        ; Falls through.
; Marks the sectors in the file's map at HL as used. Returns B = 0.
add_to_free_map:
        ld de,free_map
        ld b,MAP_SIZE
        ; Falls through.
; Adds B bytes of the map at HL to the map at DE, which must not cross a page.
merge_maps:
        ld a,(de)
        or (hl)
        ld (de),a
        inc hl
        inc e
        djnz merge_maps
        ret

; Finds the last sector that the file took in the free map of its drive. Returns HL = the byte, and
; C = the mask for its bit. Keeps B and DE.
map_position:
        ld h,high free_map
        ld a,(map_drive)
        cp (ix+CHANNEL_DRIVE)
        jr z,_map_chosen
        dec h                           ; other_free_map is one page lower.
_map_chosen:
        ld l,(ix+CHANNEL_MAP_OFFSET)
        ld c,(ix+CHANNEL_MAP_BIT)
        ret

; Gives the file the first free sector from sector DE on that is in track B or later, or fails if
; the disk is full. DE must be the sector that map_position stands for. Returns DE = the new sector,
; which also becomes the one that the buffer will be written to. Searching on from the last sector,
; and not from the start of the map, is quick enough for the gap between two sectors.
allocate_from:
        call map_position
_test:  ld a,(hl)
        and c
        jr nz,_taken
        ld a,d
        cp b
        jr nc,_take
_taken: rlc c                           ; The mask and HL step through the map as DE does the disk.
        jr nc,_next_sector
        inc l
        ld a,l
        cp MAP_SIZE
        jr z,_full
_next_sector:
        inc e
        ld a,e
        cp SECTORS_PER_TRACK+1
        jr c,_test
        ld e,1
        call next_track
        jr nz,_test
_full:  fail ERROR_DISK_FULL
_take:  ld a,(hl)
        or c
        ld (hl),a
        ld (ix+CHANNEL_MAP_OFFSET),l
        ld (ix+CHANNEL_MAP_BIT),c
        ld (ix+CHANNEL_SECTOR),e
        ld (ix+CHANNEL_TRACK),d
        ; Set the same bit in the file's own map, and count the sector in its entry.
        ld a,c
        ld c,l
        call channel_field
        ld c,CHANNEL_ENTRY+ENTRY_MAP
        add hl,bc
        or (hl)
        ld (hl),a
        inc (ix+CHANNEL_ENTRY+ENTRY_SECTORS+1)
        ret nz
        inc (ix+CHANNEL_ENTRY+ENTRY_SECTORS)
        ret

; Prepares to write a sector: it selects the file's drive, and returns DE = the sector that is due.
; Fails unless the file is open for writing. It also clears MODE_WRITING, so that an error before
; resume_writing leaves the file abandoned.
suspend_writing:
        call require_writing
        res MODE_WRITING,(ix+CHANNEL_MODE)
        ld e,(ix+CHANNEL_SECTOR)
        ld d,(ix+CHANNEL_TRACK)
        ; Falls through.
; Makes the file's drive current. Changes only AF.
select_channel_drive:
        ld a,(ix+CHANNEL_DRIVE)
        jp select_drive

; Fails unless the file is open for writing. Changes only the flags.
require_writing:
        bit MODE_WRITING,(ix+CHANNEL_MODE)
        ret nz
        fail ERROR_WRITING_READ

; Writes the payload at HL to the sector that is due, with a link to a newly allocated sector, which
; is due next. Keeps DE and HL.
store_sector:
        push de
        push hl
        call suspend_writing
        push de
        ld b,d
        call allocate_from
        call channel_link
        ld (hl),d
        inc hl
        ld (hl),e
        call advance_base
        pop de
        pop hl
        call write_linked_sector
        pop de
        ; Falls through.
; Marks the file as open for writing. Keeps all registers.
resume_writing:
        set MODE_WRITING,(ix+CHANNEL_MODE)
        ret

; Writes DE bytes from HL to the file. Returns Z, and HL after them.
;
; Whole sectors go to the disk straight from HL, and the rest goes through the buffer. A sector is
; written only when another byte follows it, so a file never ends in an empty sector.
write_block:
        ld a,d
        or e
        ret z
        push hl
        call claim_buffer
        jr c,_buffer_full
        ex de,hl
        ex (sp),hl                      ; HL = the source. The length that remains is on the stack.
        ldir
        pop de
        jr write_block
_buffer_full:
        call channel_buffer
        call store_sector
        pop hl
_whole_sector:
        call exceeds_payload
        jr nc,write_block
        call store_sector
        call skip_payload
        jr _whole_sector

; Writes DE bytes from HL to the file, and closes it.
write_and_close:
        call write_block
        ; Falls through.
; Pads the file's last sector with zeros and writes it, and then puts the file's entry in the first
; free place in the directory.
close_file:
        call suspend_writing
        push de
        ld d,0FFh                       ; Claim whatever is left of the buffer.
        call claim_buffer
        jr nc,_pad
        call channel_link
        ld bc,0
_pad:   inc bc                          ; Two more zeros are the link that ends the chain.
        inc bc
        call clear_memory
        pop de
        call channel_buffer
        call write_sector
        call start_search
_search:
        call next_entry
        jp c,directory_full
        jr nz,_search
        ex de,hl
        call channel_entry
        ; The last bytes of the first entry describe the disk, so they stay as they are in every
        ; entry. Only the subdirectory among them is the file's own.
        ld c,ENTRY_DISK_ID
        ldir
        ex de,hl
        ld l,ENTRY_SUBDIRECTORY
        ld (hl),c
        jp write_entry
