; Choosing a drive, finding a track, and reading or writing sectors with retries. This layer stands
; on wd1772.asm, and the directory and the files stand on it.
;
; Here and in the layers above, "sector DE" means sector E of track D. The tracks of side 1 are
; numbered from 128. Whatever uses the drive disables interrupts, and leaves them disabled.

UNKNOWN_TRACK   equ 0FFh                ; The track register holds this until the head is homed.
ATTEMPTS        equ 4                   ; It is even, so a failure leaves the density as it was.

; The chip's own wait for the motor would hold up reads too, although their CRC makes them safe at
; any speed. So the DOS turns that wait off, and only writes wait, until a second after the motor
; has started. The second is counted in units of 25 ms, and each sector that is read counts as one.
SPIN_UP_UNITS   equ 40
SPIN_UP_LOOPS   equ 26                  ; This many rounds of the delay loop make one unit.

; If A is "*", returns A = the current drive, 1 or 2. Changes only AF. It goes by shown_drive,
; because programs may choose a drive by writing there.
resolve_drive:
        cp '*'
        ret nz
        ld a,(shown_drive)
        rra
        sbc a,a                         ; An odd value gives -1, and an even one gives 0.
        add a,2
        ret

; Makes the request's drive current.
select_requested_drive:
        ld a,(request+UFIA_DRIVE)
        ; Falls through.
; Makes drive A current, where A is 1, 2 or "*". Fails if there is no such drive. Returns A =
; shown_drive, and changes only AF. The hardware learns of the choice in prepare_drive.
select_drive:
        call resolve_drive
        push hl
        ld h,a
        dec a
        cp 2
        jr nc,wrong_drive
        ld a,h
        call capacity_of_drive
        or a
        jr z,wrong_drive
        ld a,h
        ld hl,drive
        cp (hl)
        jr z,_selected
        ld (hl),a
        push af
        ; The drives share one track register, so exchange it with parked_track.
        inc hl
        in a,(PORT_TRACK)
        push af
        ld a,(hl)
        out (PORT_TRACK),a
        pop af
        ld (hl),a
        if DISCIPLE
        ld hl,(sector_pages)            ; Each drive has its own density, too.
        ld a,h
        ld h,l
        ld l,a
        ld (sector_pages),hl
        endif
        pop af
_selected:
        if DISCIPLE
        and 1                           ; Programs expect a DISCiPLE to show drive 2 as 0.
        endif
        ld (shown_drive),a
        pop hl
        ret

wrong_drive:
        fail ERROR_WRONG_DRIVE

; Returns A = the number of the current drive's tracks, plus 128 if it has two sides.
drive_capacity:
        ld a,(drive)
        ; Falls through.
; Returns the same for drive A. Changes only AF.
capacity_of_drive:
        dec a
        ld a,(capacities)
        ret z
        ld a,(capacities+1)
        ret

; Moves D to the next track, going from the end of side 0 to the start of side 1. Returns Z if D was
; the drive's last track. Changes only AF and D.
next_track:
        inc d
        call drive_capacity
        cp d
        ret z
        and 7Fh
        cp d
        ret nz
        ld d,80h
        or d                            ; This gives NZ.
        ret

; Disables interrupts, selects the current drive, its density and the side of track D, and stops any
; command that is still running. Returns carry if the motor is already on; otherwise it starts the
; count of spin_up_left. Changes only AF and BC.
prepare_drive:
        di
        if DISCIPLE
        ld a,(sector_pages)             ; Times 4, a value of 1 is LATCH_SINGLE_DENSITY.
        add a,a
        add a,a
        ld bc,(drive)
        or c
        and LATCH_SINGLE_DENSITY+LATCH_DRIVE_1
        or LATCH_IGNORE_INHIBIT
        else
        ld a,(drive)                    ; Its number is also its bit in the latch.
        endif
        bit 7,d
        jr z,_side_chosen
        or LATCH_SIDE_1
_side_chosen:
        ld (latch),a
        out (PORT_LATCH),a
        in a,(PORT_STATUS)
        rra                             ; Carry = STATUS_BUSY.
        call c,force_interrupt
        in a,(PORT_STATUS)
        rla                             ; Carry is set if the motor is on.
        ret c
        ld a,SPIN_UP_UNITS
        ld (spin_up_left),a
        ret

; Brings the head to track D, with the motor on. Returns B = the flags to add to the next command,
; which include FDC_SETTLE if there was a seek. Changes only AF and BC.
seek_track:
        call prepare_drive
        ld b,FDC_NO_SPIN_UP
        sbc a,a
        ld c,a                          ; C = 0 if the motor is off. A seek will start it.
        in a,(PORT_TRACK)
        inc a
        call z,restore_head             ; The register held UNKNOWN_TRACK.
_compare:
        in a,(PORT_TRACK)
        xor d
        add a,a                         ; This drops the side, which the register does not hold.
        jr nz,_seek
        or c
        ret nz
