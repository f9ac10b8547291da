# All that depends on the operating system. A port supplies its own version of each file.
target_sources(acolyte_media PRIVATE host_posix.cpp)

if(ACOLYTE_PROGRAM)
  find_package(X11 REQUIRED)
  target_sources(acolyte_desktop PRIVATE screen_dpi_x11.cpp)
  target_link_libraries(acolyte_desktop PRIVATE X11::X11)
endif()
