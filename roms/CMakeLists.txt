# Assembles Acolyte DOS for both boards: a .rom and a pasmo .sym file each.
find_program(PASMO pasmo REQUIRED)
file(GLOB dos_sources CONFIGURE_DEPENDS *.asm *.inc)

set(dos_boards plusd disciple)
set(dos_is_disciple 0 1)
set(dos_roms)
foreach(board is_disciple IN ZIP_LISTS dos_boards dos_is_disciple)
  set(stem ${PROJECT_BINARY_DIR}/roms/acolyte-dos-${board})
  add_custom_command(
    OUTPUT ${stem}.rom ${stem}.sym
    COMMAND ${PASMO} --alocal --equ DISCIPLE=${is_disciple} dos.asm ${stem}.rom ${stem}.sym
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}
    DEPENDS ${dos_sources}
    COMMENT "Assembling Acolyte DOS for the ${board}"
    VERBATIM)
  list(APPEND dos_roms ${stem}.rom)
endforeach()

add_custom_target(acolyte_dos_roms DEPENDS ${dos_roms})