_seek:  ld a,d
        and 7Fh
        cp CYLINDER_LIMIT
        jr nc,sector_error
        out (PORT_DATA),a
        ld a,FDC_SEEK
        ld bc,256*(FDC_NO_SPIN_UP+FDC_SETTLE)+1 ; C = 1, since the motor will be on.
        call move_head
        jr _compare                     ; If the register was wrong, a seek can stop at track 0.

; Waits until the motor has run for long enough to write safely. Changes only AF.
await_full_speed:
        call count_spin_up
        ret c
        push bc
        ld a,SPIN_UP_LOOPS
        ld b,0
_delay: djnz _delay
        dec a
        jr nz,_delay
        pop bc
        jr await_full_speed

; Takes one unit off spin_up_left. Returns carry if it was already 0. Changes only AF.
count_spin_up:
        ld a,(spin_up_left)
        sub 1
        ret c
        ld (spin_up_left),a
        ret

; Writes the whole sector at HL to sector DE of the current drive. This and the next three routines
; change only AF, and fail with a SECTOR error if no attempt succeeds.
write_sector:
        ld (link_buffer),hl
        ; Falls through.
; Writes the payload at HL to sector DE, and takes the link from the end of the buffer that
; link_buffer points at. So a file's bytes can go to the disk from where they are, with no copy.
write_linked_sector:
        ld a,FDC_WRITE_SECTOR
        jr transfer_sector

; Reads the whole of sector DE to HL.
read_sector:
        ld (link_buffer),hl
        ; Falls through.
; Reads the payload of sector DE to HL, and its link to the end of the buffer that link_buffer
; points at.
read_linked_sector:
        ld a,FDC_READ_SECTOR
        ; Falls through.
; Runs command A, which reads or writes, on sector DE and the payload at HL.
transfer_sector:
        ld (fdc_command),a
        ; Falls through.
; Does the same with the command that is already in fdc_command.
transfer_again:
        push bc
        ld b,ATTEMPTS
_attempt:
        push bc
        push de
        push hl
        call attempt_sector
        pop hl
        pop de
        pop bc
        call test_transfer
        jr nz,_failed
        pop bc
        ret
_failed:
        if DISCIPLE
        ld a,(sector_pages)             ; The disk may have the other density.
        xor 3
        ld (sector_pages),a
        endif
        call restore_head               ; The head may not be where the track register says.
        djnz _attempt
        ; Falls through.
; Fails with a SECTOR error, whose report will name sector DE.
sector_error:
        ld (failed_sector),de
        fail ERROR_SECTOR

; Makes one attempt to run fdc_command on sector DE and the payload at HL. test_transfer then tells
; whether it succeeded.
attempt_sector:
        call seek_track
        ld a,e
        out (PORT_SECTOR),a
        ld a,(border_mask)
        or a
        jr z,_border_set
        and e
        and 7
        out (PORT_ULA),a
_border_set:
        ld a,(sector_pages)
        ld (transfer_passes),a
        ld de,(link_buffer)             ; The link is in the last two bytes of this buffer.
        add a,d
        ld d,a
        dec de
        dec de
        ld (link_address),de
        ; Falls through.
; Runs fdc_command with the flags in B, and moves the sector's bytes from or to HL. The head and the
; chip's registers must be ready.
run_sector_command:
        ld a,(fdc_command)
        or b
        ld b,a
        bit 5,a                         ; This bit tells FDC_WRITE_SECTOR from FDC_READ_SECTOR.
        jr nz,_write
        call start_command
        call count_spin_up
        jp read_data
_write: call await_full_speed
        ld a,b
        call start_command
        jp write_data

; Writes the track buffer to the ten sectors of track D. Changes only AF, E and HL.
write_track_sectors:
        ld a,FDC_WRITE_SECTOR
        jr transfer_track

; Reads the ten sectors of track D into the track buffer. Changes only AF, E and HL.
read_track_sectors:
        ld a,FDC_READ_SECTOR
        ; Falls through.
; Runs command A on each sector of track D. To save waiting for sector 1, it reads the ID of the
; sector that is passing the head, and begins with the one after that.
transfer_track:
        ld (fdc_command),a
        push bc
        push de
        call seek_track
        ld a,FDC_READ_ADDRESS
        or b
        call start_command
        ld hl,id_field
        call read_data
        pop de
        ld a,(id_field+2)               ; If no ID was read, any number will do here.
        ld e,a
        ld b,SECTORS_PER_TRACK
        ; Work out the next sector's index, 0 to 9: it is E if E is below 10, and otherwise 0.
_sector:
        ld a,e
        cp SECTORS_PER_TRACK
        sbc a,a
        and e
        ld e,a
        inc e
        add a,a                         ; Each sector has two pages of the buffer.
        add a,high track_buffer
        ld h,a
        if !DISCIPLE
        ld a,(system_file_mark)         ; Only FORMAT's check of a track comes here with this set.
        or a
        jr z,_page_chosen
        ld h,high spare_sector
_page_chosen:
        endif
        ld l,0
        ld (link_buffer),hl
        call transfer_again
        djnz _sector
        pop bc
        ret
