; The layout of the DOS's records, on the disk and in memory, and then the map of the board's RAM. A
; name in capitals is a constant or an offset in a record, and a name in small letters is an
; address. The debugger relies on that to find the variables.

; The offsets in a directory entry, which has 256 bytes. Byte 0 is the file's type, or 0 if the
; entry is free.
ENTRY_NAME              equ 1
ENTRY_SECTORS           equ 11          ; The number of its sectors, with the high byte first.
ENTRY_FIRST             equ 13          ; The track of its first sector, and then that sector.
ENTRY_MAP               equ 15          ; A bit for each sector from track 4 on, set if it owns it.
ENTRY_BLOCKS            equ 210         ; The whole 64K blocks in the length of an opentype file.
ENTRY_HEADER            equ 211         ; The header, as in a UFIA.
ENTRY_REGISTERS         equ 220         ; A snapshot's registers, as in snapshot_registers.
ENTRY_DISK_ID           equ 252         ; First entry: a word that MasterDOS sets at random.
ENTRY_SUBDIRECTORY      equ 254         ; The MasterDOS directory that holds the file, or 0.
ENTRY_EXTRA_TRACKS      equ 255         ; First entry: the directory's tracks after the usual four.
NAME_SIZE               equ 10
MAP_SIZE                equ 195
HEADER_SIZE             equ 9
REGISTERS_SIZE          equ 22

; The types of file.
TYPE_BASIC              equ 1
TYPE_NUMBERS            equ 2           ; An array of numbers.
TYPE_STRINGS            equ 3           ; An array of strings.
TYPE_CODE               equ 4
TYPE_SNAPSHOT_48K       equ 5
TYPE_MICRODRIVE         equ 6
TYPE_SCREEN             equ 7
TYPE_SNAPSHOT_128K      equ 9
TYPE_OPENTYPE           equ 10          ; A file that a stream has written.
TYPE_EXECUTE            equ 11          ; One sector of code, which runs in the sector buffer.
TYPE_SAM_DIRECTORY      equ 21          ; A subdirectory of MasterDOS.
TYPE_MASK               equ 1Fh         ; The bits above these hide and protect the file.

; The offsets in a UFIA (user file information area), which describes a file.
UFIA_DRIVE              equ 0           ; 1, 2, or "*" for the current drive.
UFIA_NUMBER             equ 1           ; The number of its entry, counted from 1.
UFIA_STREAM             equ 2
UFIA_DEVICE             equ 3           ; "d" or "D", or "p" to find the file by its number.
UFIA_TYPE               equ 4
UFIA_NAME               equ 5           ; Ten characters, padded with spaces.
UFIA_HEADER             equ 15          ; The 9-byte header starts with the type that a tape would
                                        ; give the file. The next four words are the rest of it.
UFIA_LENGTH             equ 16
UFIA_START              equ 18          ; The address that it was saved from.
UFIA_PROGRAM_LENGTH     equ 20          ; The length without variables, or the name of an array.
UFIA_AUTOSTART          equ 22          ; The line or the address to run after loading.
UFIA_SIZE               equ 24

; The offsets in a channel, which is the record of an open file. IX points at one: the DFCA, or a
; stream's copy of it. Like BASIC's own channels, it starts with the addresses of an output and an
; input routine. Some bytes have one use in reading and another in writing.
CHANNEL_LETTER          equ 4           ; "D" marks a disk channel among BASIC's channels.
CHANNEL_FIRST           equ 5           ; Reading: the file's first track and sector.
CHANNEL_MAP_OFFSET      equ 5           ; Writing: the last sector that the file took, as an offset
CHANNEL_MAP_BIT         equ 6           ; in the free map and a mask for that byte.
CHANNEL_BASE            equ 7           ; 24 bits: the offset in the file of the buffer's start.
CHANNEL_DRIVE           equ 10          ; The file's drive, 1 or 2.
CHANNEL_SHOWN_DRIVE     equ 11          ; Only the DFCA uses this: see shown_drive.
CHANNEL_MODE            equ 12          ; The MODE bits below.
CHANNEL_RPT             equ 13          ; A word: the offset in the buffer of the next byte.
CHANNEL_BUFFER_OFFSET   equ 15          ; A word that holds CHANNEL_BUFFER, for programs that look.
CHANNEL_SECTOR          equ 17          ; Writing: the sector and the track to which the buffer
CHANNEL_TRACK           equ 18          ; will be written.
CHANNEL_LENGTH          equ 17          ; Reading: the file's length in 24 bits. Its last byte takes
                                        ; the place of the entry's type.
CHANNEL_ENTRY           equ 19          ; A copy of the file's directory entry.
CHANNEL_VISITED         equ 30          ; Reading: a bit for each sector that has been loaded. It
                                        ; covers the entry from after the name to the map's end.
