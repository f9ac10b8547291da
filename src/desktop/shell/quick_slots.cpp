#include "desktop/shell/quick_slots.hpp"

#include <chrono>
#include <fmt/chrono.h>

namespace acolyte::desktop {

media::Path quick_slot_file(int slot) {
    return media::user_data_folder() /
           (slot == 1 ? "quick.state" : fmt::format("quick-{}.state", slot));
}

std::string describe_quick_slot(int slot) {
    using namespace std::chrono;
    std::error_code missing;
    const auto written = last_write_time(quick_slot_file(slot), missing);
    if (missing)
        return "empty";
    const auto time = time_point_cast<system_clock::duration>(file_clock::to_sys(written));
    return fmt::format("saved {:%Y-%m-%d %H:%M}", fmt::localtime(system_clock::to_time_t(time)));
}

} // namespace acolyte::desktop
