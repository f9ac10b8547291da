; The snapshot button: stopping the program, reading the user's choice, and going back to the
; program. snapshot.asm and screen_dump.asm carry the choices out.
;
; The stopped program is kept in the form that a snapshot file has. Its own stack takes three words:
; PC, AF, and then R with the flags of LD A,R, whose P/V is IFF2 (whether interrupts were enabled).
; The other registers go to snapshot_registers, in the order of a snapshot's directory entry.

; Serves the NMI. If the DOS itself was running, the press is ignored and the board stays paged in.
; The DOS was running if paged_in is set, if PC is in the crossing code (see paging.asm), or if PC
; is at an OUT that was about to page the board out.
on_button:
        ex (sp),hl                      ; HL = the PC that the NMI pushed.
        push af
        ld a,(paged_in+1)
        or a
        jr nz,_ignore
        ld a,l
        sub low CROSSING_END
        ld a,h
        sbc a,high CROSSING_END
        jr nc,_accept
        ld a,l
        sub low CROSSING_START
        ld a,h
        sbc a,high CROSSING_START
        jr nc,_ignore
        if !DISCIPLE
        ld a,l
        xor continue_interrupt
        or h
        jr z,_ignore
        endif
        ld a,l
        xor page_out-ROM
        or h
        jr nz,_accept
_ignore:
        pop af
        ex (sp),hl
        retn

_accept:
        pop af
        ex (sp),hl
        push af
        ld a,r
        push af
        ld (snapshot_sp),sp
        ; Push the registers straight into snapshot_registers. That leaves SP at board_stack, which
        ; is the stack from here on.
        ld sp,snapshot_sp
        ld (paged_in),sp
        ld a,i
        push af
        push hl
        push bc
        push de
        exx
        ex af,af'
        push af
        push hl
        push bc
        push de
        push ix
        push iy
        if DISCIPLE
        call test_caps_shift            ; A DISCiPLE's button works only with CAPS SHIFT held.
        jr c,resume_program
        else
        call initialise_once
        endif
_menu:  ld bc,run_menu
        call try
        jr c,_menu                      ; An error cannot be shown, so the stripes just come back.
_release:                               ; The program is not to see the key that ended the menu.
        call test_exit_keys
        jr nc,_release
        call set_basic_border
        ; Falls through.
; Goes on with the program whose registers are in snapshot_registers and on its own stack.
;
; The way out depends on which ROM lies under the board, and on whether interrupts are to be
; enabled. No register will be free to hold its address, so that is written into the JP at
; resume_jump, in the board's RAM. The RET that follows the way out takes PC off the program's
; stack.
resume_program:
        ld sp,snapshot_registers
        call is_editor_rom_paged
        ld hl,page_out-ROM
        jr nz,_way_out_chosen
        ld l,page_out_to_editor-ROM
_way_out_chosen:
        ld de,(snapshot_sp)
        ld a,(de)
        and 04h                         ; This is the P/V flag, which holds IFF2.
        jr z,_interrupts_chosen
        dec hl                          ; Each way out has an EI just before it.
_interrupts_chosen:
        ld (resume_jump+1),hl
        pop iy
        pop ix
        pop de
        pop bc
        pop hl
        pop af
        ex af,af'
        exx
        pop de
        pop bc
        pop hl
        pop af
        ld i,a
        ld sp,(snapshot_sp)
        xor a
        ld (paged_in+1),a
        pop af
        ld r,a
        pop af
        jp resume_jump

; Returns carry clear if X or SPACE is down. Changes only AF.
test_exit_keys:
        ld a,KEYS_SPACE_TO_B
        in a,(PORT_ULA)
        rra
        ret nc
        call test_caps_shift
        rra                             ; X is two keys along from CAPS SHIFT.
        rra
        ret

; Stripes the border until a key is down. Returns at once for X or SPACE. For one of the keys 1 to
; 5, it does what that key asks and then returns.
run_menu:
        inc b
        ld a,b
        and 7
        out (PORT_ULA),a
        call test_exit_keys
        ret nc
        ld a,KEYS_1_TO_5
        in a,(PORT_ULA)
        cpl
        and 1Fh
        ld hl,_actions
        call find_handler
        jr nz,run_menu
        jp (hl)

; The keys 1 to 5 are bits 0 to 4.
_actions:
        handler 01h,dump_screen
        handler 02h,dump_large_screen
        handler 04h,save_screen_snapshot
        handler 08h,save_snapshot_48k
        last_handler 10h,save_snapshot_128k

; Returns Z if the 128K's editor ROM (ROM 0) lies under the board, and NZ if 48 BASIC does.
;
; The paging port cannot be read, so this pages the board out and sees what the ROM does. After
; page_out, 48 BASIC has a RET, and the editor ROM has POP BC, POP AF, RET. From its top the stack
; is given 0008, 0, 0008, 0 and the return address. Each 0008 with a 0 under it is a return through
; the trap (see on_rst_8). 48 BASIC takes both of them, and leaves BC = 0. The editor ROM pops the
; first pair, which makes BC = 0008, and takes only the second.
;
; This stack borrows the start of the screen, because the board's RAM goes when the board does.
is_editor_rom_paged:
        ld (probe_sp),sp
        call _swap_with_screen
        ld sp,hl                        ; HL = the end of the borrowed bytes.
        call _probe
        ld sp,(probe_sp)
        ld a,c
        cp rst_08-ROM                   ; Fall through to restore the screen, keeping the flags.
_swap_with_screen:
        ld hl,SCREEN
        ld de,probe_borrowed
        ld b,PROBE_STACK_SIZE
        jp swap_bytes
_probe: ld hl,rst_08-ROM
        ld c,h                          ; B is 0 already, so BC = 0.
        push bc
        push hl
        push bc
        push hl
        jp page_out-ROM