CHANNEL_BUFFER          equ 275         ; One sector.
CHANNEL_SIZE            equ 787
VISITED_CYLINDERS       equ 80          ; The channel has no room to record visits to more.
VISITED_SIZE            equ 199
PAYLOAD_LOW             equ 0FEh        ; The low byte of the payload's size: 01FE or 00FE.
; The numbers of the bits in CHANNEL_MODE.
MODE_SINGLE_DENSITY     equ 0
MODE_WRITING            equ 2
MODE_READING            equ 3
MODE_VERSION_2          equ 7           ; It is set in every file that is opened with this layout.

; A snapshot may hold a stream's channel in version 1 of the layout, which differs in these fields.
; Its mode has bit 0 for writing, bit 1 for reading and no others. See convert_channel.
V1_DOUBLE_DENSITY       equ 10          ; 1 in double density, and 0 in single.
V1_DRIVE                equ 11
V1_LENGTH               equ 19          ; Reading: 24 bits. The record of visits follows them.
V1_NAME                 equ 261         ; Reading: the file's name.

; The settings that POKE @ changes, where GDOS and G+DOS have them.
        if DISCIPLE
settings                equ RAM+0298h
        else
settings                equ RAM
        endif
border_mask             equ settings    ; The border shows the sector's number ANDed with this. With
                                        ; 0 the DOS leaves the border alone.
capacities              equ settings+1  ; A byte for each drive: its tracks, plus 128 for two sides.
                                        ; It is 0 if there is no such drive.
step_time               equ settings+3  ; The time for a step of the head: see SLOW_STEP_TIME.
printer_width           equ settings+5  ; The number of characters in a line.
printer_raw             equ settings+6  ; Unless it is 0, bytes go to the printer unchanged.
printer_spacing         equ settings+7  ; The distance between lines, in 72nds of an inch.
printer_line_feeds      equ settings+8  ; The number of line feeds after each carriage return.
printer_margin          equ settings+9  ; The number of spaces before each line.
printer_draws_signs     equ settings+10 ; Unless it is 0, the pound, hash and copyright signs are
                                        ; printed as graphics.
printer_off             equ settings+11 ; Unless it is 0, the DOS leaves channel P alone.
extension               equ settings+14 ; The address of a routine for more statements, or 0.
SETTINGS_SIZE           equ 16
STANDARD_SPACING        equ 12          ; This gives six lines to the inch.

; This holds the ten sectors of a track, 512 bytes apart in either density. It must start on an even
; page, because directory.asm tells the two entries of a sector apart by bit 0 of their page.
track_buffer            equ RAM+0400h
TRACK_BUFFER_SIZE       equ 5120
        if !DISCIPLE
; MGT's CONFIG copies a G+DOS system file to the RAM, changes its settings, and saves it from there.
; A system file has a jump at system_file_mark, which is otherwise 0. While one is in the RAM, the
; DOS reads directories and checks tracks in spare_sector, which such a file leaves free.
system_file_mark        equ settings+146
spare_sector            equ track_buffer+TRACK_BUFFER_SIZE-512
        endif
other_free_map          equ RAM+1900h   ; The free map of the drive that is not map_drive.

; Programs that were written for GDOS and G+DOS rely on these six addresses. The free map has a bit
; for each sector after the directory, which is set if the sector is in use. shown_drive tells
; programs the current drive; a DISCiPLE shows drive 2 there as 0.
free_map                equ RAM+1A00h
dfca                    equ RAM+1AC3h   ; The disk file channel area: the board's own channel.
shown_drive             equ dfca+CHANNEL_SHOWN_DRIVE
sector_buffer           equ dfca+CHANNEL_BUFFER
request                 equ RAM+1E01h   ; The UFIA of the file that is asked for.
found                   equ RAM+1E1Ah   ; The UFIA of the file that was last opened for reading.

; These variables take their first values from default_state in startup.asm, in this order.
state                   equ RAM+1E40h
signature               equ state       ; A word: SIGNATURE_VALUE once the RAM is initialised.
drive                   equ state+2     ; The current drive, 1 or 2.
parked_track            equ state+3     ; The track register's value for the other drive.
sector_pages            equ state+4     ; A sector's size in 256-byte pages: 2 in double density and
                                        ; 1 in single. The other drive's value follows.
transfer_passes         equ state+6     ; The pages that read_data and write_data move. The status
                                        ; bits that they watch follow, so that one load gets both.
sent_spacing            equ state+8     ; The line spacing that the printer was last told.
resume_jump             equ state+9     ; A JP instruction, whose address resume_program writes.
; These variables start as zero.
map_drive               equ state+12    ; The drive that free_map describes.
spin_up_left            equ state+13    ; The units of time until the motor is fit for writing.
latch                   equ state+14    ; The drive and side bits last written to PORT_LATCH.
error_sp                equ state+15    ; A word: the stack pointer that an error returns with. Its
                                        ; high byte is 0 while errors become BASIC reports.
