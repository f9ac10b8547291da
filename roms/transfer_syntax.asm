; The syntax of LOAD, SAVE, VERIFY and MERGE. This file reads the statement into the request, and
; load.asm or save.asm then carries it out.

; Serves all four statements; "keyword" says which it is. A = the character after the keyword. The
; forms with "@", with SCREEN$ and no name, and with TO go to other files.
transfer_statement:
        cp '@'
        jp z,sector_statement
        cp TOKEN_SCREEN
        jp z,dump_statement
        cp CHAR_QUOTE                   ; A name with no device is for the tape.
        jp z,not_ours
        or 20h
        cp 'p'
        jr z,_by_number
        get_char
        call parse_file
        cp TOKEN_TO
        jp z,copy_statement
        call parse_file_type
        ld a,c
        ld (request+UFIA_TYPE),a
        call expect_end
        call is_saving
        jp z,save_file
        ; The file must have the type that the statement asks for.
        ld a,c
        call type_loaded_as
        push af
        call find_named_file
        call loaded_as
        pop bc                          ; B = the type asked for, and A = the file's.
        cp b
        jr z,_load
        fail ERROR_INVALID_NAME

        ; The statement has the form LOAD p5, which takes a file of any type.
_by_number:
        call take_device_letter
        call is_saving
        jp z,not_ours
        call parse_word
        ld a,c
        ld (request+UFIA_NUMBER),a
        call expect_end
        call find_numbered_file
_load:  jp load_entry

; Reads what follows the file's name, where A = the current character. Returns C = the type of file
; that it asks for, which is a program if nothing follows. Each routine in the table is entered
; after its keyword or letter, with A = the next character, and returns C likewise.
parse_file_type:
        ld c,TYPE_BASIC
        cp TOKEN_FIRST
        jr nc,_look_up
        and 0DFh                        ; A letter becomes a capital.
_look_up:
        ld hl,_endings
        call find_handler
        ret nz
        push hl                         ; The RET below jumps to the ending's routine.
        next_char
        ret
_endings:
        handler TOKEN_LINE,parse_line_ending
        handler TOKEN_CODE,parse_code_ending
        handler TOKEN_SCREEN,parse_screen_ending
        handler TOKEN_DATA,parse_array_ending
        handler 'S',parse_snapshot_48k_ending
        handler 'K',parse_snapshot_128k_ending
        last_handler 'X',parse_execute_ending

; Passes over a character, and reads the line or the address to run.
skip_and_parse_autostart:
        next_char
        ; Falls through.
; Reads the rest of LINE n.
parse_line_ending:
        call parse_word
        ld (request+UFIA_AUTOSTART),bc
        ld c,TYPE_BASIC
        ret

; Reads the rest of CODE [start[,length[,address to run]]]. SAVE needs the first two numbers.
parse_code_ending:
        ld hl,0
        ld (request+UFIA_AUTOSTART),hl
        get_char
        jr z,_code_cut_short
        call parse_word
        ld (request+UFIA_START),bc
        call is_separator
        jr nz,_code_cut_short
        call skip_and_parse_word
        ld (request+UFIA_LENGTH),bc
        call is_separator
        call z,skip_and_parse_autostart
        ld c,TYPE_CODE
        ret
_code_cut_short:
        ld c,TYPE_CODE
        jr load_only

; Serves SCREEN$, which nothing follows.
parse_screen_ending:
        ld c,TYPE_SCREEN
        ; Falls through.
; Gives the request the screen's address and length. Returns HL = that length.
request_screen:
        ld hl,SCREEN
        ld (request+UFIA_START),hl
        ld hl,SCREEN_SIZE
        ld (request+UFIA_LENGTH),hl
        ret

; Reads the rest of DATA a() or DATA a$(). The request gets the array's name as BASIC stores it
; among the variables: the bits 100 for numbers or 110 for strings, and then five bits of the
; letter.
parse_array_ending:
        call_basic BASIC_IS_LETTER
        jp nc,nonsense
        and 1Fh
        or 80h
        ld b,a
        ld c,TYPE_NUMBERS
        next_char
        cp '$'
        jr nz,_brackets
        set 6,b
        inc c                           ; C = TYPE_STRINGS.
        next_char
_brackets:
        cp '('
        call skip_expected
        ld hl,request+UFIA_PROGRAM_LENGTH
        ld (hl),b
        cp ')'
        jp skip_expected

; Serves the ending S.
parse_snapshot_48k_ending:
        ld c,TYPE_SNAPSHOT_48K
        jr load_only

; Serves the ending K.
parse_snapshot_128k_ending:
        ld c,TYPE_SNAPSHOT_128K
        ; Falls through.
; Fails if the statement is a SAVE. Keeps C.
load_only:
        call is_saving
        ret nz
        fail ERROR_NONSENSE

; Reads the rest of the ending X. In a SAVE, the address of the code follows it.
parse_execute_ending:
        call is_saving
        jr nz,_execute_done
        get_char
        call parse_separated_word
        ld (request+UFIA_START),bc
_execute_done:
        ld c,TYPE_EXECUTE
        ret
