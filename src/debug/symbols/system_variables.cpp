#include "debug/symbols/system_variables.hpp"

#include <array>

namespace acolyte::debug {

bool SystemVariable::is_used_by(const spectrum::ModelSpec& model) const {
    return name == "BANKM" ? model.has_128k() : name != "BANK678" || model.has_gate_array();
}

std::span<const SystemVariable> system_variables() {
    static constexpr auto variables = std::to_array<SystemVariable>({
        {"KSTATE", 0x5C00, 8, "The keys that are being debounced"},
        {"LAST_K", 0x5C08, 1, "The last key that was pressed"},
        {"REPDEL", 0x5C09, 1, "Frames before a key repeats"},
        {"REPPER", 0x5C0A, 1, "Frames between a key's repeats"},
        {"DEFADD", 0x5C0B, 2, "The arguments of the running FN"},
        {"K_DATA", 0x5C0D, 1, "A typed colour code's second byte"},
        {"TVDATA", 0x5C0E, 2, "The bytes of a colour, AT or TAB code"},
        {"STRMS", 0x5C10, 38, "The channel of each stream"},
        {"CHARS", 0x5C36, 2, "The font's address, less 256"},
        {"RASP", 0x5C38, 1, "The length of the warning buzz"},
        {"PIP", 0x5C39, 1, "The length of the key click"},
        {"ERR_NR", 0x5C3A, 1, "The report's number, less 1"},
        {"FLAGS", 0x5C3B, 1, "The interpreter's flags"},
        {"TV_FLAG", 0x5C3C, 1, "Flags for the screen"},
        {"ERR_SP", 0x5C3D, 2, "Where an error's return is stacked"},
        {"LIST_SP", 0x5C3F, 2, "SP during an automatic listing"},
        {"MODE", 0x5C41, 1, "The cursor: K, L, C, E or G"},
        {"NEWPPC", 0x5C42, 2, "The line to jump to"},
        {"NSPPC", 0x5C44, 1, "The statement to jump to"},
        {"PPC", 0x5C45, 2, "The line that is running"},
        {"SUBPPC", 0x5C47, 1, "The statement that is running"},
        {"BORDCR", 0x5C48, 1, "The border's and lower screen's colours"},
        {"E_PPC", 0x5C49, 2, "The line that has the cursor"},
        {"VARS", 0x5C4B, 2, "The start of the variables"},
        {"DEST", 0x5C4D, 2, "The variable being assigned"},
        {"CHANS", 0x5C4F, 2, "The start of the channels"},
        {"CURCHL", 0x5C51, 2, "The channel in use"},
        {"PROG", 0x5C53, 2, "The start of the program"},
        {"NXTLIN", 0x5C55, 2, "The address of the next line"},
        {"DATADD", 0x5C57, 2, "The end of the last DATA item"},
        {"E_LINE", 0x5C59, 2, "The start of the line being typed"},
        {"K_CUR", 0x5C5B, 2, "The address of the cursor"},
        {"CH_ADD", 0x5C5D, 2, "The next character to interpret"},
        {"X_PTR", 0x5C5F, 2, "The place of a syntax error"},
        {"WORKSP", 0x5C61, 2, "The start of the workspace"},
        {"STKBOT", 0x5C63, 2, "The bottom of the calculator's stack"},
        {"STKEND", 0x5C65, 2, "The start of free memory"},
        {"BREG", 0x5C67, 1, "The calculator's B register"},
        {"MEM", 0x5C68, 2, "The address of the calculator's memories"},
        {"FLAGS2", 0x5C6A, 1, "More of the interpreter's flags"},
        {"DF_SZ", 0x5C6B, 1, "The rows in the lower screen"},
        {"S_TOP", 0x5C6C, 2, "The top line of automatic listings"},
        {"OLDPPC", 0x5C6E, 2, "The line for CONTINUE"},
        {"OSPPC", 0x5C70, 1, "The statement for CONTINUE"},
        {"FLAGX", 0x5C71, 1, "Flags for INPUT and assignment"},
        {"STRLEN", 0x5C72, 2, "The length of the string being assigned"},
        {"T_ADDR", 0x5C74, 2, "The next item of the syntax table"},
        {"SEED", 0x5C76, 2, "The seed for RND"},
        {"FRAMES", 0x5C78, 3, "The count of interrupts"},
        {"UDG", 0x5C7B, 2, "The user-defined graphics"},
        {"COORDS", 0x5C7D, 2, "The last point plotted: x, then y"},
        {"P_POSN", 0x5C7F, 1, "33 less the printer's column"},
        {"PR_CC", 0x5C80, 2, "The place in the printer's buffer"},
        {"ECHO_E", 0x5C82, 2, "The screen position of the input's end"},
        {"DF_CC", 0x5C84, 2, "The screen address for PRINT"},
        {"DF_CCL", 0x5C86, 2, "The same for the lower screen"},
        {"S_POSN", 0x5C88, 2, "33 less PRINT's column, 24 less its row"},
        {"SPOSNL", 0x5C8A, 2, "The same for the lower screen"},
        {"SCR_CT", 0x5C8C, 1, "Scrolls before \"scroll?\", plus 1"},
        {"ATTR_P", 0x5C8D, 1, "The permanent colours"},
        {"MASK_P", 0x5C8E, 1, "Which of those are transparent"},
        {"ATTR_T", 0x5C8F, 1, "The temporary colours"},
        {"MASK_T", 0x5C90, 1, "Which of those are transparent"},
        {"P_FLAG", 0x5C91, 1, "Flags for OVER, INVERSE and colour 9"},
        {"MEMBOT", 0x5C92, 30, "The calculator's memories"},
        {"NMIADD", 0x5CB0, 2, "The address of a routine for NMI"},
        {"RAMTOP", 0x5CB2, 2, "The last byte of BASIC's memory"},
        {"P_RAMT", 0x5CB4, 2, "The last byte of RAM"},
        {"BANKM", 0x5B5C, 1, "The last byte written to port 7FFD"},
        {"BANK678", 0x5B67, 1, "The last byte written to port 1FFD"},
    });
    return variables;
}

} // namespace acolyte::debug
