; The catalogue of a disk, for the statement CAT and the command code PCAT. It goes to the request's
; stream.

; The first byte of the request's header says which kind of catalogue is wanted.
CATALOGUE_SHORT         equ 02h         ; It has only the names.
CATALOGUE_FULL          equ 04h         ; It has a line for each file.
CATALOGUE_MASKED        equ 10h         ; Added to either, it lists only the names that match.
NAMES_PER_ROW           equ 3

; Serves CAT [#stream;][drive["mask"][!]]. While it parses, B holds the kind of catalogue. A full
; catalogue starts by clearing the screen.
cat_statement:
        cp '#'
        jr nz,_drive
        call skip_and_parse_stream
        call expect_separator
_drive: get_char
        call nz,parse_drive
        ld b,CATALOGUE_FULL
        jr z,_parsed
        cp '!'
        jr z,_short
        call parse_separated_name
        ld b,CATALOGUE_FULL+CATALOGUE_MASKED
        cp '!'
        jr nz,_parsed
_short: dec b                           ; Two less than CATALOGUE_FULL is CATALOGUE_SHORT.
        dec b
        next_char
_parsed:
        call expect_end
        push bc
        bit 2,b                         ; This is CATALOGUE_FULL.
        jr z,_screen_ready
        call_basic BASIC_CLS
_screen_ready:
        pop af                          ; A = the kind, which was in B.
        jr show_catalogue

; Ends a SAVE or an ERASE. If its device was a capital D, this shows the short catalogue.
catalogue_if_capital:
        ld a,(request+UFIA_DEVICE)
        cp 'D'
        ret nz
        ld a,CATALOGUE_SHORT
        ; Falls through.
; Prints the catalogue of kind A.
show_catalogue:
        ld (request+UFIA_HEADER),a
        ; Falls through.
; Prints the catalogue that the request describes: a title, the files, and the free space. This is
; also PCAT (43).
print_catalogue:
        ; If the stream is a file, printing to it may have to build the free map. That walks the
        ; directory, and would end the catalogue's own walk, so it is done first.
        push ix
        ld a,(request+UFIA_STREAM)
        call find_disk_channel
        call z,ensure_free_map
        pop ix
        call select_requested_drive
        call start_full_walk
        call next_entry                 ; If there is no disk, this fails before the title.
        push af
        ei
        call select_requested_stream
        call print_inline
        db CHAR_ENTER,"* ACOLYTE",WORD_DISC+LAST
        ld a,(drive)
        call print_byte
        call print_inline
        db " CATALOGUE *",CHAR_ENTER,CHAR_ENTER+LAST
        pop af
_entry: call nz,list_entry
        call select_requested_drive     ; Printing to a file may have selected the other drive.
        call next_entry
        jr nc,_entry

        ; The free space is the drive's sectors outside the directory, less those of the files.
        call drive_capacity
        add a,a                         ; This doubles the tracks. Carry means two sides.
        jr c,_both_sides
        rra
_both_sides:
        sub DIRECTORY_TRACKS
        ld hl,extra_tracks
        sub (hl)
        ld bc,SECTORS_PER_TRACK
        ld d,b
        ld e,a
        call multiply
        ld de,(sectors_used)
        sbc hl,de                       ; So small a product has left the carry clear.
        jr nc,_counted
        ld hl,0
_counted:
        ld a,(sector_pages)
_halve: srl h
        rr l
        dec a
        jr z,_halve                     ; In single density, four sectors make a kilobyte.
        ei
        call print_inline
        db CHAR_ENTER,CHAR_ENTER,"Number of Free K-Bytes =",' '+LAST
        ; Falls through.
; Prints HL in decimal, and ends the line.
print_last_word:
        call print_word
        jr end_row

; Adds the current entry's sectors to sectors_used, and lists the file unless it is hidden or does
; not match the mask.
list_entry:
        ei
        call entry_sectors
        ld hl,(sectors_used)
        add hl,de
        ld (sectors_used),hl
        call current_entry
        ret m                           ; The file is hidden.
        ld a,(request+UFIA_HEADER)
        ld c,a
        and CATALOGUE_MASKED
        call nz,match_name
        ret nz
        bit 2,c                         ; This is CATALOGUE_FULL.
        jr nz,list_in_full
        call print_name
        ld hl,catalogue_column
        inc (hl)
        ld a,(hl)
        sub NAMES_PER_ROW
        jp nz,print_space
        ld (hl),a
end_row:
        jp print_newline

; Returns DE = the current entry's number of sectors, which is stored with the high byte first.
; Changes AF, BC and HL.
entry_sectors:
        ld c,ENTRY_SECTORS
        call entry_word
        ld d,l
        ld e,h
        ret

; Prints the current entry's line of a full catalogue: its number, name, sectors and type. A
; program's line to run follows, or the address and length of a CODE file.
list_in_full:
        ld hl,(entry_number)
        ld b,2
        call print_number               ; This leaves B = -1, -2 or -4 for one, two or three digits.
        bit 1,b
        call nz,print_space             ; A third digit takes the space's place, as in Beta DOS.
        call print_name
        call entry_sectors
        ex de,hl
        ld b,3
        call print_column
        call current_entry
        and TYPE_MASK
        cp TYPE_EXECUTE+1
        jr c,_known
        xor a
_known: push af
        ld hl,type_names
        call print_nth_text
        pop af
        cp TYPE_CODE
        jr z,_code
        dec a
        jr nz,end_row                   ; It is not TYPE_BASIC either.
        ld c,ENTRY_HEADER+UFIA_AUTOSTART-UFIA_HEADER
        call entry_word
        ld a,h
        and 0C0h                        ; A number above 16383 means that there is no line to run.
        call z,print_number
        jr end_row
_code:  ld c,ENTRY_HEADER+UFIA_START-UFIA_HEADER
        call entry_word
        call print_number
        call print_inline
        db ','+LAST
        ld c,ENTRY_HEADER+UFIA_LENGTH-UFIA_HEADER
        call entry_word
        jp print_last_word

; Returns HL = the word at offset C of the current entry, and B = 6, the width in which print_number
; is to print it. Keeps C and DE.
entry_word:
        call current_entry
        ld l,c
        ld a,(hl)
        inc l
        ld h,(hl)
        ld l,a
        ld b,6
        ret

; The names of types 1 to 11 follow that of type 0, which stands for any other.
type_names:
        db "WHAT",'?'+LAST
        db "BA",'S'+LAST
        db "D",WORD_ARRAY+LAST
        db "$",WORD_ARRAY+LAST
        db "CD",'E'+LAST
        db "SNP 48",'k'+LAST
        db "MD.",WORD_FILE_CAPITALS+LAST
        db "SCREEN",'$'+LAST
        db "SPECIA",'L'+LAST
        db "SNP 128",'k'+LAST
        db "OPENTYP",'E'+LAST
        db "EXECUT",'E'+LAST