printer_column          equ state+17    ; The number of characters in the printer's line so far.
printer_control         equ state+18    ; The control code that awaits its parameter, or 0. It must
                                        ; follow printer_column.

; These are working variables. Each line adds the size of the variable on the line before.
;   fdc_command       the WD1772 command that the transfer in hand uses
;   link_buffer       the address of the buffer whose last two bytes are the sector's link
;   link_address      the address of those two bytes
;   failed_sector     the sector and then the track of the last SECTOR error
;   id_field          the six bytes that FDC_READ_ADDRESS gives; the third is the sector's number
;   code_and_a        the command code that is running, and then its caller's A
;   code_ix           that caller's IX
;   basic_report      the report with which BASIC rejected the statement
;   keyword           the token that the statement begins with
;   one_byte          the block of one byte that read_byte and write_byte move
;   last_copied       the number of the entry that a copy has reached
;   other_request     a second UFIA, for the file or drive on the other side of TO
;   copy_source       the source's UFIA, while the request describes the copy
;   removed_channel   the value that STRMS had for the channel that has just been removed
;   banks             the value of PORT_BANKS for a 128K snapshot
;   probe_sp          the stack pointer, while is_editor_rom_paged uses a stack in the screen
;   probe_borrowed    the PROBE_STACK_SIZE bytes of the screen that this stack replaces
fdc_command             equ printer_control+1
link_buffer             equ fdc_command+1
link_address            equ link_buffer+2
failed_sector           equ link_address+2
id_field                equ failed_sector+2
code_and_a              equ id_field+6
code_ix                 equ code_and_a+2
basic_report            equ code_ix+2
keyword                 equ basic_report+1
one_byte                equ keyword+1
last_copied             equ one_byte+1
other_request           equ last_copied+2
copy_source             equ other_request+UFIA_SIZE
removed_channel         equ copy_source+UFIA_SIZE
banks                   equ removed_channel+2
probe_sp                equ banks+1
probe_borrowed          equ probe_sp+2
PROBE_STACK_SIZE        equ 10

; These belong to the walk through the directory, and start_walk clears them. The code relies on
; their order, and on their being in one page.
;   entry_number      the number of the current directory entry, counted from 1
;   entry_page        the high byte of that entry's address
;   read_ahead        1 if the walk reads a whole track at a time, or else 0
;   extra_tracks      the number of tracks that a long directory has after the usual four
;   masterdos_mark    not 0 if MasterDOS formatted the disk
;   has_junk          not 0 if the extra tracks so far have held something that is no entry
;   has_extra_file    FF if they have held a file, or else 0
;   entry_sector      the sector and then the track that hold the current entry
;   free_entry        the number of the first free entry that build_free_map met, or 0
;   sectors_used      the total for the files that the catalogue has passed
;   catalogue_column  the number of names so far in the row of a short catalogue
;   sector_owned      bit 7 is set if a file owns the current extra sector
;   owned_map         the maps of the first 80 entries combined, from the next extra sector on
entry_number            equ probe_borrowed+PROBE_STACK_SIZE
entry_page              equ entry_number+2
read_ahead              equ entry_page+1
extra_tracks            equ read_ahead+1
masterdos_mark          equ extra_tracks+1
has_junk                equ masterdos_mark+1
has_extra_file          equ has_junk+1
entry_sector            equ has_extra_file+1
free_entry              equ entry_sector+2
sectors_used            equ free_entry+2
catalogue_column        equ sectors_used+2
sector_owned            equ catalogue_column+1
owned_map               equ sector_owned+1
OWNED_MAP_SIZE          equ 44          ; This covers the 350 sectors of the most extra tracks.
WALK_SIZE               equ owned_map+OWNED_MAP_SIZE-entry_number

CLEARED_END             equ RAM+1F00h   ; initialise_once clears the RAM up to here.

; These may be in use before the RAM has been initialised, so initialise_once leaves them alone.
saved_hl                equ RAM+1F00h   ; HL and DE wait in these two during a crossing between
saved_de                equ RAM+1F02h   ; the BASIC ROM and the board.
paged_in                equ RAM+1F04h   ; A word whose high byte is not 0 while the DOS is working.
basic_sp                equ RAM+1F06h   ; BASIC's stack pointer, while LOAD CODE uses board_stack.
board_stack             equ RAM+1FE0h   ; The top of a stack that grows down from here. It exists
                                        ; only while the board is paged in.
; The registers of the program that the button has stopped, as a snapshot's entry holds them: IY,
; IX, DE', BC', HL', AF', DE, BC, HL, a word whose high byte is I, and SP.
snapshot_registers      equ board_stack
snapshot_i              equ snapshot_registers+19
snapshot_sp             equ snapshot_registers+20
