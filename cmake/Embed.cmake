# Writes OUTPUT, a C++ file in which FUNCTION gives the bytes of INPUT.
file(READ ${INPUT} hex HEX)
string(REGEX REPLACE "(..)" "\\\\x\\1" escaped "${hex}")
string(REGEX MATCH "^(.*)::(.*)$" _ ${FUNCTION})
file(WRITE ${OUTPUT} "#include \"acolyte/core/bytes.hpp\"
namespace ${CMAKE_MATCH_1} {
ByteView ${CMAKE_MATCH_2}() {
    static constexpr u8 bytes[] = \"${escaped}\";
    return {bytes, sizeof bytes - 1};
}
}
")
